using GlesOnVk.Runtime.Images;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Textures;

/// <summary>
/// What a shader samples in place of an incomplete texture: (0, 0, 0, 1), or 0 from a shadow sampler.
/// </summary>
internal sealed class PlaceholderTextures(GpuDevice device)
{
    private const int ShadowFormat = 3;

    // Every device has this count.
    private const int Samples = 4;

    private readonly ImageView?[] _views = new ImageView?[TextureUnits.Kinds * Formats.Length];

    // One for each kind of number, and then the one for shadow samplers.
    private static ReadOnlySpan<ImageFormat> Formats =>
        [ImageFormat.R8G8B8A8Unorm, ImageFormat.R8G8B8A8Sint, ImageFormat.R8G8B8A8Uint, ImageFormat.D16Unorm];

    public static ImageFormat FormatOf(NumberKind numbers) => Formats[(int)numbers];

    public SampledImage Get(ImageKind kind, NumberKind numbers, bool isShadow)
    {
        int format = isShadow ? ShadowFormat : (int)numbers;
        ImageView view = _views[((int)kind * Formats.Length) + format] ??= Create(kind, Formats[format]);
        return new SampledImage(
            view, new GpuSampler(default(SamplerDescription) with { Compare = isShadow ? Comparison.Never : null }));
    }

    public void Release() => Array.ForEach(_views, view => view?.Image.Dispose());

    private ImageView Create(ImageKind kind, ImageFormat format)
    {
        int layers = kind.HasFaces() ? ImageSize.CubeFaces : 1;
        bool hasSamples = kind.HasSamples();
        GpuImage image = device.CreateImage(
            new ImageDescription(kind, format, 1, 1, layers, Samples: hasSamples ? Samples : 1, OpaqueAlpha: true));
        try
        {
            // Samples can only be fetched, and nearly every fetch is beyond the one texel.
            return image.GetView(
                new ViewDescription(0, 1, default(Swizzle) with { Alpha = hasSamples ? Channel.One : Channel.Same }));
        }
        catch
        {
            image.Dispose();
            throw;
        }
    }
}
