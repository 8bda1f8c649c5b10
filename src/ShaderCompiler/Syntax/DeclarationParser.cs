using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>Reads declarations of variables, functions, blocks, precision and invariance.</summary>
internal sealed class DeclarationParser(Parser parser)
{
    private readonly Compilation _compilation = parser.Compilation;
    private readonly TokenStream _tokens = parser.Tokens;
    private readonly InterfaceBlocks _blocks = new(parser.Compilation);

    /// <summary>Whether a declaration comes next, and not an expression, which may start with a constructor.</summary>
    public bool IsNext()
    {
        if (TypeParser.TypeNamedBy(_tokens.Current) is null)
        {
            return QualifierParser.IsQualifier(_tokens.Kind) || _tokens.Kind is Struct or TokenKind.Precision
                || (_tokens.Current is { Kind: Identifier, Name.Symbol: null } && _tokens.Peek(1).Kind == Identifier);
        }

        for (int ahead = 1, depth = 0; ; ahead++)
        {
            TokenKind kind = _tokens.Peek(ahead).Kind;
            if (kind is End or Semicolon || (depth == 0 && kind != LeftBracket))
            {
                return kind != LeftParen;
            }

            depth += kind == LeftBracket ? 1 : kind == RightBracket ? -1 : 0;
        }
    }

    /// <summary>Returns the code that initializes whatever local variables it declares.</summary>
    public Statement Parse()
    {
        if (_tokens.Accept(TokenKind.Precision))
        {
            return ParseDefaultPrecision();
        }

        Qualifiers qualifiers = parser.Qualifiers.Parse();
        bool isNewName = _tokens.Kind == Identifier && TypeParser.TypeNamedBy(_tokens.Current) is null;
        if (qualifiers.Storage is Uniform or TokenKind.Buffer && _tokens.Accept(Semicolon))
        {
            _blocks.SetDefaults(qualifiers);
        }
        else if (qualifiers.Storage is In or Out && _compilation.IsEs3 && _tokens.Accept(Semicolon))
        {
            StageLayouts.Declare(_compilation, qualifiers);
        }
        else if (_tokens.Kind == Identifier && _tokens.Peek(1).Kind == LeftBrace)
        {
            ParseBlock(qualifiers);
        }
        else if (qualifiers.Present is not QualifierKinds.None && isNewName
            && (qualifiers.Present & ~(QualifierKinds.Invariant | QualifierKinds.Precise)) == 0)
        {
            do
            {
                Interfaces.Requalify(_compilation, qualifiers, _tokens.ExpectIdentifier("a variable name"));
            }
            while (_tokens.Accept(Comma));
            _tokens.Expect(Semicolon);
        }
        else
        {
            GlslType type = parser.Types.Parse();
            return _tokens.Kind == Identifier && _tokens.Peek(1).Kind == LeftParen
                ? ParseFunction(qualifiers, type)
                : ParseVariables(qualifiers, type);
        }

        return Block.Empty;
    }

    /// <summary>Reads a loop condition that declares a variable, and returns it as an assignment.</summary>
    public Expression ParseCondition()
    {
        Qualifiers qualifiers = parser.Qualifiers.Parse();
        GlslType type = parser.Types.Parse();
        Token name = _tokens.ExpectIdentifier("a variable name");
        _tokens.Expect(Assign);
        Expression value = ControlFlow.CheckCondition(
            _compilation, name.Position, parser.Expressions.ParseAssignment());
        Variable variable = Variables.Declare(_compilation, qualifiers, name, type, value);
        variable.IsAssigned = true;
        return variable.Storage == Storage.Local ? new Assignment(null, new VariableUse(variable), value) : value;
    }

    /// <summary>Accepts the rest of <c>()</c> or <c>(void)</c>.</summary>
    public bool AcceptEmptyList()
    {
        if (_tokens.Peek(1).Kind == RightParen && TypeParser.TypeNamedBy(_tokens.Current) == GlslType.Void)
        {
            _tokens.Take();
        }

        return _tokens.Accept(RightParen);
    }

    private Block ParseDefaultPrecision()
    {
        Qualifiers qualifiers = _tokens.Kind is >= Lowp and <= Highp
            ? parser.Qualifiers.Parse()
            : throw _tokens.Unexpected("'lowp', 'mediump' or 'highp'");
        qualifiers.AllowOnly(_compilation, QualifierKinds.None, "a default precision");
        Precisions.SetDefault(_compilation, _tokens.Position, parser.Types.Parse(), qualifiers.Precision);
        _tokens.Expect(Semicolon);
        return Block.Empty;
    }

    private void ParseBlock(Qualifiers qualifiers)
    {
        Token name = _tokens.Take();
        qualifiers = _blocks.WithDefaults(qualifiers);
        GlslType type;
        try
        {
            _compilation.IsInStorageBlock = qualifiers.Storage == TokenKind.Buffer;
            type = parser.Types.ParseMembers(name.Text, qualifiers);
        }
        finally
        {
            _compilation.IsInStorageBlock = false;
        }

        Token? instance = _tokens.Kind == Semicolon ? null : _tokens.ExpectIdentifier("an instance name or ';'");
        type = parser.Types.ParseArraySuffix(type);
        if (qualifiers.Storage is In or Out && _compilation.IsEs31)
        {
            VaryingBlocks.Declare(_compilation, qualifiers, name, instance, type);
        }
        else
        {
            _blocks.Declare(qualifiers, name, instance, type);
        }

        _tokens.Expect(Semicolon);
    }

    private Block ParseVariables(Qualifiers qualifiers, GlslType type)
    {
        List<Statement> locals = [];
        if (_tokens.Kind is Semicolon or Comma)
        {
            ArrayTypes.RequireSize(_compilation, _tokens.Position, type);
            if (qualifiers.Precision != Ir.Precision.None)
            {
                Precisions.Resolve(_compilation, qualifiers, type);
            }

            if (_compilation.IsEs31 && _tokens.Kind == Semicolon)
            {
                Variables.DeclareNone(_compilation, qualifiers, type);
            }
        }
        else
        {
            ParseVariable(qualifiers, type, locals);
        }

        while (_tokens.Accept(Comma))
        {
            ParseVariable(qualifiers, type, locals);
        }

        _tokens.Expect(Semicolon);
        return new Block(locals);
    }

    private void ParseVariable(Qualifiers qualifiers, GlslType type, List<Statement> locals)
    {
        Token name = _tokens.ExpectIdentifier("a variable name");
        type = parser.Types.ParseArraySuffix(type);
        Expression? initializer = null;
        try
        {
            initializer = _tokens.Accept(Assign) ? parser.Expressions.ParseAssignment() : null;
        }
        catch (SyntaxErrorException)
        {
            // Its later uses are then not reported as well.
            Variables.Declare(_compilation, qualifiers, name, type, InvalidExpression.Instance);
            throw;
        }

        if (Variables.Declare(_compilation, qualifiers, name, type, initializer) is { Storage: Storage.Local } local)
        {
            locals.Add(new LocalDeclaration(local, initializer));
        }
    }

    private Block ParseFunction(Qualifiers qualifiers, GlslType returnType)
    {
        Token name = _tokens.Take();
        if (_compilation.CurrentFunction is not null)
        {
            throw _tokens.Refuse(name.Position, $"function {name} cannot be declared inside another function");
        }

        List<Parameter> parameters = ParseParameters();
        bool hasBody = _tokens.Kind == LeftBrace;
        Function function = Functions.Declare(_compilation, qualifiers, returnType, name, parameters, hasBody);
        if (!hasBody)
        {
            _tokens.Expect(Semicolon);
            return Block.Empty;
        }

        // In GLSL ES 1.00 the body is a scope of its own, in which a variable may hide a parameter.
        int start = _tokens.Index;
        Functions.Open(_compilation, function, parameters);
        function.Body = _compilation.IsEs3 ? parser.Statements.ParseBraces() : parser.Statements.ParseScoped();
        function.Tokens = _tokens.Index - start;
        Functions.Close(_compilation);
        return Block.Empty;
    }

    private List<Parameter> ParseParameters()
    {
        List<Parameter> parameters = [];
        _tokens.Take();
        if (AcceptEmptyList())
        {
            return parameters;
        }

        do
        {
            Qualifiers qualifiers = parser.Qualifiers.Parse();
            GlslType type = parser.Types.Parse();
            Token? name = _tokens.Kind == Identifier ? _tokens.Take() : null;
            parameters.Add(
                Functions.CheckParameter(_compilation, qualifiers, name, parser.Types.ParseArraySuffix(type)));
            _compilation.CheckBound(qualifiers.Position, parameters.Count, Bounds.Parameters, "parameters");
        }
        while (_tokens.Accept(Comma));
        return _tokens.Accept(RightParen) ? parameters : throw _tokens.Unexpected("',' or ')'");
    }
}
