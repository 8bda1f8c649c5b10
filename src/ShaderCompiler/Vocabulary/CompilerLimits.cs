namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>
/// The implementation's limits, named as in GL. They give the <c>gl_Max</c> constants their values and bound what
/// links. The defaults are the minimums of OpenGL ES 3.0.
/// </summary>
public sealed record CompilerLimits
{
    /// <summary>Whether to refuse the forms that the specifications forbid and that are otherwise accepted.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether mediump and lowp values may be computed with 16 bits.</summary>
    public bool RelaxesPrecision { get; init; }

    /// <summary>In the order of <see cref="ShaderStage"/>.</summary>
    public IReadOnlyList<StageLimits> Stages { get; init; } = [.. StageTraits.All.Select(stage => stage.Minimums)];

    /// <summary>At most 32.</summary>
    public int MaxVertexAttribs { get; init; } = 16;

    public int MaxVaryingVectors { get; init; } = 15;

    public int MaxCombinedTextureImageUnits { get; init; } = 32;

    /// <summary>At most 32.</summary>
    public int MaxDrawBuffers { get; init; } = 4;

    public int MinProgramTexelOffset { get; init; } = -8;

    public int MaxProgramTexelOffset { get; init; } = 7;

    public int MaxCombinedUniformBlocks { get; init; } = 24;

    public int MaxUniformBlockSize { get; init; } = 16384;

    public int MaxTransformFeedbackInterleavedComponents { get; init; } = 64;

    public int MaxTransformFeedbackSeparateAttribs { get; init; } = 4;

    public int MaxTransformFeedbackSeparateComponents { get; init; } = 4;

    /// <summary>
    /// The locations that the device's vertex stage can write: a quarter of Vulkan's
    /// <c>maxVertexOutputComponents</c>. Varyings that are read or captured share them.
    /// </summary>
    public int DeviceOutputLocations { get; init; } = 32;

    public StageLimits this[ShaderStage stage] => Stages[(int)stage];

    /// <summary>Those of the default block and of all the blocks that a stage may have.</summary>
    public int CombinedUniformComponents(ShaderStage stage) =>
        (this[stage].UniformBlocks * (MaxUniformBlockSize / 4)) + (this[stage].UniformVectors * 4);
}
