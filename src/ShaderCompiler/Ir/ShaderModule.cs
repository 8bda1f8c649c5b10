using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>How a shader promises that the depth that it writes differs from the fragment's own.</summary>
internal enum DepthChange : byte
{
    Any,
    Greater,
    Less,
    Unchanged,
}

/// <summary>A checked shader: what the linker and the SPIR-V writer work from.</summary>
internal sealed class ShaderModule(ShaderStage stage, SourceText source)
{
    public ShaderStage Stage { get; } = stage;

    /// <summary>Gives link errors their line numbers.</summary>
    public SourceText Source { get; } = source;

    /// <summary>100, 300, 310 or 320.</summary>
    public int Version { get; set; } = 100;

    /// <summary>Whether it has <c>#pragma STDGL invariant(all)</c>.</summary>
    public bool IsAllInvariant { get; set; }

    /// <summary>Whether anything in it is <c>precise</c>.</summary>
    public bool HasPrecise { get; set; }

    public bool HasEarlyFragmentTests { get; set; }

    public DepthChange DepthChange { get; set; }

    /// <summary>Whether the linker may give locations to several fragment outputs.</summary>
    public bool LeavesOutputsUnplaced { get; set; }

    /// <summary>The uniforms and parameters that it gives to <c>texelFetch</c>.</summary>
    public HashSet<Variable>? Fetched { get; set; }

    /// <summary>Bit n is set if it has a <c>blend_support</c> for the <see cref="AdvancedBlend"/> of value n.</summary>
    public int BlendSupport { get; set; }

    /// <summary>Whether it calls <c>imageAtomicExchange</c> on floats.</summary>
    public bool ExchangesFloats { get; set; }

    /// <summary>Whether it calls <c>interpolateAtSample</c>.</summary>
    public bool InterpolatesAtSamples { get; set; }

    public PrimitiveLayout Primitives { get; } = new();

    /// <summary>Each buffer's <c>xfb_stride</c>, or -1. Null unless it has an <c>xfb_</c> qualifier.</summary>
    public int[]? CaptureStrides { get; set; }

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

    public Variable? Find(BuiltInVariable builtIn, Storage? storage = null)
    {
        foreach (Variable global in Globals)
        {
            if (global.BuiltIn == builtIn && global.Storage == (storage ?? global.Storage))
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
