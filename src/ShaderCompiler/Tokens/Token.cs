namespace GlesOnVk.ShaderCompiler.Tokens;

internal enum TokenKind : byte
{
    End,
    NewLine,
    Identifier,
    Number,

    /// <summary>A character that the language does not use.</summary>
    Stray,

    // Punctuation, in the order of Token.Punctuation.
    LeftParen, RightParen, LeftBracket, RightBracket, LeftBrace, RightBrace,
    Dot, Comma, Colon, Semicolon, Question, Hash, Bang, Tilde, PlusPlus, MinusMinus,
    Plus, Minus, Star, Slash, Percent, ShiftLeft, ShiftRight, Ampersand, Caret, Bar,
    Less, Greater, LessEqual, GreaterEqual, EqualEqual, BangEqual, AndAnd, XorXor, OrOr,
    Assign, PlusAssign, MinusAssign, StarAssign, SlashAssign, PercentAssign,
    ShiftLeftAssign, ShiftRightAssign, AmpersandAssign, CaretAssign, BarAssign,

    // Keywords, which are identifiers until preprocessing is over.
    Invariant, Precise, Smooth, Flat, NoPerspective, Layout, Centroid, Sample, Patch,
    Const, In, Out, InOut, Uniform, Buffer, Shared, Attribute, Varying,
    Coherent, Volatile, Restrict, ReadOnly, WriteOnly,
    Lowp, Mediump, Highp,
    Precision, Struct, TypeName, True, False,
    If, Else, Switch, Case, Default, For, While, Do, Break, Continue, Return, Discard,
    Reserved,
}

[Flags]
internal enum TokenTraits : byte
{
    None = 0,
    AfterSpace = 1,
    StartsLine = 2,

    /// <summary>It named a macro inside that macro's own expansion, and is never replaced.</summary>
    Unexpandable = 4,
}

/// <summary>A token. All but punctuation have a <see cref="Name"/>, which holds their spelling.</summary>
internal readonly record struct Token(TokenKind Kind, TokenTraits Traits, int Position, Name? Name = null)
{
    private static readonly string[] Punctuation =
        ("( ) [ ] { } . , : ; ? # ! ~ ++ -- + - * / % << >> & ^ | < > <= >= == != && ^^ || "
        + "= += -= *= /= %= <<= >>= &= ^= |=").Split(' ');

    public string Text => Name?.Text ?? Spell(Kind);

    public static string Spell(TokenKind kind) =>
        kind < TokenKind.LeftParen ? "" : Punctuation[kind - TokenKind.LeftParen];

    public bool Has(TokenTraits trait) => (Traits & trait) != 0;

    public bool Is(string identifier) => Kind == TokenKind.Identifier && Name!.Text == identifier;

    /// <summary>The token as a message shows it.</summary>
    public override string ToString() => Kind switch
    {
        TokenKind.End => "the end of the source",
        TokenKind.NewLine => "the end of the line",
        TokenKind.Stray when Text[0] is < ' ' or > '~' =>
            $"the byte 0x{(int)Text[0]:X2}, which only a comment may hold",
        TokenKind.Reserved => $"the reserved word '{Text}'",
        _ => $"'{Text}'",
    };
}
