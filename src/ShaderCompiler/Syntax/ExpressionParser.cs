using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Preprocessing;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>Reads expressions (GLSL ES 3.00 section 5.1).</summary>
internal sealed class ExpressionParser(Parser parser)
{
    private readonly Compilation _compilation = parser.Compilation;
    private readonly TokenStream _tokens = parser.Tokens;
    private int _groupStart = -1;

    public Expression Parse()
    {
        Expression left = ParseAssignment();
        for (int at = _tokens.Position; _tokens.Accept(Comma); at = _tokens.Position)
        {
            left = _compilation.CheckDepth(at, Choices.Comma(_compilation, at, left, ParseAssignment()));
        }

        return left;
    }

    public Expression ParseAssignment()
    {
        Expression left = ParseConditional();
        if (_tokens.Kind is < Assign or > BarAssign)
        {
            return left;
        }

        Token operation = _tokens.Take();
        return _compilation.CheckDepth(
            operation.Position, Assignments.Assign(_compilation, operation, left, ParseNested()));
    }

    public Expression ParseConditional()
    {
        Expression condition = ParseBinary(1);
        int at = _tokens.Position;
        if (!_tokens.Accept(Question))
        {
            return condition;
        }

        _compilation.Enter(at);
        Expression whenTrue = Parse();
        _compilation.Leave();
        _tokens.Expect(Colon);
        return _compilation.CheckDepth(at, Choices.Conditional(_compilation, at, condition, whenTrue, ParseNested()));
    }

    private Expression ParseNested()
    {
        _compilation.Enter(_tokens.Position);
        Expression expression = ParseAssignment();
        _compilation.Leave();
        return expression;
    }

    private Expression ParseBinary(int lowest)
    {
        Expression left = ParseUnary();
        while (OperatorTokens.Precedence(_tokens.Kind) is int level && level >= lowest)
        {
            Token operation = _tokens.Take();
            _compilation.Enter(operation.Position);
            Expression right = ParseBinary(level + 1);
            _compilation.Leave();
            left = _compilation.CheckDepth(
                operation.Position, BinaryOperators.Apply(_compilation, operation, left, right));
        }

        return left;
    }

    private Expression ParseUnary()
    {
        (Token first, int start) = (_tokens.Current, _tokens.Index);
        _compilation.Enter(first.Position);
        Expression expression;
        if (first.Kind is Plus or Minus or Bang or Tilde or PlusPlus or MinusMinus)
        {
            _tokens.Take();
            expression = first.Kind is PlusPlus or MinusMinus
                ? Assignments.Step(_compilation, first, ParseUnary(), isPostfix: false)
                : UnaryOperators.Apply(_compilation, first, ParseUnary());
        }
        else
        {
            expression = ParsePrimary();
            while (_tokens.Kind is LeftBracket or Dot or PlusPlus or MinusMinus)
            {
                expression = _compilation.CheckDepth(first.Position, ParsePostfix(expression));
            }
        }

        _compilation.Leave();
        return expression.Type.IsUnsized && IsAloneInParentheses(start)
            ? expression
            : _compilation.CheckDepth(first.Position, Accesses.RequireValue(_compilation, first.Position, expression));
    }

    // Whether what began at this token fills a pair of grouping parentheses, so that it is judged outside them.
    private bool IsAloneInParentheses(int start) => start == _groupStart && _tokens.Kind == RightParen;

    private Expression ParsePostfix(Expression operand)
    {
        Token operation = _tokens.Take();
        if (operation.Kind == LeftBracket)
        {
            Expression index = Parse();
            _tokens.Expect(RightBracket);
            return Accesses.Index(_compilation, operation.Position, operand, index);
        }

        if (operation.Kind != Dot)
        {
            return Assignments.Step(_compilation, operation, operand, isPostfix: true);
        }

        Token member = _tokens.ExpectIdentifier("a member name or swizzle");
        return _tokens.Kind == LeftParen
            ? Accesses.Method(_compilation, member, operand, ParseArguments())
            : Accesses.Member(_compilation, member, operand);
    }

    private Expression ParsePrimary()
    {
        Token token = _tokens.Current;
        if (TypeParser.TypeNamedBy(token) is not null)
        {
            return Constructors.Construct(_compilation, token.Position, parser.Types.Parse(), ParseArguments());
        }

        _ = token.Kind is Identifier or Number or True or False or LeftParen
            ? _tokens.Take()
            : throw _tokens.Unexpected("an expression");
        switch (token.Kind)
        {
            case Identifier when _tokens.Kind == LeftParen:
                return Calls.Call(_compilation, token, ParseArguments());
            case Identifier:
                return Accesses.Variable(_compilation, token);
            case Number:
                return (Expression?)Literals.Parse(_compilation, token) ?? InvalidExpression.Instance;
            case LeftParen:
                (int outer, _groupStart) = (_groupStart, _tokens.Index);
                Expression inner = Parse();
                _groupStart = outer;
                _tokens.Expect(RightParen);
                return inner;
            default:
                return Constant.Of(token.Kind == True);
        }
    }

    private Expression[] ParseArguments()
    {
        _tokens.Expect(LeftParen);
        if (parser.Declarations.AcceptEmptyList())
        {
            return [];
        }

        List<Expression> arguments = [];
        do
        {
            arguments.Add(ParseAssignment());
        }
        while (_tokens.Accept(Comma));
        return _tokens.Accept(RightParen) ? [.. arguments] : throw _tokens.Unexpected("',' or ')'");
    }
}
