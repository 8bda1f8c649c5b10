using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>Reads statements (GLSL ES 3.00 chapter 6).</summary>
internal sealed class StatementParser(Parser parser)
{
    private readonly Compilation _compilation = parser.Compilation;
    private readonly TokenStream _tokens = parser.Tokens;
    private int _loops;
    private int _switches;

    public Statement Parse()
    {
        _compilation.Enter(_tokens.Position);
        int branches = _tokens.Kind is If or For or While or Do or Switch ? 1 : 0;
        _compilation.Branches += branches;
        Statement statement = _tokens.Kind switch
        {
            LeftBrace => ParseScoped(),
            If => ParseIf(),
            For or While => ParseLoop(),
            Do => ParseDo(),
            Switch => ParseSwitch(),
            Break or Continue or Return or Discard => ParseJump(),
            Case or Default =>
                throw _tokens.Refuse(_tokens.Position, $"{_tokens.Current} must be directly inside a switch"),
            _ => ParseSimple(),
        };
        _compilation.Branches -= branches;
        _compilation.Leave();
        return statement;
    }

    /// <summary>Reads statements in braces, in the scope that is already open.</summary>
    public Block ParseBraces()
    {
        List<Statement> statements = [];
        _tokens.Expect(LeftBrace);
        while (!_tokens.Accept(RightBrace))
        {
            statements.Add(_tokens.Kind == End ? throw _tokens.Unexpected("'}'") : parser.ParseOrSkip());
        }

        return new Block(statements);
    }

    public Statement ParseScoped()
    {
        _compilation.Scopes.Open();
        Statement statement = ParseUnscoped();
        _compilation.Scopes.Close();
        return statement;
    }

    private Statement ParseUnscoped() => _tokens.Kind == LeftBrace ? ParseBraces() : Parse();

    private Statement ParseSimple()
    {
        if (parser.Declarations.IsNext())
        {
            return parser.Declarations.Parse();
        }

        Statement statement = _tokens.Kind == Semicolon
            ? Block.Empty
            : new ExpressionStatement(parser.Expressions.Parse());
        _tokens.Expect(Semicolon);
        return statement;
    }

    private Expression ParseTest() =>
        ControlFlow.CheckCondition(_compilation, _tokens.Position, parser.Expressions.Parse());

    private Expression ParseTestInParentheses()
    {
        _tokens.Expect(LeftParen);
        Expression condition = ParseTest();
        _tokens.Expect(RightParen);
        return condition;
    }

    private IfStatement ParseIf()
    {
        _tokens.Take();
        return new IfStatement(ParseTestInParentheses(), ParseScoped(), _tokens.Accept(Else) ? ParseScoped() : null);
    }

    // What the header declares is in the same scope as the body (section 4.2.2).
    private Block ParseLoop()
    {
        bool isFor = _tokens.Take().Kind == For;
        _tokens.Expect(LeftParen);
        _compilation.Scopes.Open();
        Statement start = isFor ? ParseSimple() : Block.Empty;
        Expression? condition = isFor && _tokens.Kind == Semicolon ? null
            : parser.Declarations.IsNext() ? parser.Declarations.ParseCondition()
            : ParseTest();
        Expression? step = null;
        if (isFor)
        {
            _tokens.Expect(Semicolon);
            step = _tokens.Kind == RightParen ? null : parser.Expressions.Parse();
        }

        _tokens.Expect(RightParen);
        Statement body = ParseLoopBody();
        _compilation.Scopes.Close();
        return new Block([start, new Loop(condition, step, body, testsFirst: true)]);
    }

    private Loop ParseDo()
    {
        _tokens.Take();
        _compilation.Scopes.Open();
        Statement body = ParseLoopBody();
        _compilation.Scopes.Close();
        Expression condition = _tokens.Accept(While) ? ParseTestInParentheses() : throw _tokens.Unexpected("'while'");
        _tokens.Expect(Semicolon);
        return new Loop(condition, step: null, body, testsFirst: false);
    }

    private Statement ParseLoopBody()
    {
        _loops++;
        try
        {
            return ParseUnscoped();
        }
        finally
        {
            _loops--;
        }
    }

    private SwitchStatement ParseSwitch()
    {
        _tokens.Take();
        _tokens.Expect(LeftParen);
        var builder = new SwitchBuilder(_compilation, _tokens.Position, parser.Expressions.Parse());
        _tokens.Expect(RightParen);
        _tokens.Expect(LeftBrace);
        _compilation.Scopes.Open();
        _switches++;
        try
        {
            while (_tokens.Kind != RightBrace)
            {
                ParseSwitchItem(builder);
            }
        }
        finally
        {
            _switches--;
        }

        _compilation.Scopes.Close();
        return builder.Finish(_tokens.Take().Position);
    }

    private void ParseSwitchItem(SwitchBuilder builder)
    {
        int at = _tokens.Position;
        if (_tokens.Kind is Case or Default)
        {
            builder.AddLabel(at, _tokens.Take().Kind == Case ? parser.Expressions.Parse() : null);
            _tokens.Expect(Colon);
        }
        else
        {
            builder.AddStatement(at, parser.ParseOrSkip());
        }
    }

    private Jump ParseJump()
    {
        Token keyword = _tokens.Take();
        Expression? value = keyword.Kind == Return && _tokens.Kind != Semicolon ? parser.Expressions.Parse() : null;
        _tokens.Expect(Semicolon);
        return ControlFlow.CheckJump(_compilation, keyword, value, inLoop: _loops > 0, inSwitch: _switches > 0);
    }
}
