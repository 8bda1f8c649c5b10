using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>
/// Unwinds the parser to the statement or declaration at which it can resume. The error is in the log.
/// </summary>
internal sealed class SyntaxErrorException : Exception;

/// <summary>The parser's cursor over the preprocessed tokens.</summary>
internal sealed class TokenStream(Compilation compilation, List<Token> tokens)
{
    public int Index { get; private set; }

    public Token Current => tokens[Index];

    public TokenKind Kind { get; private set; } = tokens[0].Kind;

    public int Position => Current.Position;

    public Token Peek(int ahead) => tokens[Math.Min(Index + ahead, tokens.Count - 1)];

    public Token Take()
    {
        int taken = Index;
        Advance();
        return tokens[taken];
    }

    public bool Accept(TokenKind kind)
    {
        if (Kind != kind)
        {
            return false;
        }

        Advance();
        return true;
    }

    public void Expect(TokenKind punctuation)
    {
        if (!Accept(punctuation))
        {
            throw Unexpected($"'{Token.Spell(punctuation)}'");
        }
    }

    public Token ExpectIdentifier(string what) => Kind == TokenKind.Identifier ? Take() : throw Unexpected(what);

    public Exception Unexpected(string expected)
    {
        string message = $"expected {expected}, found {Current}";
        return Kind == TokenKind.End ? compilation.Log.Fatal(Position, message) : Refuse(Position, message);
    }

    public Exception Refuse(int at, string message)
    {
        compilation.Error(at, message);
        return new SyntaxErrorException();
    }

    /// <summary>Goes back to where a faulty statement began, and skips all of it.</summary>
    public void SkipStatementFrom(int start)
    {
        int faultIndex = Index;
        (Index, Kind) = (start, tokens[start].Kind);
        (int braces, int headerSemicolons) = (0, 0);
        while (Kind != TokenKind.End && (Kind != TokenKind.RightBrace || braces > 0 || Index == start))
        {
            TokenKind kind = Take().Kind;
            braces += kind == TokenKind.LeftBrace ? 1 : kind == TokenKind.RightBrace ? -1 : 0;
            headerSemicolons = kind == TokenKind.For ? 2 : headerSemicolons;
            bool isEnd = kind == TokenKind.RightBrace || (kind == TokenKind.Semicolon && headerSemicolons-- <= 0);
            if (isEnd && braces <= 0 && Index > faultIndex && Kind != TokenKind.Else)
            {
                Accept(TokenKind.Semicolon);
                return;
            }
        }
    }

    private void Advance()
    {
        if (Kind != TokenKind.End)
        {
            Kind = tokens[++Index].Kind;
        }
    }
}
