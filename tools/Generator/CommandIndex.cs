using System.Text.RegularExpressions;

namespace GlesOnVk.Generator;

/// <summary>Finds the runtime method behind each entry point, by its name and first parameter.</summary>
internal sealed partial class CommandIndex
{
    private readonly Dictionary<(string Receiver, string Name), string> _classes = [];

    public CommandIndex(string runtimeFolder)
    {
        foreach (string file in Directory.EnumerateFiles(runtimeFolder, "*Commands.cs", SearchOption.AllDirectories))
        {
            foreach (Match method in Command().Matches(File.ReadAllText(file)))
            {
                _classes.TryAdd(
                    (method.Groups["receiver"].Value, method.Groups["name"].Value),
                    Path.GetFileNameWithoutExtension(file));
            }
        }
    }

    /// <summary>The method as <c>Class.Name</c>.</summary>
    /// <exception cref="MissingMethodException">There is none.</exception>
    public string Find(string receiver, Function function) =>
        _classes.TryGetValue((receiver, function.BareName), out string? type)
            ? $"{type}.{function.BareName}"
            : throw new MissingMethodException(
                $"{function.Name} needs a public static {function.BareName}({receiver} ...) in a *Commands.cs file");

    [GeneratedRegex(@"public static [\w*]+ (?<name>\w+)\(\s*(?<receiver>GlContext|EglThread) ")]
    private static partial Regex Command();
}
