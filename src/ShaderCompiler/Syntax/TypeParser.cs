using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>Reads type names, array sizes, and the members of structs and blocks.</summary>
internal sealed class TypeParser(Parser parser)
{
    private readonly Compilation _compilation = parser.Compilation;
    private readonly TokenStream _tokens = parser.Tokens;

    /// <summary>The type that a token names, or null.</summary>
    public static GlslType? TypeNamedBy(Token token) => token.Kind switch
    {
        TypeName => token.Name!.Keyword!.Type,
        Identifier => (token.Name!.Symbol as TypeSymbol)?.Type,
        _ => null,
    };

    public GlslType Parse()
    {
        GlslType type = _tokens.Kind == Struct ? ParseStruct() : ParseName();
        if (_tokens.Kind == LeftBracket)
        {
            _compilation.RequireEs3(_tokens.Position, "an array size after a type");
        }

        return ParseArraySuffix(type);
    }

    /// <summary>Makes an array of a type, if brackets come next.</summary>
    public GlslType ParseArraySuffix(GlslType type) => ParseDimensions(type, level: 0);

    /// <summary>Reads members in braces. Those of a block may have layouts, which default to the block's.</summary>
    public GlslType ParseMembers(string name, Qualifiers? block)
    {
        var members = new MemberList(_compilation, name, block);
        _tokens.Expect(LeftBrace);
        do
        {
            Qualifiers qualifiers = parser.Qualifiers.Parse();
            GlslType type = _tokens.Kind == Struct
                ? throw _tokens.Refuse(_tokens.Position, "a struct cannot be defined inside a struct or block")
                : Parse();
            do
            {
                Token member = _tokens.ExpectIdentifier("a member name");
                members.Add(qualifiers, member, ParseArraySuffix(type));
            }
            while (_tokens.Accept(Comma));
            _tokens.Expect(Semicolon);
        }
        while (!_tokens.Accept(RightBrace));
        return members.ToType();
    }

    // The first size is that of the outermost array.
    private GlslType ParseDimensions(GlslType element, int level)
    {
        int at = _tokens.Position;
        if (!_tokens.Accept(LeftBracket))
        {
            return element;
        }

        ArrayTypes.CheckNesting(_compilation, at, level);
        _compilation.Enter(at);

        // Only the block's own arrays may be long, not those in the expression of a size.
        (bool wasInBlock, _compilation.IsInStorageBlock) = (_compilation.IsInStorageBlock, false);
        Expression? size = _tokens.Kind == RightBracket ? null : parser.Expressions.ParseConditional();
        _compilation.IsInStorageBlock = wasInBlock;
        _tokens.Expect(RightBracket);
        element = ParseDimensions(element, level + 1);
        _compilation.Leave();
        return ArrayTypes.Declare(_compilation, at, element, size);
    }

    private GlslType ParseName()
    {
        GlslType? type = TypeNamedBy(_tokens.Current);
        if (type is null && _tokens.Current.Name?.Keyword is { Type: not null, Dialect: not Dialect.None } keyword
            && _tokens.Kind == Reserved)
        {
            throw _tokens.Refuse(_tokens.Position, $"{_tokens.Current} needs {Extension.Advice(keyword.Dialect)}");
        }

        if (type is null && _tokens.Kind == Identifier && _tokens.Peek(1).Kind == Identifier)
        {
            string fault = _tokens.Current.Name!.Keyword switch
            {
                { InEs3: not (Identifier or Reserved) } => "needs '#version 300 es'",
                { InEs31: not (Identifier or Reserved) } => "needs '#version 310 es'",
                _ => "is not a type",
            };
            _compilation.Error(_tokens.Position, $"{_tokens.Current} {fault}");
            type = GlslType.Invalid;
        }

        _ = type is null ? throw _tokens.Unexpected("a type") : _tokens.Take();
        return type;
    }

    private GlslType ParseStruct()
    {
        _tokens.Take();
        Token? name = _tokens.Kind == LeftBrace ? null : _tokens.ExpectIdentifier("a struct name");
        GlslType type = ParseMembers(name?.Text ?? "struct", block: null);
        if (name is { } declared)
        {
            Scopes.Declare(_compilation, declared, new TypeSymbol(type));
        }

        return type;
    }
}
