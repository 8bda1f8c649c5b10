using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>What takes a descriptor if it is live: a sampler, image, element of a block or counter buffer.</summary>
/// <param name="stages">The stages in which it is active.</param>
/// <param name="slot">Which of its variable's opaque values or elements it is.</param>
/// <param name="variables">Its variable, or the counters in it.</param>
internal abstract class Resource(StageMask stages, int slot, SharedVariable[] variables)
{
    public StageMask Stages { get; } = stages;

    public int Slot { get; } = slot;

    public SharedVariable[] Variables { get; } = variables;
}

/// <summary>A resource, with its reflection as it is before descriptors are given out.</summary>
internal sealed class Resource<T>(T entry, StageMask stages, int slot, params SharedVariable[] variables)
    : Resource(stages, slot, variables)
{
    public T Entry { get; } = entry;
}

/// <summary>Where a uniform of the default block is.</summary>
/// <param name="Variable">One stage's declaration.</param>
/// <param name="Offset">Bytes into the program's uniform storage.</param>
/// <param name="FirstOpaque">The number of its first sampler or image, or its <see cref="CounterHandle"/>.</param>
internal sealed record UniformPlacement(Variable Variable, int Offset, int FirstOpaque);

/// <summary>A sampler or image inside an active uniform. It has a resource if it is active itself.</summary>
internal sealed record NumberedOpaque(string Name, GlslType Type, Resource? Resource);

/// <summary>
/// A program's uniforms and blocks. They do not depend on what is live, so a pipeline takes them over as they are.
/// </summary>
internal sealed class ProgramResources
{
    /// <summary>For each stage, its active uniforms by rising offset.</summary>
    public List<UniformPlacement>[] Placements { get; } = Array.ConvertAll(
        new int[ShaderStages.Count], _ => new List<UniformPlacement>());

    public UniformWindow[] Windows { get; } = new UniformWindow[ShaderStages.Count];

    /// <summary>Generated code knows a sampler or image by its index here.</summary>
    public List<NumberedOpaque> Opaques { get; } = [];

    /// <summary>The resource of each element of a block, under each stage's declaration.</summary>
    public Dictionary<Variable, Resource[]> BlockElements { get; } = [];

    public List<Resource<SamplerBinding>> Samplers { get; } = [];

    public List<Resource<ImageBinding>> Images { get; } = [];

    public List<Resource<ActiveBlock>> UniformBlocks { get; } = [];

    public List<Resource<ActiveBlock>> StorageBlocks { get; } = [];

    public List<Resource<CounterBuffer>> CounterBuffers { get; } = [];

    public List<ActiveUniform> Uniforms { get; } = [];

    public List<ActiveUniform> BufferVariables { get; } = [];

    public List<int> InactiveLocations { get; } = [];

    public int Locations { get; set; }

    public int StorageSize { get; set; }

    /// <summary>Notes where a uniform is, for each stage in which it is active.</summary>
    public void Place(SharedVariable uniform, int offset, int firstOpaque)
    {
        for (int stage = 0; stage < ShaderStages.Count; stage++)
        {
            if (uniform.ByStage[stage] is { IsActive: true } variable)
            {
                Placements[stage].Add(new UniformPlacement(variable, offset, firstOpaque));
            }
        }
    }
}
