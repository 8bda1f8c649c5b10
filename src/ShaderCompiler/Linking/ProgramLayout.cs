using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// One 32-bit component of an output of the last vertex stage, counted as capture lays them out, and where it is
/// captured.
/// </summary>
/// <param name="Source">The stage's variable.</param>
/// <param name="Index">The component.</param>
/// <param name="Buffer">The capture buffer, or -1.</param>
/// <param name="Offset">Bytes into the captured vertex.</param>
internal sealed record VaryingWord(Variable Source, int Index, int Buffer = -1, int Offset = 0)
{
    public int Stream => Source.Placement.Stream;

    public bool IsInvariant => Source.IsInvariant || Source.MemberAt(Index)?.IsInvariant == true;
}

/// <summary>One to four words that leave the last vertex stage as one SPIR-V variable.</summary>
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
    /// <summary>Of active vertex inputs.</summary>
    public Dictionary<Variable, int> Locations { get; } = [];

    public Dictionary<Variable, OutputPlace> Colors { get; } = [];

    /// <summary>For each stage, those of the program that it was linked in.</summary>
    public ProgramResources?[] Resources { get; } = new ProgramResources?[ShaderStages.Count];

    public int[] WindowBindings { get; } = Array.ConvertAll(new int[ShaderStages.Count], _ => -1);

    /// <summary>The binding of each resource that is live.</summary>
    public Dictionary<Resource, int> Descriptors { get; } = [];

    /// <summary>Each active input of any stage, under the output that feeds it.</summary>
    public Dictionary<Variable, Variable> Readers { get; } = [];

    /// <summary>Those among <see cref="Readers"/> that are the fragment shader's.</summary>
    public Dictionary<Variable, Variable> FragmentReaders { get; } = [];

    /// <summary>What passes to the stages before the fragment stage.</summary>
    public List<Channel> Channels { get; } = [];

    public GeometryLayout? Geometry { get; set; }

    public TessellationLayout? Tessellation { get; set; }

    public ShaderStage? LastVertexStage { get; set; }

    /// <summary>Whether the last vertex stage must give Vulkan a point size. Otherwise it may be unable to.</summary>
    public bool NeedsPointSize { get; set; }

    /// <summary>Whether some stage exchanges floats in an image.</summary>
    public bool ViewsFloatsAsUints { get; set; }
    /// <summary>In the order of the buffers.</summary>
    public List<VaryingWord> Captured { get; } = [];

    public List<VaryingSlot> Varyings { get; } = [];

    /// <summary>The bytes of each vertex in each capture buffer.</summary>
    public List<int> CaptureStrides { get; } = [];

    /// <summary>The number of descriptor bindings given out. Those of the capture buffers follow.</summary>
    public int Bindings { get; set; }

    public int FirstTargetBinding { get; set; } = -1;

    /// <summary>The kind of number that the fragment shader fetches from each target; null where it does not.</summary>
    public ScalarKind?[] Fetched { get; set; } = [];

    public LiveSet Live { get; } = new();

    public bool IsViewedAsUint(StorageImageFormat format) => ViewsFloatsAsUints && format == StorageImageFormat.R32F;

    /// <summary>-1 unless it is live.</summary>
    public int BindingOf(Resource? resource) =>
        resource is not null && Descriptors.TryGetValue(resource, out int binding) ? binding : -1;
}
