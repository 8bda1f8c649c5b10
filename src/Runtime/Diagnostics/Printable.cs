using System.Globalization;
using System.Text;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>Makes text safe to print, whoever wrote it: it can neither steer a terminal nor forge a message.</summary>
internal static class Printable
{
    /// <summary>Writes every control character as an escape, line breaks included.</summary>
    public static string Line(string text)
    {
        var line = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            _ = c switch
            {
                '\n' => line.Append(@"\n"),
                '\r' => line.Append(@"\r"),
                '\t' => line.Append(@"\t"),
                _ when char.IsControl(c) => line.Append(CultureInfo.InvariantCulture, $@"\x{(int)c:x2}"),
                _ when BreaksOrReorders(c) => line.Append(CultureInfo.InvariantCulture, $@"\u{(int)c:x4}"),
                _ => line.Append(c),
            };
        }

        return line.ToString();
    }

    /// <summary>Keeps the lines of a log or a stack trace, and indents all but the first.</summary>
    public static string Lines(string text) => string.Join(
        "\n  ", Array.ConvertAll(text.Replace("\r\n", "\n").Replace('\t', ' ').Split('\n'), Line));

    private static bool BreaksOrReorders(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
