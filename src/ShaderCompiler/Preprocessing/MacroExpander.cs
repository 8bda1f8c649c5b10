using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Preprocessing;

/// <summary>Replaces macros in a stream of tokens, by the rules of C++.</summary>
/// <param name="compilation">The compile.</param>
/// <param name="macros">Its macros.</param>
/// <param name="source">Gives the tokens, and at last an end of line or of source for ever.</param>
/// <param name="inCondition">Whether <c>defined</c> is an operator, which no macro replaces.</param>
internal sealed class MacroExpander(
    Compilation compilation, MacroTable macros, Func<Token> source, bool inCondition = false)
{
    // Replacements that wait to be read again, next token last. A macro is active until the list is shorter than
    // it was before the macro's replacement was added.
    private readonly List<Token> _pending = [];
    private readonly Stack<(Macro Macro, int PendingBefore)> _active = new();

    public Token Next()
    {
        while (true)
        {
            Token token = NextUnexpanded();
            if (token.Name?.Macro is not { } macro || token.Has(TokenTraits.Unexpandable)
                || (inCondition && token.Is("defined")))
            {
                return token;
            }

            if (macro.Kind is MacroKind.Line or MacroKind.File)
            {
                SourceLine place = compilation.Source.Locate(token.Position);
                return macros.NumberToken(macro.Kind == MacroKind.Line ? place.Line : place.File, token.Position);
            }

            if (macro.Parameters is null)
            {
                Substitute(macro, [], token.Position);
            }
            else if (!TryInvoke(macro, token))
            {
                return token;
            }
        }
    }

    public Token NextUnexpanded()
    {
        while (_active.Count > 0 && _active.Peek().PendingBefore >= _pending.Count)
        {
            _active.Pop().Macro.IsExpanding = false;
        }

        Token token;
        if (_pending.Count > 0)
        {
            token = _pending[^1];
            _pending.RemoveAt(_pending.Count - 1);
        }
        else
        {
            token = source();
        }

        return token.Name?.Macro?.IsExpanding == true
            ? token with { Traits = token.Traits | TokenTraits.Unexpandable }
            : token;
    }

    /// <summary>Drops what has not been read, so that no macro is left active.</summary>
    public void Abandon()
    {
        _pending.Clear();
        while (_active.Count > 0)
        {
            _active.Pop().Macro.IsExpanding = false;
        }
    }

    private bool TryInvoke(Macro macro, Token name)
    {
        Token open = NextUnexpanded();
        if (open.Kind != TokenKind.LeftParen)
        {
            _pending.Add(open);
            return false;
        }

        List<List<Token>> arguments = ReadArguments(name, out int position);
        int given = macro.Parameters!.Count == 0 && arguments is [[]] ? 0 : arguments.Count;
        if (given != macro.Parameters.Count)
        {
            throw compilation.Log.Fatal(
                name.Position, $"macro {name} takes {macro.Parameters.Count} arguments, not {given}");
        }

        compilation.Enter(name.Position);
        arguments = arguments.ConvertAll(ExpandArgument);
        compilation.Leave();
        Substitute(macro, arguments, position);
        return true;
    }

    // The replacement stands at the macro's name, or, for __LINE__, at the end of a call that takes several lines.
    private List<List<Token>> ReadArguments(Token name, out int position)
    {
        List<List<Token>> arguments = [[]];
        bool spansLines = false;
        for (int depth = 0; ;)
        {
            Token token = NextUnexpanded();
            spansLines |= token.Has(TokenTraits.StartsLine);
            macros.CountCopied(name.Position, 1);
            switch (token.Kind)
            {
                case TokenKind.End or TokenKind.NewLine:
                    throw compilation.Log.Fatal(name.Position, $"the arguments of macro {name} have no closing ')'");
                case TokenKind.RightParen when depth == 0:
                    position = spansLines ? token.Position : name.Position;
                    return arguments;
                case TokenKind.Comma when depth == 0:
                    arguments.Add([]);
                    break;
                default:
                    depth += token.Kind == TokenKind.LeftParen ? 1 : token.Kind == TokenKind.RightParen ? -1 : 0;
                    arguments[^1].Add(token);
                    break;
            }
        }
    }

    private List<Token> ExpandArgument(List<Token> argument)
    {
        if (!argument.Exists(token => token.Name?.Macro is not null))
        {
            return argument;
        }

        int next = 0;
        var expander = new MacroExpander(
            compilation, macros, () => next < argument.Count ? argument[next++] : default, inCondition);
        List<Token> expanded = [];
        while (expander.Next() is { Kind: not TokenKind.End } token)
        {
            expanded.Add(token);
        }

        return expanded;
    }

    private void Substitute(Macro macro, List<List<Token>> arguments, int position)
    {
        macro.IsExpanding = true;
        _active.Push((macro, _pending.Count));
        macros.CountCopied(position, macro.Body.Count + 1);
        for (int i = macro.Body.Count - 1; i >= 0; i--)
        {
            Token token = macro.Body[i];
            if (token.Name is null || macro.Parameters?.IndexOf(token.Name) is not (int parameter and >= 0))
            {
                _pending.Add(token with { Position = position });
                continue;
            }

            List<Token> argument = arguments[parameter];
            macros.CountCopied(position, argument.Count);
            _pending.AddRange(argument);
            _pending.Reverse(_pending.Count - argument.Count, argument.Count);
        }
    }
}
