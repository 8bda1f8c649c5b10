using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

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

    /// <summary>For each stage, those of the program that it was linked in.</summary>
    public ProgramResources?[] Resources { get; } = new ProgramResources?[ShaderStages.Count];

    public int[] WindowBindings { get; } = Array.ConvertAll(new int[ShaderStages.Count], _ => -1);

    /// <summary>The binding of each resource that is live.</summary>
    public Dictionary<Resource, int> Descriptors { get; } = [];

    /// <summary>Each active fragment input, under the vertex output that feeds it.</summary>
    public Dictionary<Variable, Variable> Readers { get; } = [];

    /// <summary>In the order of the buffers.</summary>
    public List<VaryingWord> Captured { get; } = [];

    public List<VaryingSlot> Varyings { get; } = [];

    /// <summary>The bytes of each vertex in each capture buffer.</summary>
    public List<int> CaptureStrides { get; } = [];

    /// <summary>The number of descriptor bindings given out. Those of the capture buffers follow.</summary>
    public int Bindings { get; set; }

    public int BlendTargetBinding { get; set; } = -1;

    public LiveSet Live { get; } = new();

    /// <summary>-1 unless it is live.</summary>
    public int BindingOf(Resource? resource) =>
        resource is not null && Descriptors.TryGetValue(resource, out int binding) ? binding : -1;
}
