using System.Numerics;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>The implementation-dependent values of ES 3.1 chapter 20 on one device, under their GL names.</summary>
internal sealed class GlLimits
{
    /// <summary>The one program binary format. Applications store this number, so it never changes.</summary>
    public const GLenum ProgramBinaryFormat = (GLenum)0x4756;

    // The least that ES 3.1 and Vulkan allow.
    public const int MaxVertexAttribStride = 2048;
    public const int MaxVertexAttribRelativeOffset = 2047;

    // gl_Position and gl_PointSize count against Vulkan's interface limits, and so do their captured copies.
    private const int BuiltInVectors = 2;

    private const int LargestTexelBytes = 16;

    public GlLimits(GpuDevice device, Settings settings, GlExtensions extensions)
    {
        DeviceLimits limits = device.Limits;
        Version = VersionTable.Offered(device, settings);
        int stages = 2 + (extensions.Has(ExtensionTable.GeometryShader) ? 1 : 0)
            + (extensions.Has(ExtensionTable.TessellationShader) ? 2 : 0);
        MaxVertexAttribs = limits.VertexAttributes;
        MaxTextureSize = MipmapLimit(limits.MaxImageSize2D);
        MaxCubeMapTextureSize = MipmapLimit(limits.MaxImageSizeCube);
        Max3DTextureSize = MipmapLimit(limits.MaxImageSize3D);
        MaxArrayTextureLayers = limits.MaxImageLayers;
        MaxFramebufferLayers = limits.MaxTargetLayers;
        MaxTextureBufferSize = (int)Math.Min(limits.MaxTexelBufferElements, limits.MaxObjectBytes / LargestTexelBytes);
        TextureBufferOffsetAlignment = limits.TexelBufferAlignment;
        MaxViewportSize = limits.MaxViewportSize;
        MaxDrawBuffers = limits.MaxColorTargets;
        MaxCombinedTextureImageUnits =
            (HasEs31 ? stages + 1 : stages) * limits.SamplersPerStage;
        MaxElementIndex = limits.MaxIndex;
        MaxSamples = FormatTable.MaxSamples(device);
        SubpixelBits = limits.SubPixelBits;
        MaxPointSize = limits.MaxPointSize;
        MaxLineWidth = limits.MaxLineWidth;
        MaxTextureLodBias = limits.MaxLodBias;
        MaxTextureMaxAnisotropy = limits.MaxAnisotropy;
        UniformBufferOffsetAlignment = limits.UniformBufferAlignment;

        // The packing rules fit four float arrays side by side in one vector, where std140 takes four vectors.
        int uniformVectors = limits.MaxUniformBlockSize / (4 * 16);
        int interfaceVectors = Math.Min(limits.MaxVertexOutputComponents, limits.MaxFragmentInputComponents) / 4;
        int varyingVectors = Math.Clamp(interfaceVectors - (2 * BuiltInVectors), 16, 32);
        int capturedComponents = Math.Min(limits.MaxCaptureBytesPerVertex / sizeof(float), 4 * varyingVectors);
        var eachStage = new StageLimits(
            uniformVectors, DeviceLimits.MaxUniformBlocksPerStage, limits.SamplersPerStage,
            InputVectors: varyingVectors, OutputVectors: varyingVectors);
        Compiler = new CompilerLimits
        {
            IsStrict = settings.IsStrict,
            RelaxesPrecision = settings.RelaxesPrecision,
            Stages = [.. Enumerable.Repeat(eachStage, ShaderStages.Count)],
            MaxVertexAttribs = MaxVertexAttribs,
            MaxVaryingVectors = varyingVectors,
            MaxCombinedTextureImageUnits = MaxCombinedTextureImageUnits,
            MaxDrawBuffers = MaxDrawBuffers,
            MinProgramTexelOffset = limits.MinTexelOffset,
            MaxProgramTexelOffset = limits.MaxTexelOffset,
            MaxCombinedUniformBlocks = stages * DeviceLimits.MaxUniformBlocksPerStage,
            MaxUniformBlockSize = limits.MaxUniformBlockSize,
            MaxTransformFeedbackInterleavedComponents = capturedComponents,
            MaxTransformFeedbackSeparateAttribs = MaxTransformFeedbackSeparateAttribs,
            MaxTransformFeedbackSeparateComponents = capturedComponents,
            DeviceOutputLocations = Math.Max(varyingVectors, (limits.MaxVertexOutputComponents / 4) - BuiltInVectors),
        };
        Compiler = HasEs31 ? WithEs31(Compiler, limits) : Compiler;
        ShaderStorageBufferOffsetAlignment = limits.Storage.BufferAlignment;
    }

    /// <summary>That of every context on the device.</summary>
    public GlVersion Version { get; }

    public bool HasEs31 => Version >= GlVersion.Es31;

    /// <summary>The limits that bear on shaders.</summary>
    public CompilerLimits Compiler { get; }

    public int MaxVertexAttribs { get; }

    public int MaxTextureSize { get; }

    public int MaxCubeMapTextureSize { get; }

    public int Max3DTextureSize { get; }

    public int MaxArrayTextureLayers { get; }

    public int MaxFramebufferLayers { get; }

    public int MaxTextureBufferSize { get; }

    public int TextureBufferOffsetAlignment { get; }

    public int MaxRenderbufferSize => MaxTextureSize;

    /// <summary>Both values of MAX_VIEWPORT_DIMS.</summary>
    public int MaxViewportSize { get; }

    public int MaxDrawBuffers { get; }

    public int MaxColorAttachments => MaxDrawBuffers;

    public long MaxElementIndex { get; }

    public int MaxSamples { get; }

    public int SubpixelBits { get; }

    public float MaxPointSize { get; }

    public float MaxLineWidth { get; }

    public float MaxTextureLodBias { get; }

    public float MaxTextureMaxAnisotropy { get; }

    public int MaxCombinedTextureImageUnits { get; }

    public int MaxUniformBufferBindings { get; } = 72;

    public int UniformBufferOffsetAlignment { get; }

    public int ShaderStorageBufferOffsetAlignment { get; }

    public int MaxTransformFeedbackSeparateAttribs { get; } = DeviceLimits.MaxCaptureBuffers;

    private CompilerLimits WithEs31(CompilerLimits es30, DeviceLimits device)
    {
        const int CountersPerStage = 2048;
        StorageLimits storage = device.Storage;

        // With two stages' uniforms and the capture buffers, a program's buffers fit the back end's 64 slots.
        int counterBuffers =
            storage.BuffersPerStage >= 16 ? PushConstantLayout.CounterBindings : storage.BuffersPerStage / 4;
        int blocks = storage.BuffersPerStage - counterBuffers;
        bool[] stores =
            [.. Enumerable.Repeat(storage.InVertexShaders, 4), storage.InFragmentShaders, storage.HasCompute];
        StageLimits storing = es30.Stages[0] with
        {
            StorageBlocks = blocks,
            AtomicCounters = CountersPerStage,
            AtomicCounterBuffers = counterBuffers,
            Images = storage.ImagesPerStage,
        };
        int stages = 2;
        int counterBindings = Math.Min(stages * counterBuffers, PushConstantLayout.CounterBindings);
        return es30 with
        {
            MaxVersion = 310,
            Stages = Array.ConvertAll(stores, can => can ? storing : es30.Stages[0]),
            MinProgramTextureGatherOffset = device.GatherOffsets.Min,
            MaxProgramTextureGatherOffset = device.GatherOffsets.Max,
            MaxUniformLocations = (stages * 4 * storing.UniformVectors) + MaxCombinedTextureImageUnits,
            MaxUniformBufferBindings = MaxUniformBufferBindings,
            MaxShaderStorageBufferBindings = stages * blocks,
            MaxCombinedShaderStorageBlocks = stages * blocks,
            MaxShaderStorageBlockSize = storage.MaxBufferRange,
            MaxAtomicCounterBufferBindings = counterBindings,
            MaxAtomicCounterBufferSize = stages * CountersPerStage * sizeof(uint),
            MaxCombinedAtomicCounterBuffers = counterBindings,
            MaxCombinedAtomicCounters = stages * storing.AtomicCounters,
            MaxImageUnits = stages * storage.ImagesPerStage,
            MaxCombinedImageUniforms = stages * storage.ImagesPerStage,
            MaxCombinedShaderOutputResources =
                Math.Min(storage.OutputResources, (stages * (blocks + storage.ImagesPerStage)) + MaxDrawBuffers),
            MaxComputeWorkGroupCount = new(storage.MaxGroupCount.X, storage.MaxGroupCount.Y, storage.MaxGroupCount.Z),
            MaxComputeWorkGroupSize = new(storage.MaxGroupSize.X, storage.MaxGroupSize.Y, storage.MaxGroupSize.Z),
            MaxComputeWorkGroupInvocations = storage.MaxGroupInvocations,
            MaxComputeSharedMemorySize = storage.MaxSharedBytes,
        };
    }

    // Level counts follow from these sizes, so they are powers of two.
    private static int MipmapLimit(int size) => 1 << BitOperations.Log2((uint)Math.Min(size, 16384));
}
