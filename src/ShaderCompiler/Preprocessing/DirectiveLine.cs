using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>The tokens of one directive after its <c>#</c>, with a cursor.</summary>
internal sealed class DirectiveLine(Compilation compilation, int position, List<Token> tokens, int endPosition)
{
    private int _next;

    /// <summary>Where its <c>#</c> is.</summary>
    public int Position { get; } = position;

    public Token End { get; } = new(TokenKind.NewLine, TokenTraits.None, endPosition);

    public Token Peek => _next < tokens.Count ? tokens[_next] : End;

    public Token Take() => _next < tokens.Count ? tokens[_next++] : End;

    public List<Token> TakeRest()
    {
        List<Token> rest = tokens[_next..];
        _next = tokens.Count;
        return rest;
    }

    public bool Accept(TokenKind kind)
    {
        bool found = Peek.Kind == kind;
        _next += found ? 1 : 0;
        return found;
    }

    public bool Expect(TokenKind kind) => Accept(kind) || Refuse($"'{Token.Spell(kind)}'");

    public Name? ExpectName(string what) => Peek.Kind == TokenKind.Identifier || Refuse(what) ? Take().Name : null;

    public bool ExpectEnd() => _next >= tokens.Count || Refuse("the end of the line");

    /// <summary>Reports what should have come next, and returns false.</summary>
    public bool Refuse(string expected)
    {
        compilation.Error(Peek.Position, $"expected {expected}, found {Peek}");
        return false;
    }
}
