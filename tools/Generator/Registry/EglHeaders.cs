using System.Text.RegularExpressions;

namespace GlesOnVk.Generator;

/// <summary>Reads EGL from Khronos' headers, because distributions do not ship egl.xml.</summary>
internal static partial class EglHeaders
{
    public static Api Read(string folder)
    {
        string text = File.ReadAllText(Path.Combine(folder, "egl.h")) +
            File.ReadAllText(Path.Combine(folder, "eglext.h"));

        List<Function> functions = [];
        List<Constant> constants = [];
        foreach (string origin in Coverage.EglVersions.Concat(Coverage.EglExtensions))
        {
            bool isCore = Coverage.EglVersions.Contains(origin);
            string opening = $"#define {origin} 1\n";
            int start = text.IndexOf(opening, StringComparison.Ordinal) + opening.Length;
            string section = text[start..text.IndexOf($"#endif /* {origin} */", StringComparison.Ordinal)];

            functions.AddRange(Prototype().Matches(section).Select(match => new Function(
                match.Groups["name"].Value,
                CType.Parse(match.Groups["result"].Value),
                [.. Declaration().Matches(match.Groups["parameters"].Value).Select(ReadParameter)],
                origin,
                isCore)));
            constants.AddRange(Definition().Matches(section).Select(match => new Constant(
                match.Groups["name"].Value, CLiteral.Parse(match.Groups["value"].Value), origin, isCore)));
        }

        return new Api(functions, constants);
    }

    private static Parameter ReadParameter(Match match) =>
        new(match.Groups["name"].Value, CType.Parse(match.Groups["type"].Value));

    [GeneratedRegex(@"^EGLAPI (?<result>.+?) ?EGLAPIENTRY (?<name>\w+) \((?<parameters>.*)\);", RegexOptions.Multiline)]
    private static partial Regex Prototype();

    [GeneratedRegex(@"(?<type>\w[\w ]*[ *]+)(?<name>\w+)(,|$)")]
    private static partial Regex Declaration();

    // Leaves out null handles and 64-bit values, which are no EGLint.
    [GeneratedRegex(
        @"^#define (?<name>\w+) +(EGL_CAST\(EGLint,)?(?<value>0x[0-9A-F]{1,8}|-?\d+)\)?$", RegexOptions.Multiline)]
    private static partial Regex Definition();
}
