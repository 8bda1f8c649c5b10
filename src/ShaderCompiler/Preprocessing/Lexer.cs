using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>Splits text into preprocessing tokens. A comment counts as a space.</summary>
internal sealed class Lexer(Compilation compilation)
{
    private readonly string _text = compilation.Source.Text;
    private int _next;
    private bool _atLineStart = true;

    public Token Next()
    {
        TokenTraits traits = (Peek() is <= ' ' or '/' && SkipSpace() ? TokenTraits.AfterSpace : 0)
            | (_atLineStart ? TokenTraits.StartsLine : 0);
        int start = _next;
        if (start == _text.Length)
        {
            return new Token(End, traits, _text.EndsWith('\n') ? start - 1 : start);
        }

        char first = _text[_next++];
        _atLineStart = first == '\n';
        TokenKind kind = char.IsAsciiLetter(first) || first == '_' ? ReadIdentifier()
            : char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(Peek())) ? ReadNumber(first)
            : ReadPunctuation(first);
        if (kind is not (Identifier or Number or Stray))
        {
            return new Token(kind, traits, start);
        }

        compilation.CheckBound(start, _next - start, Bounds.IdentifierLength, "characters in a name or number");
        return new Token(kind, traits, start, compilation.Names.Intern(_text.AsSpan(start.._next)));
    }

    private static bool IsWordCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character == '_';

    private char Peek(int ahead = 0) => _next + ahead < _text.Length ? _text[_next + ahead] : '\0';

    private bool Accept(char character)
    {
        bool found = Peek() == character;
        _next += found ? 1 : 0;
        return found;
    }

    private bool SkipSpace()
    {
        int start = _next;
        while (true)
        {
            switch (Peek())
            {
                case ' ' or '\t' or '\v' or '\f':
                    _next++;
                    break;
                case '/' when Peek(1) == '/':
                    _next = _text.IndexOf('\n', _next) is int lineEnd and >= 0 ? lineEnd : _text.Length;
                    break;
                case '/' when Peek(1) == '*':
                    _next = _text.IndexOf("*/", _next + 2, StringComparison.Ordinal) is int close and >= 0
                        ? close + 2
                        : throw compilation.Log.Fatal(_next, "this comment has no closing '*/'");
                    break;
                default:
                    return _next > start;
            }
        }
    }

    private TokenKind ReadIdentifier()
    {
        (string text, int end) = (_text, _next);
        while ((uint)end < (uint)text.Length && IsWordCharacter(text[end]))
        {
            end++;
        }

        _next = end;
        return Identifier;
    }

    // As in C, letters that follow belong to the number, which is judged only if it is used.
    private TokenKind ReadNumber(char first)
    {
        bool isHexadecimal = first == '0' && Peek() is 'x' or 'X';
        while (IsWordCharacter(Peek()) || Peek() == '.'
            || (Peek() is '+' or '-' && Peek(-1) is 'e' or 'E' && !isHexadecimal))
        {
            _next++;
        }

        return Number;
    }

    private TokenKind ReadPunctuation(char first) => first switch
    {
        '\n' => NewLine,
        '(' => LeftParen,
        ')' => RightParen,
        '[' => LeftBracket,
        ']' => RightBracket,
        '{' => LeftBrace,
        '}' => RightBrace,
        '.' => Dot,
        ',' => Comma,
        ':' => Colon,
        ';' => Semicolon,
        '?' => Question,
        '#' => Hash,
        '~' => Tilde,
        '!' => Accept('=') ? BangEqual : Bang,
        '=' => Accept('=') ? EqualEqual : Assign,
        '*' => Accept('=') ? StarAssign : Star,
        '/' => Accept('=') ? SlashAssign : Slash,
        '%' => Accept('=') ? PercentAssign : Percent,
        '+' => Accept('+') ? PlusPlus : Accept('=') ? PlusAssign : Plus,
        '-' => Accept('-') ? MinusMinus : Accept('=') ? MinusAssign : Minus,
        '&' => Accept('&') ? AndAnd : Accept('=') ? AmpersandAssign : Ampersand,
        '^' => Accept('^') ? XorXor : Accept('=') ? CaretAssign : Caret,
        '|' => Accept('|') ? OrOr : Accept('=') ? BarAssign : Bar,
        '<' when Accept('<') => Accept('=') ? ShiftLeftAssign : ShiftLeft,
        '>' when Accept('>') => Accept('=') ? ShiftRightAssign : ShiftRight,
        '<' => Accept('=') ? LessEqual : Less,
        '>' => Accept('=') ? GreaterEqual : Greater,
        _ => Stray,
    };
}
