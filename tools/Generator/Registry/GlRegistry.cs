using System.Xml.Linq;

namespace GlesOnVk.Generator;

/// <summary>Reads OpenGL ES from Khronos' gl.xml.</summary>
internal static class GlRegistry
{
    private const string Gles = "gles2";

    public static Api Read(string path, string[] extensions)
    {
        XElement registry = XDocument.Load(path, LoadOptions.PreserveWhitespace).Root!;
        var commands = registry.Elements("commands").Elements("command")
            .ToDictionary(command => command.Element("proto")!.Element("name")!.Value);
        var values = registry.Elements("enums").Elements("enum").Where(AppliesToGles).ToDictionary(NameOf);
        var parts = registry.Elements("feature").Concat(registry.Elements("extensions").Elements("extension"))
            .Append(StreamsExtension()).ToDictionary(NameOf);

        List<Function> functions = [];
        List<Constant> constants = [];
        // The registry leaves out extensions that add nothing to GL itself.
        foreach (string origin in Coverage.GlVersions.Concat(extensions.Where(parts.ContainsKey)))
        {
            bool isCore = Coverage.GlVersions.Contains(origin);
            List<XElement> required = [.. parts[origin].Elements("require").Where(AppliesToGles)];
            functions.AddRange(required.Elements("command")
                .Where(command => !Coverage.GlDesktopOnly.Any(NameOf(command).Contains))
                .Select(command => ReadFunction(commands[NameOf(command)], origin, isCore)));
            constants.AddRange(required.Elements("enum")
                .Select(value => ReadConstant(values[NameOf(value)], origin, isCore)));
        }

        constants.AddRange(Coverage.GlExtraConstants.Select(name => ReadConstant(values[name], "extensions", false)));
        return new Api([.. functions.DistinctBy(f => f.Name)], [.. constants.DistinctBy(c => c.Name)]);
    }

    private static XElement StreamsExtension() => new(
        "extension",
        new XAttribute("name", Coverage.StreamsExtension),
        new XElement("require", Coverage.StreamsNames.Select(
            name => new XElement(char.IsUpper(name[0]) ? "enum" : "command", new XAttribute("name", name)))));

    private static bool AppliesToGles(XElement element) => (string?)element.Attribute("api") is null or Gles;

    private static string NameOf(XElement element) => element.Attribute("name")!.Value;

    private static Constant ReadConstant(XElement value, string origin, bool isCore) =>
        new(NameOf(value), CLiteral.Parse(value.Attribute("value")!.Value), origin, isCore)
        {
            Groups = ((string?)value.Attribute("group"))?.Split(',') ?? [],
        };

    private static Function ReadFunction(XElement command, string origin, bool isCore)
    {
        Parameter prototype = ReadDeclaration(command.Element("proto")!);
        return new Function(
            prototype.Name, prototype.Type, [.. command.Elements("param").Select(ReadDeclaration)], origin, isCore);
    }

    private static Parameter ReadDeclaration(XElement declaration)
    {
        string name = declaration.Element("name")!.Value;
        return new Parameter(
            name,
            CType.Parse(declaration.Value.TrimEnd()[..^name.Length]),
            (string?)declaration.Attribute("group"),
            (string?)declaration.Attribute("len"));
    }
}
