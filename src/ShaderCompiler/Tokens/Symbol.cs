using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Tokens;

/// <summary>What a name is declared as.</summary>
internal abstract class Symbol
{
    public int Level { get; set; }

    public int Position { get; set; }

    /// <summary>The declaration in an outer scope that this one hides.</summary>
    public Symbol? Hidden { get; set; }
}

/// <summary>
/// A variable or, if <paramref name="member"/> is not -1, a member of a block without an instance name.
/// </summary>
internal sealed class VariableSymbol(Variable variable, int member = -1) : Symbol
{
    public Variable Variable { get; } = variable;

    public int Member { get; } = member;
}

/// <summary>A built-in output that a redeclaration of <c>gl_PerVertex</c> left out.</summary>
internal sealed class OmittedSymbol : Symbol;

internal sealed class TypeSymbol(GlslType type) : Symbol
{
    public GlslType Type { get; } = type;
}

internal sealed class FunctionSymbol : Symbol
{
    public List<Function> Overloads { get; } = [];
}

internal sealed class BlockNameSymbol(Storage storage) : Symbol
{
    /// <summary>One name can be that of a block in each interface.</summary>
    public HashSet<Storage> Interfaces { get; } = [storage];
}
