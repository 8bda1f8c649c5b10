using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>Turns text into the parser's tokens (GLSL ES 3.00 section 3.5).</summary>
internal sealed class Preprocessor
{
    private readonly Compilation _compilation;
    private readonly Lexer _lexer;
    private readonly MacroTable _macros;
    private readonly Conditionals _conditionals;
    private bool _hasBegun;
    private bool _hasSeenCode;

    private Preprocessor(Compilation compilation)
    {
        _compilation = compilation;
        _lexer = new Lexer(compilation);
        _macros = new MacroTable(compilation);
        _conditionals = new Conditionals(compilation, _macros);
    }

    /// <summary>The tokens of the whole shader, the last of which is <see cref="TokenKind.End"/>.</summary>
    public static List<Token> Run(Compilation compilation)
    {
        var preprocessor = new Preprocessor(compilation);
        var expander = new MacroExpander(compilation, preprocessor._macros, preprocessor.NextOfCode);
        var tokens = new List<Token>((compilation.Source.Text.Length / 2) + 1);
        Token token;
        do
        {
            token = expander.Next();
            preprocessor._hasSeenCode = true;
            tokens.Add(token.Name?.Keyword is { } keyword
                ? token with { Kind = keyword.KindIn(compilation.Module.Version, compilation.Extensions.Enabled) }
                : token);
        }
        while (token.Kind != TokenKind.End);
        preprocessor._conditionals.CheckAllClosed();
        return tokens;
    }

    // The next token that is neither part of a directive nor skipped.
    private Token NextOfCode()
    {
        while (true)
        {
            Token token = _lexer.Next();
            if (token.Kind == TokenKind.Hash && token.Has(TokenTraits.StartsLine))
            {
                Handle(ReadLine(token.Position));
            }
            else if (token.Kind == TokenKind.End || (token.Kind != TokenKind.NewLine && !_conditionals.IsSkipping))
            {
                Begin();
                return token;
            }
        }
    }

    // The predefined macros depend on the version, which is settled by the first thing in the text.
    private void Begin()
    {
        if (!_hasBegun)
        {
            _hasBegun = true;
            _macros.Predefine();
        }
    }

    private DirectiveLine ReadLine(int position)
    {
        List<Token> tokens = [];
        Token token;
        while ((token = _lexer.Next()).Kind is not (TokenKind.NewLine or TokenKind.End))
        {
            tokens.Add(token);
        }

        return new DirectiveLine(_compilation, position, tokens, token.Position);
    }

    private void Handle(DirectiveLine line)
    {
        Token directive = line.Take();
        if (!_hasBegun && directive.Is("version"))
        {
            ReadVersion(line);
            Begin();
            return;
        }

        Begin();
        if (!_conditionals.TryHandle(directive.Text, line) && !_conditionals.IsSkipping)
        {
            HandleUnconditional(directive, line);
        }
    }

    private void HandleUnconditional(Token directive, DirectiveLine line)
    {
        switch (directive.Text)
        {
            case "":
                break;
            case "define":
                _macros.Define(line);
                break;
            case "undef":
                _macros.Undefine(line);
                break;
            case "line":
                ReadLineNumber(line);
                break;
            case "pragma":
                ReadPragma(line);
                break;
            case "error":
                int length = Math.Clamp(line.End.Position - directive.Position, 0, Bounds.IdentifierLength);
                _compilation.Error(line.Position, $"#{_compilation.Source.Text.AsSpan(directive.Position, length)}");
                break;
            case "extension" when _hasSeenCode:
                _compilation.Error(line.Position, "#extension must come before all declarations");
                break;
            case "extension":
                ExtensionDirective.Handle(_compilation, line);
                break;
            case "version":
                throw _compilation.Log.Fatal(line.Position, "#version must come before all code and other directives");
            default:
                _compilation.Error(directive.Position, $"{directive} is not a preprocessor directive");
                break;
        }
    }

    private void ReadVersion(DirectiveLine line)
    {
        string version = string.Join(' ', line.TakeRest().ConvertAll(token => token.Text));
        int highest = _compilation.Limits.MaxVersion;
        string expected = highest >= 320 ? "'100', '300 es', '310 es' or '320 es'"
            : highest >= 310 ? "'100', '300 es' or '310 es'"
            : "'100' or '300 es'";
        _compilation.Module.Version = version switch
        {
            "100" => 100,
            "300 es" => 300,
            "310 es" when highest >= 310 => 310,
            "320 es" when highest >= 320 => 320,
            _ => throw _compilation.Log.Fatal(
                line.Position, $"version '{version}' is not supported; expected {expected}"),
        };
        if (_compilation.IsEs3 && _compilation.Source.Locate(line.Position).Line > 1)
        {
            _compilation.Tolerate(line.Position, "#version should be on the first line; other drivers may refuse this");
        }
        else if (_compilation is { IsEs3: true, Limits.IsStrict: true }
            && !_compilation.Source.Text.AsSpan(0, line.Position).IsWhiteSpace())
        {
            _compilation.Error(line.Position, "a comment cannot come before #version");
        }
    }

    private void ReadLineNumber(DirectiveLine line)
    {
        var evaluator = new ConditionEvaluator(_compilation, _macros, line);
        int number = evaluator.Evaluate();
        int file = evaluator.HasMore ? evaluator.Evaluate() : _compilation.Source.Locate(line.Position).File;
        if (evaluator.Finish())
        {
            _compilation.Source.Renumber(line.End.Position, new SourceLine(file, number));
        }
    }

    // Pragmas that are not recognized are ignored, and optimize and debug change nothing here.
    private void ReadPragma(DirectiveLine line)
    {
        if (line.TakeRest().ConvertAll(token => token.Text) is ["STDGL", "invariant", "(", "all", ")"])
        {
            _compilation.Module.IsAllInvariant = true;
            if (_compilation.IsEs3 && _compilation.Traits.ShadesFragments)
            {
                _compilation.Error(line.Position, "'invariant(all)' cannot be used in a fragment shader");
            }
        }
    }
}
