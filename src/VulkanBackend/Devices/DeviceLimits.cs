namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>The limits of a device, and those that the back end adds.</summary>
public sealed unsafe class DeviceLimits
{
    /// <summary>The most on any device; <see cref="VertexAttributes"/> is this one's.</summary>
    public const int MaxVertexAttributes = 32;
    internal const int MaxPushedBytes = 256;
    public const int MaxColors = 8;
    public const int MaxCaptureBuffers = 4;

    public const int MaxUniformBlocksPerStage = 12;

    /// <summary>What Vulkan promises of every device that tessellates.</summary>
    public const int MaxPatchVertices = 32;

    /// <summary>What Vulkan promises of every device.</summary>
    public const int MaxViews = 6;

    /// <summary>Of all stages together: what Vulkan promises for one descriptor set.</summary>
    public const int MaxSamplers = 96;

    // The images of two stages are one 64-bit mask.
    private const int MaxSamplersPerStage = 32;

    internal DeviceLimits(DeviceFacts facts, Feature features)
    {
        ref readonly PhysicalDeviceLimits limits = ref facts.Limits;
        int framebuffer = Clamp(Math.Min(limits.MaxFramebufferWidth, limits.MaxFramebufferHeight));
        MaxImageSize2D = Math.Min(framebuffer, Clamp(limits.MaxImageDimension2D));
        MaxImageSizeCube = Math.Min(framebuffer, Clamp(limits.MaxImageDimensionCube));
        MaxImageSize3D = Clamp(limits.MaxImageDimension3D);
        MaxImageLayers = Clamp(limits.MaxImageArrayLayers);
        MaxTargetLayers = Clamp(limits.MaxFramebufferLayers);
        MaxTexelBufferElements = Clamp(limits.MaxTexelBufferElements);
        TexelBufferAlignment = (int)limits.MinTexelBufferOffsetAlignment;
        MaxViewportSize = Clamp(Math.Min(limits.MaxViewportDimensions[0], limits.MaxViewportDimensions[1]));
        ViewportBounds = (limits.ViewportBoundsRange[0], limits.ViewportBoundsRange[1]);
        MaxColorTargets = Math.Min(MaxColors, Clamp(limits.MaxColorAttachments));
        SubPixelBits = (int)limits.SubPixelPrecisionBits;
        MaxUniformBlockSize = Math.Min(65536, Clamp(limits.MaxUniformBufferRange));
        UniformBufferAlignment = (int)limits.MinUniformBufferOffsetAlignment;
        DefaultUniformAlignment = Math.Max(16, features.HasFlag(Feature.SpareUniformBuffer)
            ? UniformBufferAlignment
            : Math.Max(UniformBufferAlignment, (int)limits.MinStorageBufferOffsetAlignment));
        MaxPushedUniformSize = features.HasFlag(Feature.PushedUniforms)
            ? Math.Min(MaxPushedBytes, Clamp(limits.MaxPushConstantsSize))
            : 0;
        MaxVertexOutputComponents = Clamp(limits.MaxVertexOutputComponents);
        MaxFragmentInputComponents = Clamp(limits.MaxFragmentInputComponents);
        VertexAttributes = Math.Min(
            MaxVertexAttributes, Clamp(Math.Min(limits.MaxVertexInputAttributes, limits.MaxVertexInputBindings)));
        SamplersPerStage = Math.Min(
            MaxSamplersPerStage,
            Clamp(Math.Min(limits.MaxPerStageDescriptorSamplers, limits.MaxPerStageDescriptorSampledImages)));
        MaxIndex = Math.Min(limits.MaxDrawIndexedIndexValue, uint.MaxValue - 1);
        MaxVertexStride = Clamp(limits.MaxVertexInputBindingStride);
        MaxDivisor = features.HasFlag(Feature.AttributeDivisor) ? facts.Properties.Divisor.MaxVertexAttribDivisor : 1;
        MaxPointSize = facts.Features.Core.Features.LargePoints ? limits.PointSizeRange[1] : 1;
        MaxLineWidth = facts.Features.Core.Features.WideLines ? limits.LineWidthRange[1] : 1;
        MaxAnisotropy = features.HasFlag(Feature.Anisotropy) ? Math.Min(16, limits.MaxSamplerAnisotropy) : 1;
        MaxLodBias = limits.MaxSamplerLodBias;
        MinTexelOffset = limits.MinTexelOffset;
        MaxTexelOffset = Clamp(limits.MaxTexelOffset);
        Storage = new StorageLimits(facts, features);
        Primitives = new PrimitiveLimits(limits);
        InterpolationOffsets =
            (limits.MinInterpolationOffset, limits.MaxInterpolationOffset, (int)limits.SubPixelInterpolationOffsetBits);
        LineWidthGranularity = limits.LineWidthGranularity;
        GatherOffsets = (limits.MinTexelGatherOffset, Clamp(limits.MaxTexelGatherOffset));
        SampleCountsWithoutTargets = (int)limits.FramebufferNoAttachmentsSampleCounts;
        HasIntegerSamples = limits.SampledImageIntegerSampleCounts.HasFlag(SampleCountFlags.Count4Bit);
        HasStandardSamplePositions = limits.StandardSampleLocations;
        TimestampBits = features.HasFlag(Feature.Timestamps) ? (int)facts.TimestampBits : 0;

        // Larger objects would overflow the 32-bit sizes of some drivers, and of a span.
        MaxObjectBytes = (long)Math.Min(int.MaxValue - 4095, facts.Properties.Vulkan13.MaxBufferSize);

        PhysicalDeviceTransformFeedbackPropertiesEXT capture = facts.Properties.Capture;
        MaxVertexStreams = features.HasFlag(Feature.CaptureStreams)
            ? Math.Min(MaxCaptureBuffers, Clamp(capture.MaxTransformFeedbackStreams))
            : 1;
        CaptureUsesOutputs = features.HasFlag(Feature.TransformFeedback);
        MaxCaptureBytesPerVertex = CaptureUsesOutputs
            ? Clamp(Math.Min(
                capture.MaxTransformFeedbackStreamDataSize,
                Math.Min(capture.MaxTransformFeedbackBufferDataSize, capture.MaxTransformFeedbackBufferDataStride)))
            : MaxVertexOutputComponents * sizeof(float);
    }

    public int MaxImageSize2D { get; }

    public int MaxImageSizeCube { get; }

    public int MaxImageSize3D { get; }

    public int MaxImageLayers { get; }

    public int MaxTargetLayers { get; }

    public int MaxTexelBufferElements { get; }

    public int TexelBufferAlignment { get; }

    public int MaxViewportSize { get; }

    public (float Min, float Max) ViewportBounds { get; }

    public int MaxColorTargets { get; }

    public int SubPixelBits { get; }

    public int MaxUniformBlockSize { get; }

    public int UniformBufferAlignment { get; }

    /// <summary>The alignment of streamed uniforms, whichever kind of buffer they are read from.</summary>
    public int DefaultUniformAlignment { get; }

    /// <summary>The most bytes of uniforms that a program can take with no buffer.</summary>
    public int MaxPushedUniformSize { get; }

    public int MaxVertexOutputComponents { get; }

    public int MaxFragmentInputComponents { get; }

    public int VertexAttributes { get; }

    public int SamplersPerStage { get; }

    /// <summary>The largest index that names a vertex.</summary>
    public uint MaxIndex { get; }

    public int MaxVertexStride { get; }

    public uint MaxDivisor { get; }

    public float MaxPointSize { get; }

    public float MaxLineWidth { get; }

    public float LineWidthGranularity { get; }

    public float MaxAnisotropy { get; }

    public float MaxLodBias { get; }

    public int MinTexelOffset { get; }

    public int MaxTexelOffset { get; }

    /// <summary>Zero without <see cref="Feature.Timestamps"/>.</summary>
    public int TimestampBits { get; }

    /// <summary>The size of the largest buffer or image.</summary>
    public long MaxObjectBytes { get; }

    /// <summary>What one vertex can capture, in all buffers together.</summary>
    public int MaxCaptureBytesPerVertex { get; }

    /// <summary>Whether captured values count against <see cref="MaxVertexOutputComponents"/>.</summary>
    public bool CaptureUsesOutputs { get; }

    /// <summary>What shaders can write to, and the sizes of compute work.</summary>
    public StorageLimits Storage { get; }

    public PrimitiveLimits Primitives { get; }

    /// <summary>1 without <see cref="Feature.CaptureStreams"/>, and at most 4.</summary>
    public int MaxVertexStreams { get; }

    /// <summary>How far from a pixel's centre an input can be interpolated, and with how many fraction bits.</summary>
    public (float Min, float Max, int Bits) InterpolationOffsets { get; }

    /// <summary>Zero on a device whose gathers take no offsets.</summary>
    public (int Min, int Max) GatherOffsets { get; }

    /// <summary>The sample counts of a pass without targets, as a mask: bit value 4 means four samples.</summary>
    public int SampleCountsWithoutTargets { get; }

    /// <summary>Whether an image of integers can have four samples.</summary>
    public bool HasIntegerSamples { get; }

    public bool HasStandardSamplePositions { get; }

    private static int Clamp(uint limit) => (int)Math.Min(limit, int.MaxValue);
}
