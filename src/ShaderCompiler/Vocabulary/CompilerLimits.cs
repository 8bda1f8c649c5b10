namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>
/// The implementation's limits, named as in GL. They give the <c>gl_Max</c> constants their values and bound what
/// links. The defaults are the minimums of OpenGL ES 3.0, and of 3.1 and 3.2 for what those add.
/// </summary>
public sealed record CompilerLimits
{
    /// <summary>The highest <c>#version</c> that compiles: 300, 310 or 320.</summary>
    public int MaxVersion { get; init; } = 300;

    /// <summary>
    /// The context's extensions, by their GL names. A shader can enable those that add to the language, and the device
    /// must have the features that they need. Those of GLSL ES 1.00 are always offered.
    /// </summary>
    public IReadOnlySet<string> Extensions { get; init; } = new HashSet<string>();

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

    /// <summary>At most 4.</summary>
    public int MaxTransformFeedbackBuffers { get; init; } = 4;

    /// <summary>At most 4.</summary>
    public int MaxVertexStreams { get; init; } = 1;

    public int MinProgramTextureGatherOffset { get; init; } = -8;

    public int MaxProgramTextureGatherOffset { get; init; } = 7;

    /// <summary>It binds only GLSL ES 3.10. It should be at least the uniform components of a stage.</summary>
    public int MaxUniformLocations { get; init; } = 1024;

    public int MaxUniformBufferBindings { get; init; } = 36;

    public int MaxShaderStorageBufferBindings { get; init; } = 4;

    public int MaxCombinedShaderStorageBlocks { get; init; } = 4;

    public int MaxShaderStorageBlockSize { get; init; } = 1 << 27;

    /// <summary>At most <see cref="PushConstantLayout.CounterBindings"/>.</summary>
    public int MaxAtomicCounterBufferBindings { get; init; } = 1;

    /// <summary>In bytes.</summary>
    public int MaxAtomicCounterBufferSize { get; init; } = 32;

    public int MaxCombinedAtomicCounterBuffers { get; init; } = 1;

    public int MaxCombinedAtomicCounters { get; init; } = 8;

    public int MaxImageUnits { get; init; } = 4;

    public int MaxCombinedImageUniforms { get; init; } = 4;

    /// <summary>Images, storage blocks and colour outputs together.</summary>
    public int MaxCombinedShaderOutputResources { get; init; } = 4;

    public GridSize MaxComputeWorkGroupCount { get; init; } = new(65535, 65535, 65535);

    public GridSize MaxComputeWorkGroupSize { get; init; } = new(128, 128, 64);

    public int MaxComputeWorkGroupInvocations { get; init; } = 128;

    /// <summary>In bytes.</summary>
    public int MaxComputeSharedMemorySize { get; init; } = 16384;

    public int MaxSamples { get; init; } = 4;

    public int MaxViews { get; init; } = 2;

    /// <summary>Of clip distances, of cull distances, and of both together.</summary>
    public int MaxDistances { get; init; } = 8;

    public int MaxGeometryOutputVertices { get; init; } = 256;

    public int MaxGeometryTotalOutputComponents { get; init; } = 1024;

    public int MaxGeometryShaderInvocations { get; init; } = 32;

    public int MaxPatchVertices { get; init; } = 32;

    public int MaxTessGenLevel { get; init; } = 64;

    public int MaxTessPatchComponents { get; init; } = 120;

    public int MaxTessControlTotalOutputComponents { get; init; } = 2048;

    /// <summary>
    /// The locations that the device can pass between any two stages: a quarter of the least of Vulkan's limits such as
    /// <c>maxVertexOutputComponents</c>. Varyings that are read or captured share them.
    /// </summary>
    public int DeviceOutputLocations { get; init; } = 32;

    public StageLimits this[ShaderStage stage] => Stages[(int)stage];

    /// <summary>Those of the default block and of all the blocks that a stage may have.</summary>
    public int CombinedUniformComponents(ShaderStage stage) =>
        (this[stage].UniformBlocks * (MaxUniformBlockSize / 4)) + (this[stage].UniformVectors * 4);
}
