using System.Text.RegularExpressions;

namespace GlesOnVk.Generator;

/// <summary>What each function does, from summaries.txt. The registry has no descriptions.</summary>
internal static class Summaries
{
    private static readonly List<(Regex Pattern, string Text)> Rows =
    [
        .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Bindings", "summaries.txt"))
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => line.Split(": ", 2))
            .Select(parts => (new Regex($"^{parts[0]}$"), parts[1])),
    ];

    public static string Of(Function function)
    {
        string name = (function.Name[0] == 'e' ? "egl" : "gl") + function.BareName;
        foreach ((Regex pattern, string text) in Rows)
        {
            if (pattern.Match(name) is { Success: true } match)
            {
                // A captured part of the name, such as VertexArray, becomes words.
                string words = string.Concat(match.Groups[1].Value.Select(c => char.IsUpper(c) ? $" {c}" : $"{c}"));
                return text.Replace("$1", words.TrimStart().ToLowerInvariant(), StringComparison.Ordinal);
            }
        }

        throw new InvalidOperationException($"summaries.txt does not describe {name}.");
    }
}
