namespace GlesOnVk.ShaderCompiler.Tokens;

internal enum MacroKind
{
    Defined,

    /// <summary>Predefined with a fixed value.</summary>
    Predefined,
    Line,
    File,
}

/// <summary>A macro. <paramref name="parameters"/> is null if it takes no parentheses.</summary>
internal sealed class Macro(MacroKind kind, List<Name>? parameters, List<Token> body)
{
    public MacroKind Kind { get; } = kind;

    public List<Name>? Parameters { get; } = parameters;

    public List<Token> Body { get; } = body;

    /// <summary>Whether its replacement is being read, in which it must not expand again.</summary>
    public bool IsExpanding { get; set; }

    /// <summary>Whether one definition may repeat the other: the same tokens, with spaces in the same places.</summary>
    public bool IsSameAs(Macro other)
    {
        bool same = Body.Count == other.Body.Count && (Parameters is null || other.Parameters is null
            ? Parameters == other.Parameters
            : Parameters.SequenceEqual(other.Parameters));
        for (int i = 0; same && i < Body.Count; i++)
        {
            same = Body[i].Kind == other.Body[i].Kind && Body[i].Name == other.Body[i].Name
                && (i == 0 || Body[i].Has(TokenTraits.AfterSpace) == other.Body[i].Has(TokenTraits.AfterSpace));
        }

        return same;
    }
}
