using System.Numerics;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>The implementation-dependent values of ES 3.2 chapter 21 on one device, under their GL names.</summary>
internal sealed class GlLimits
{
    /// <summary>The one program binary format. Applications store this number, so it never changes.</summary>
    public const GLenum ProgramBinaryFormat = (GLenum)0x4756;

    // The least that ES 3.1 and Vulkan allow.
    public const int MaxVertexAttribStride = 2048;
    public const int MaxVertexAttribRelativeOffset = 2047;

    private const int LargestTexelBytes = 16;

    public GlLimits(GpuDevice device, Settings settings, GlExtensions extensions)
    {
        DeviceLimits limits = device.Limits;
        Version = VersionTable.Offered(device, settings);
        Stages = StageTable.Offered(Version, extensions);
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
            Math.Min(DeviceLimits.MaxSamplers, int.PopCount((int)Stages) * limits.SamplersPerStage);
        MaxElementIndex = limits.MaxIndex;
        MaxSamples = FormatTable.MaxSamples(device);
        SubpixelBits = limits.SubPixelBits;
        MaxPointSize = limits.MaxPointSize;
        MaxLineWidth = limits.MaxLineWidth;
        MaxTextureLodBias = limits.MaxLodBias;
        MaxTextureMaxAnisotropy = limits.MaxAnisotropy;
        UniformBufferOffsetAlignment = limits.UniformBufferAlignment;
        ShaderStorageBufferOffsetAlignment = limits.Storage.BufferAlignment;
        MaxVertexStreams = Stages.HasFlag(StageMask.Geometry) ? limits.MaxVertexStreams : 1;
        Compiler = ShaderLimits.Of(this, limits, settings, extensions);
    }

    /// <summary>That of every context on the device.</summary>
    public GlVersion Version { get; }

    public bool HasEs31 => Version >= GlVersion.Es31;

    /// <summary>Those that a shader can be made for.</summary>
    public StageMask Stages { get; }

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

    public int MaxVertexStreams { get; }

    // Level counts follow from these sizes, so they are powers of two.
    private static int MipmapLimit(int size) => 1 << BitOperations.Log2((uint)Math.Min(size, 16384));
}
