using System.Globalization;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>Reads numbers (GLSL ES 3.00 sections 4.1.3 and 4.1.4).</summary>
internal static class Literals
{
    /// <summary>The value of a number token. Null, with an error, if it is malformed.</summary>
    public static Constant? Parse(Compilation compilation, Token token)
    {
        ReadOnlySpan<char> text = token.Text;
        bool isHexadecimal = text is ['0', 'x' or 'X', ..];
        bool isFloat = !isHexadecimal && text.ContainsAny('.', 'e', 'E');
        bool hasSuffix = isFloat ? text[^1] is 'f' or 'F' : text[^1] is 'u' or 'U';
        if (hasSuffix)
        {
            compilation.RequireEs3(token.Position, $"the suffix of {token}");
            text = text[..^1];
        }

        const NumberStyles FloatStyle = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (isFloat && float.TryParse(text, FloatStyle, CultureInfo.InvariantCulture, out float real))
        {
            return Constant.Of(real);
        }

        long whole = isFloat
            ? -1
            : isHexadecimal ? ParseDigits(text[2..], 16) : ParseDigits(text, text[0] == '0' ? 8 : 10);
        if (whole is >= 0 and <= uint.MaxValue)
        {
            return new Constant(hasSuffix ? GlslType.Uint : GlslType.Int, [(uint)whole]);
        }

        compilation.Error(
            token.Position, whole < 0 ? $"{token} is not a valid number" : $"{token} does not fit in 32 bits");
        return null;
    }

    // Negative if malformed; above the range of uint if too large.
    private static long ParseDigits(ReadOnlySpan<char> digits, int radix)
    {
        long value = digits.IsEmpty ? -1 : 0;
        foreach (char character in digits)
        {
            int digit = char.IsAsciiDigit(character) ? character - '0'
                : char.IsAsciiHexDigit(character) ? char.ToLowerInvariant(character) - 'a' + 10
                : radix;
            if (digit >= radix)
            {
                return -1;
            }

            value = Math.Min((value * radix) + digit, 1L << 32);
        }

        return value;
    }
}
