using System.Globalization;
using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>
/// Defines and undefines macros, which are kept on their names, and counts what expanding them costs.
/// </summary>
internal sealed class MacroTable(Compilation compilation)
{
    private int _copiedTokens;

    public void Predefine()
    {
        compilation.Names.Intern("__LINE__").Macro = new Macro(MacroKind.Line, null, []);
        compilation.Names.Intern("__FILE__").Macro = new Macro(MacroKind.File, null, []);
        Predefine("__VERSION__", [NumberToken(compilation.Module.Version, 0)]);
        List<Token> one = [NumberToken(1, 0)];
        Predefine("GL_ES", one);
        Predefine("GL_FRAGMENT_PRECISION_HIGH", one);
        foreach (Extension extension in Extension.OfferedIn(compilation.Module.Version, compilation.Limits))
        {
            Predefine(extension.Name, one);
        }
    }

    public Token NumberToken(int value, int position) => new(
        TokenKind.Number, TokenTraits.None, position,
        compilation.Names.Intern(value.ToString(CultureInfo.InvariantCulture)));

    public void CountCopied(int at, int tokens) =>
        compilation.CheckBound(at, _copiedTokens += tokens, Bounds.MacroTokens, "tokens of macro expansion");

    public void Define(DirectiveLine line)
    {
        if (ReadChangeableName(line) is not { } name)
        {
            return;
        }

        List<Name>? parameters = null;
        if (line.Peek.Kind == TokenKind.LeftParen && !line.Peek.Has(TokenTraits.AfterSpace)
            && (parameters = ReadParameters(line)) is null)
        {
            return;
        }

        var macro = new Macro(MacroKind.Defined, parameters, line.TakeRest());
        if (name.Macro?.IsSameAs(macro) == false)
        {
            compilation.Error(line.Position, $"macro '{name}' is already defined differently; #undef it first");
        }

        name.Macro = macro;
    }

    public void Undefine(DirectiveLine line)
    {
        if (ReadChangeableName(line) is { } name)
        {
            name.Macro = null;
            line.ExpectEnd();
        }
    }

    private void Predefine(string name, List<Token> body) =>
        compilation.Names.Intern(name).Macro = new Macro(MacroKind.Predefined, null, body);

    private Name? ReadChangeableName(DirectiveLine line)
    {
        int at = line.Peek.Position;
        Name? name = line.ExpectName("a macro name");
        if (name is { Macro.Kind: not MacroKind.Defined }
            || name?.Text.StartsWith("GL_", StringComparison.Ordinal) == true)
        {
            compilation.Error(at, $"'{name}' is predefined or starts with 'GL_', and cannot be defined or undefined");
            return null;
        }

        return name;
    }

    private List<Name>? ReadParameters(DirectiveLine line)
    {
        List<Name> parameters = [];
        line.Take();
        if (line.Accept(TokenKind.RightParen))
        {
            return parameters;
        }

        do
        {
            int at = line.Peek.Position;
            if (line.ExpectName("a parameter name") is not { } parameter)
            {
                return null;
            }

            if (parameters.Contains(parameter))
            {
                compilation.Error(at, $"the macro has two parameters named '{parameter}'");
            }

            parameters.Add(parameter);
            compilation.CheckBound(at, parameters.Count, Bounds.Parameters, "parameters");
        }
        while (line.Accept(TokenKind.Comma));
        return line.Expect(TokenKind.RightParen) ? parameters : null;
    }
}
