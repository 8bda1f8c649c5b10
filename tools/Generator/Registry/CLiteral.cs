using System.Globalization;

namespace GlesOnVk.Generator;

/// <summary>Integer literals as C writes them.</summary>
internal static class CLiteral
{
    /// <summary>The literal's value; 64 set bits give -1.</summary>
    public static long Parse(string text) => text.StartsWith("0x", StringComparison.Ordinal)
        ? long.Parse(text.AsSpan(2), NumberStyles.HexNumber, CultureInfo.InvariantCulture)
        : long.Parse(text, CultureInfo.InvariantCulture);
}
