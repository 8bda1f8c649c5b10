using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>Evaluates the integer expressions of <c>#if</c>, <c>#elif</c> and <c>#line</c>.</summary>
internal sealed class ConditionEvaluator
{
    private readonly Compilation _compilation;
    private readonly MacroExpander _expander;
    private Token _token;
    private bool _failed;

    public ConditionEvaluator(Compilation compilation, MacroTable macros, DirectiveLine line)
    {
        _compilation = compilation;
        _expander = new MacroExpander(compilation, macros, line.Take, inCondition: true);
        _token = _expander.Next();
    }

    public bool HasMore => !_failed && _token.Kind != NewLine;

    public int Evaluate() => Binary(1, isLive: true);

    /// <summary>Checks that the line is over. Returns whether all of it was valid.</summary>
    public bool Finish()
    {
        if (HasMore)
        {
            Fail(_token, $"expected an operator or the end of the line, found {_token}");
        }

        _expander.Abandon();
        return !_failed;
    }

    private Token Take()
    {
        Token token = _token;
        _token = _expander.Next();
        return token;
    }

    // An operand that || or && skips is not live: it may name undefined macros or divide by zero.
    private int Binary(int lowest, bool isLive)
    {
        int left = Unary(isLive);
        while (!_failed && _token.Kind != XorXor && OperatorTokens.Precedence(_token.Kind) is int level
            && level >= lowest)
        {
            Token operation = Take();
            bool skipsRight = operation.Kind == (left == 0 ? AndAnd : OrOr);
            _compilation.Enter(operation.Position);
            int right = Binary(level + 1, isLive && !skipsRight);
            _compilation.Leave();
            left = operation.Kind is Slash or Percent && right == 0
                ? (isLive ? Fail(operation, "division by zero") : 0)
                : Apply(operation.Kind, left, right);
        }

        return left;
    }

    private static int Apply(TokenKind operation, long left, int right) => (int)(operation switch
    {
        Plus => left + right,
        Minus => left - right,
        Star => left * right,
        Slash => left / right,
        Percent => left % right,
        ShiftLeft => left << right,
        ShiftRight => left >> right,
        Ampersand => left & right,
        Caret => left ^ right,
        Bar => left | (long)right,
        _ => Holds(operation, left, right) ? 1 : 0,
    });

    private static bool Holds(TokenKind operation, long left, int right) => operation switch
    {
        Less => left < right,
        Greater => left > right,
        LessEqual => left <= right,
        GreaterEqual => left >= right,
        EqualEqual => left == right,
        BangEqual => left != right,
        AndAnd => left != 0 && right != 0,
        _ => left != 0 || right != 0,
    };

    private int Unary(bool isLive)
    {
        if (_token.Is("defined"))
        {
            return Defined();
        }

        Token token = Take();
        _compilation.Enter(token.Position);
        int value = token.Kind switch
        {
            Plus => Unary(isLive),
            Minus => -Unary(isLive),
            Tilde => ~Unary(isLive),
            Bang => Unary(isLive) == 0 ? 1 : 0,
            LeftParen => Parenthesized(isLive),
            Number when Literals.Parse(_compilation, token) is { Type.IsInteger: true } literal => literal.AsInt,
            Identifier => isLive ? Fail(token, $"{token} is not a macro; test for one with 'defined'") : 0,
            _ => Fail(token, $"expected an integer, found {token}"),
        };
        _compilation.Leave();
        return value;
    }

    private int Parenthesized(bool isLive)
    {
        int value = Binary(1, isLive);
        Token close = Take();
        return close.Kind == RightParen ? value : Fail(close, $"expected ')', found {close}");
    }

    private int Defined()
    {
        Token name = _expander.NextUnexpanded();
        bool isParenthesized = name.Kind == LeftParen;
        name = isParenthesized ? _expander.NextUnexpanded() : name;
        if (name.Kind != Identifier)
        {
            return Fail(name, $"expected a macro name after 'defined', found {name}");
        }

        if (isParenthesized && _expander.NextUnexpanded() is { Kind: not RightParen } close)
        {
            return Fail(close, $"expected ')', found {close}");
        }

        Take();
        return name.Name!.Macro is null ? 0 : 1;
    }

    private int Fail(Token token, string message)
    {
        if (!_failed)
        {
            _compilation.Error(token.Position, message);
        }

        _failed = true;
        return 0;
    }
}
