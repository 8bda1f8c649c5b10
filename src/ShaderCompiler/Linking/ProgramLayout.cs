using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Where a uniform of the default block is.</summary>
/// <param name="Variable">One stage's declaration.</param>
/// <param name="Offset">Bytes into the program's uniform storage.</param>
/// <param name="FirstSampler">The index of its first sampler in <see cref="ProgramLayout.Samplers"/>.</param>
internal sealed record UniformPlacement(Variable Variable, int Offset, int FirstSampler);

/// <summary>A sampler inside an active uniform. It has stages if it is active, and a binding if it is live.</summary>
internal sealed record NumberedSampler(string Name, GlslType Type, StageMask Stages, int Binding);

/// <summary>
/// One 32-bit component of a vertex output, counted as capture lays them out, and where it is captured.
/// </summary>
/// <param name="Source">The vertex shader's variable.</param>
/// <param name="Index">The component.</param>
/// <param name="Buffer">The capture buffer, or -1.</param>
/// <param name="Offset">Bytes into the captured vertex.</param>
internal sealed record VaryingWord(Variable Source, int Index, int Buffer = -1, int Offset = 0);

/// <summary>One to four words that pass between the stages as one SPIR-V variable.</summary>
/// <param name="Location">Its location.</param>
/// <param name="Component">Its first component there.</param>
/// <param name="Interpolation">Flat words travel as integers, whatever their type.</param>
/// <param name="IsRead">False if it is only captured.</param>
internal sealed record VaryingSlot(int Location, int Component, Interpolation Interpolation, bool IsRead)
{
    /// <summary>None are captured, or all are, to consecutive places.</summary>
    public List<VaryingWord> Words { get; } = [];
}

/// <summary>The linker's decisions, as the SPIR-V writer needs them.</summary>
internal sealed class ProgramLayout
{
    /// <summary>Of active vertex inputs, and of fragment outputs.</summary>
    public Dictionary<Variable, int> Locations { get; } = [];

    /// <summary>For each stage, its active uniforms by rising offset.</summary>
    public List<UniformPlacement>[] Uniforms { get; } = Array.ConvertAll(
        new int[ShaderStages.Count], _ => new List<UniformPlacement>());

    public UniformWindow[] Windows { get; } = new UniformWindow[ShaderStages.Count];

    public int[] WindowBindings { get; } = [.. Enumerable.Repeat(-1, ShaderStages.Count)];

    public List<NumberedSampler> Samplers { get; } = [];

    /// <summary>The binding of each element of a block, or -1.</summary>
    public Dictionary<Variable, int[]> BlockBindings { get; } = [];

    /// <summary>Each active fragment input, under the vertex output that feeds it.</summary>
    public Dictionary<Variable, Variable> Readers { get; } = [];

    /// <summary>In the order of the buffers.</summary>
    public List<VaryingWord> Captured { get; } = [];

    public List<VaryingSlot> Varyings { get; } = [];

    /// <summary>The bytes of each vertex in each capture buffer.</summary>
    public List<int> CaptureStrides { get; } = [];

    /// <summary>The number of descriptor bindings given out. Those of the capture buffers follow.</summary>
    public int Bindings { get; set; }

    public LiveSet Live { get; } = new();
}
