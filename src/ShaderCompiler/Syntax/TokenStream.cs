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

    public Token Current { get; private set; } = tokens[0];

    public TokenKind Kind => Current.Kind;

    public int Position => Current.Position;

    public Token Peek(int ahead) => tokens[Math.Min(Index + ahead, tokens.Count - 1)];

    public Token Take()
    {
        Token token = Current;
        if (token.Kind != TokenKind.End)
        {
            Current = tokens[++Index];
        }

        return token;
    }

    public bool Accept(TokenKind kind)
    {
        if (Kind != kind)
        {
            return false;
        }

        Take();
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
        (Index, Current) = (start, tokens[start]);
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
}
