using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>A checked shader: what the linker and the SPIR-V writer work from.</summary>
internal sealed class ShaderModule(ShaderStage stage, SourceText source)
{
    public ShaderStage Stage { get; } = stage;

    /// <summary>Gives link errors their line numbers.</summary>
    public SourceText Source { get; } = source;

    /// <summary>100, 300 or 310.</summary>
    public int Version { get; set; } = 100;

    /// <summary>Whether it has <c>#pragma STDGL invariant(all)</c>.</summary>
    public bool IsAllInvariant { get; set; }

    public bool HasEarlyFragmentTests { get; set; }

    /// <summary>Null until a compute shader declares it.</summary>
    public GridSize? WorkGroupSize { get; set; }

    /// <summary>Whether its trees must be walked on a <see cref="DeepStack"/>.</summary>
    public bool NeedsDeepStack { get; init; }

    /// <summary>Whether its mediump and lowp values may be computed with 16 bits.</summary>
    public bool RelaxesPrecision { get; init; }

    /// <summary>In the order of their declarations. Built-in variables are here if the text names them.</summary>
    public List<Variable> Globals { get; } = [];

    public List<Function> Functions { get; } = [];

    public Function? Main { get; set; }

    /// <summary>A function that <c>main</c> needs and that has no body, which is an error only at link time.</summary>
    public Function? Undefined { get; set; }

    /// <summary>Null if the shader was too large to trace. All that is active then counts as needed.</summary>
    public Needs? Needs { get; set; }

    public Variable? Find(BuiltInVariable builtIn)
    {
        foreach (Variable global in Globals)
        {
            if (global.BuiltIn == builtIn)
            {
                return global;
            }
        }

        return null;
    }

    /// <summary>The variables of one storage that the shader itself declares.</summary>
    public List<Variable> Declared(Storage storage)
    {
        List<Variable> declared = [];
        foreach (Variable global in Globals)
        {
            if (global.Storage == storage && global.BuiltIn == BuiltInVariable.None)
            {
                declared.Add(global);
            }
        }

        return declared;
    }
}
