namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>How the last stage before the rasterizer writes its captured varyings.</summary>
public enum CaptureCode
{
    None,

    /// <summary>Outputs decorated for <c>VK_EXT_transform_feedback</c>.</summary>
    Decorations,

    /// <summary>A vertex shader's stores to storage buffers, placed by <see cref="PushConstantLayout"/>.</summary>
    Stores,
}

/// <summary>Where shaders read the uniforms that are in no block.</summary>
public enum UniformSource
{
    /// <summary>Each stage has a window on the program's storage.</summary>
    UniformBuffer,

    /// <summary>The same, read-only.</summary>
    StorageBuffer,

    /// <summary>All stages see the whole storage, and none may need <see cref="PushConstantLayout"/>.</summary>
    PushConstants,
}

/// <summary>
/// What the generated code depends on besides the program. All stages of a pipeline are given the same options. Those
/// on capture, depth and position act on the last stage before the rasterizer.
/// </summary>
/// <param name="Capture">How it captures.</param>
/// <param name="RemapDepth">Whether it maps clip z from [-w, w] to [0, w].</param>
/// <param name="FragColorTargets">The number of locations, from 0, that <c>gl_FragColor</c> goes to.</param>
/// <param name="MaxPointSize">The upper clamp of <c>gl_PointSize</c>.</param>
/// <param name="OmitPosition">Whether nothing is rasterized, so that it needs no position.</param>
/// <param name="ClampsShadowReferences">Whether lookups obey <see cref="PushConstantLayout.ClampedShadows"/>.</param>
/// <param name="DefaultBlock">Where the default uniforms are.</param>
/// <param name="Blend">The advanced blending that the fragment stage does.</param>
/// <param name="HasBaseInstance">Whether a draw may have a base instance, which <c>gl_InstanceID</c> omits.</param>
/// <param name="ShadesSamples">
/// Whether all varyings are interpolated at each sample. Vulkan's sample shading alone may leave them at the centre.
/// </param>
/// <param name="ClipDistances">A bit for each clip distance that is enabled.</param>
/// <param name="Reads">The targets that the fragment stage can read. It gets zeros from others.</param>
public readonly record struct SpirvOptions(
    CaptureCode Capture,
    bool RemapDepth,
    int FragColorTargets,
    float MaxPointSize,
    bool OmitPosition = false,
    bool ClampsShadowReferences = false,
    UniformSource DefaultBlock = UniformSource.UniformBuffer,
    ShaderBlend Blend = default,
    bool HasBaseInstance = false,
    bool ShadesSamples = false,
    byte ClipDistances = 0,
    TargetReads Reads = default);

/// <summary>Byte offsets of the push constants that generated code reads.</summary>
public static class PushConstantLayout
{
    /// <summary>A <c>vec4</c>: near, far, far minus near, and zero.</summary>
    public const int DepthRange = 0;

    /// <summary>A <c>uvec4</c>: where the draw's first vertex goes in each capture buffer, in 32-bit words.</summary>
    public const int CaptureBase = 16;

    /// <summary>An <c>int</c>: the draw's first vertex.</summary>
    public const int FirstVertex = 32;

    /// <summary>A <c>uint</c>: the vertices captured from each instance. Zero turns capture off.</summary>
    public const int CapturedVertices = 36;

    /// <summary>
    /// A <c>uvec2</c> of 64 bits. If bit n is set, the shadow sampler with descriptor binding n clamps its reference
    /// to [0, 1], as GL does for fixed-point depth and Vulkan does not where that depth is stored as floats.
    /// </summary>
    public const int ClampedShadows = 40;

    /// <summary>
    /// A <c>uvec2</c> with one byte for each atomic counter binding point, lowest first: the 32-bit words to add to
    /// the offset of each counter there. GL lets a counter buffer start at any multiple of 4, and Vulkan does not.
    /// </summary>
    public const int CounterOffsets = 48;

    /// <summary>The binding points that <see cref="CounterOffsets"/> has room for.</summary>
    public const int CounterBindings = 8;

    /// <summary>An <c>int</c>: the samples in a pixel of the framebuffer, and 1 if it is not multisampled.</summary>
    public const int SampleCount = 56;

    /// <summary>A <c>uint</c>: the framebuffer's last layer, and 0 if it is not layered.</summary>
    public const int LastLayer = 60;

    /// <summary>As <see cref="ClampedShadows"/>, for the bindings from 64 on.</summary>
    public const int MoreClampedShadows = 64;

    public const int Size = 72;
}
