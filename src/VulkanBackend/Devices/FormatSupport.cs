using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>What an image format can be used for. Copies work with every supported format.</summary>
[Flags]
public enum FormatUse
{
    None = 0,
    Sampled = 1 << 0,
    Filtered = 1 << 1,

    /// <summary>As a colour, depth or stencil target, whichever the format is.</summary>
    Target = 1 << 2,
    Blended = 1 << 3,
    BlitSource = 1 << 4,
    BlitDestination = 1 << 5,

    /// <summary>As the texels of a buffer, which shaders fetch.</summary>
    BufferTexels = 1 << 6,
}

/// <summary>Remembers what the device can do with each format, less what is disabled.</summary>
internal sealed unsafe class FormatSupport(DeviceFacts facts, Feature features)
{
    private const int CoreFormatCount = (int)Format.Astc12x12SrgbBlock + 1;

    // Zero stands for "not asked yet". Threads that race write the same answer.
    private const int Known = 1 << 30;
    private const int VertexInput = 1 << 29;

    private readonly int[] _answers = new int[CoreFormatCount];

    public FormatUse Uses(ImageFormat format) => (FormatUse)(Answer((Format)format) & ~(Known | VertexInput));

    public bool Supports(VertexFormat format) => (Answer(format.Vulkan) & VertexInput) != 0;

    public int SampleCounts(ImageFormat format)
    {
        FormatUse uses = Uses(format);
        ImageFormatProperties properties;
        return uses.HasFlag(FormatUse.Target) && facts.Api.GetPhysicalDeviceImageFormatProperties(
            facts.Handle, (Format)format, ImageType.Type2D, ImageTiling.Optimal,
            UsageOf(format, uses.HasFlag(FormatUse.Sampled), target: true), 0, &properties) == Result.Success
            ? (int)(properties.SampleCounts & facts.Limits.FramebufferColorSampleCounts)
            : 0;
    }

    public static ImageUsageFlags UsageOf(ImageFormat format, bool sampled, bool target)
    {
        ImageUsageFlags attachment = format.Info() is { HasDepth: false, HasStencil: false }
            ? ImageUsageFlags.ColorAttachmentBit
            : ImageUsageFlags.DepthStencilAttachmentBit;
        return ImageUsageFlags.TransferSrcBit | ImageUsageFlags.TransferDstBit
            | (sampled ? ImageUsageFlags.SampledBit : 0) | (target ? attachment : 0);
    }

    private int Answer(Format format)
    {
        if (format == Format.Undefined || (int)format >= CoreFormatCount || !features.HasFlag(FeatureOf(format)))
        {
            return 0;
        }

        ref int answer = ref _answers[(int)format];
        return answer != 0 ? answer : answer = Ask(format);
    }

    private int Ask(Format format)
    {
        FormatProperties properties = facts.FormatProperties(format);
        FormatUse If(FormatFeatureFlags flags, FormatUse use) =>
            (properties.OptimalTilingFeatures & flags) != 0 ? use : 0;
        FormatUse uses = If(FormatFeatureFlags.SampledImageBit, FormatUse.Sampled)
            | If(FormatFeatureFlags.SampledImageFilterLinearBit, FormatUse.Filtered)
            | If(FormatFeatureFlags.ColorAttachmentBit | FormatFeatureFlags.DepthStencilAttachmentBit, FormatUse.Target)
            | If(FormatFeatureFlags.ColorAttachmentBlendBit, FormatUse.Blended)
            | If(FormatFeatureFlags.BlitSrcBit, FormatUse.BlitSource)
            | If(FormatFeatureFlags.BlitDstBit, FormatUse.BlitDestination);
        uses |= properties.BufferFeatures.HasFlag(FormatFeatureFlags.UniformTexelBufferBit)
            && (features.HasFlag(Feature.Rgb32Texels) || ((ImageFormat)format).Info().BlockBytes != 12)
            ? FormatUse.BufferTexels
            : 0;
        bool feedsVertices = properties.BufferFeatures.HasFlag(FormatFeatureFlags.VertexBufferBit);
        return Known | (int)uses | (feedsVertices ? VertexInput : 0);
    }

    private static Feature FeatureOf(Format format) => format switch
    {
        Format.D24UnormS8Uint or Format.X8D24UnormPack32 => Feature.D24S8,
        >= Format.Astc4x4UnormBlock => Feature.Astc,
        >= Format.Etc2R8G8B8UnormBlock => Feature.Etc2,
        >= Format.BC1RgbUnormBlock => Feature.S3tc,
        _ => Feature.None,
    };
}
