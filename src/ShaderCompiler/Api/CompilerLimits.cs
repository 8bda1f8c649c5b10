namespace GlesOnVk.ShaderCompiler;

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

    /// <summary>At most 32.</summary>
    public int MaxVertexAttribs { get; init; } = 16;

    public int MaxVertexUniformVectors { get; init; } = 256;

    public int MaxFragmentUniformVectors { get; init; } = 224;

    public int MaxVertexOutputVectors { get; init; } = 16;

    public int MaxFragmentInputVectors { get; init; } = 15;

    public int MaxVaryingVectors { get; init; } = 15;

    public int MaxVertexTextureImageUnits { get; init; } = 16;

    public int MaxTextureImageUnits { get; init; } = 16;

    public int MaxCombinedTextureImageUnits { get; init; } = 32;

    /// <summary>At most 32.</summary>
    public int MaxDrawBuffers { get; init; } = 4;

    public int MinProgramTexelOffset { get; init; } = -8;

    public int MaxProgramTexelOffset { get; init; } = 7;

    public int MaxVertexUniformBlocks { get; init; } = 12;

    public int MaxFragmentUniformBlocks { get; init; } = 12;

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
}
