using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Tokens;

/// <summary>The precedence of binary operators, in code and in <c>#if</c> (GLSL ES 3.00 section 5.1).</summary>
internal static class OperatorTokens
{
    /// <summary>Higher binds tighter. Zero for a token that is no binary operator.</summary>
    public static int Precedence(TokenKind kind) => kind switch
    {
        Star or Slash or Percent => 11,
        Plus or Minus => 10,
        ShiftLeft or ShiftRight => 9,
        Less or Greater or LessEqual or GreaterEqual => 8,
        EqualEqual or BangEqual => 7,
        Ampersand => 6,
        Caret => 5,
        Bar => 4,
        AndAnd => 3,
        XorXor => 2,
        OrOr => 1,
        _ => 0,
    };
}
