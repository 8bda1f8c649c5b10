using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>
/// A recursive-descent parser for the grammar of GLSL ES 3.00 chapter 9, in parts by subject. There is no syntax
/// tree: each construct goes straight to the rules in Semantics, which check it and return typed IR.
/// </summary>
internal sealed class Parser
{
    private Parser(Compilation compilation, List<Token> tokens)
    {
        Compilation = compilation;
        Tokens = new TokenStream(compilation, tokens);
        Qualifiers = new QualifierParser(this);
        Types = new TypeParser(this);
        Expressions = new ExpressionParser(this);
        Statements = new StatementParser(this);
        Declarations = new DeclarationParser(this);
    }

    public Compilation Compilation { get; }

    public TokenStream Tokens { get; }

    public QualifierParser Qualifiers { get; }

    public TypeParser Types { get; }

    public ExpressionParser Expressions { get; }

    public StatementParser Statements { get; }

    public DeclarationParser Declarations { get; }

    /// <summary>Reads a whole shader into the compilation's module.</summary>
    public static void Run(Compilation compilation, List<Token> tokens)
    {
        var parser = new Parser(compilation, tokens);
        if (parser.Tokens.Kind == TokenKind.End)
        {
            compilation.Error(parser.Tokens.Position, "the shader is empty: expected a declaration");
        }

        while (parser.Tokens.Kind != TokenKind.End)
        {
            // The grammar has no empty declaration, but shaders often put a semicolon after a function.
            int at = parser.Tokens.Position;
            if (!parser.Tokens.Accept(TokenKind.Semicolon))
            {
                parser.ParseOrSkip();
            }
            else if (compilation.Limits.IsStrict)
            {
                compilation.Error(at, "expected a declaration, found ';'");
            }
        }
    }

    /// <summary>Reads a statement, or outside functions a declaration. After a syntax error, skips it.</summary>
    public Statement ParseOrSkip()
    {
        (int start, int nesting, int level) = (Tokens.Index, Compilation.Nesting, Compilation.Scopes.Level);
        Function? function = Compilation.CurrentFunction;
        try
        {
            return function is null ? Declarations.Parse() : Statements.Parse();
        }
        catch (SyntaxErrorException)
        {
            (Compilation.Nesting, Compilation.CurrentFunction) = (nesting, function);
            while (Compilation.Scopes.Level > level)
            {
                Compilation.Scopes.Close();
            }
        }

        Tokens.SkipStatementFrom(start);
        return Block.Empty;
    }
}
