using System.Text.RegularExpressions;

namespace GlesOnVk.Generator;

/// <summary>One name in the runtime's table of extensions, and the field of its row if that has one.</summary>
internal sealed partial record ExtensionRow(string Name, string? Field)
{
    public static ExtensionRow[] ReadAll(string repository) =>
    [
        .. Directory.GetFiles(Path.Combine(repository, "src/Runtime/Capabilities"), "ExtensionTable.*.cs")
            .SelectMany(file => Row().Matches(File.ReadAllText(file)))
            .SelectMany(row => row.Groups["name"].Captures.Select(name =>
                new ExtensionRow(name.Value, row.Groups["field"] is { Success: true } field ? field.Value : null))),
    ];

    [GeneratedRegex("""(Extension (?<field>\w+) = )?new\(\s*"(?<name>GL_\w+)"([^";]*Alias: "(?<name>GL_\w+)")?""")]
    private static partial Regex Row();
}
