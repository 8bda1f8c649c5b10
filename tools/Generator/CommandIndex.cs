using System.Text.RegularExpressions;

namespace GlesOnVk.Generator;

/// <summary>Finds the method behind each entry point of one API, by its name and first parameter.</summary>
internal sealed partial class CommandIndex
{
    private readonly Dictionary<string, string> _classes = [];
    private readonly SortedSet<string> _namespaces = new(StringComparer.Ordinal);
    private readonly string _receiver;

    /// <param name="folder">The project to search.</param>
    /// <param name="receiver">The type of every command's first parameter.</param>
    public CommandIndex(string folder, string receiver)
    {
        _receiver = receiver;
        foreach (string file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
        {
            (string type, string text) = (Path.GetFileNameWithoutExtension(file), File.ReadAllText(file));
            bool hasCommands = type.EndsWith("Commands", StringComparison.Ordinal);
            foreach (Match method in Command().Matches(hasCommands ? text : ""))
            {
                if (method.Groups["receiver"].Value == receiver)
                {
                    _classes.TryAdd(method.Groups["name"].Value, type);
                }
            }

            if (hasCommands || type == receiver)
            {
                _namespaces.Add(Namespace().Match(text).Groups["name"].Value);
            }
        }
    }

    /// <summary>Those of the commands and their receiver.</summary>
    public IEnumerable<string> Namespaces => _namespaces;

    /// <summary>
    /// The method as <c>Class.Name</c>. Aliases share one, unless one that behaves differently has a method with its
    /// vendor suffix.
    /// </summary>
    /// <exception cref="MissingMethodException">There is none.</exception>
    public string Find(Function function)
    {
        string name = _classes.ContainsKey(function.ShortName) ? function.ShortName : function.BareName;
        return _classes.TryGetValue(name, out string? type)
            ? $"{type}.{name}"
            : throw new MissingMethodException(
                $"{function.Name} needs a public static {name}({_receiver} ...) in a *Commands.cs file");
    }

    [GeneratedRegex(@"public static [\w*]+ (?<name>\w+)\(\s*(?<receiver>\w+) ")]
    private static partial Regex Command();

    [GeneratedRegex(@"^namespace (?<name>[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
