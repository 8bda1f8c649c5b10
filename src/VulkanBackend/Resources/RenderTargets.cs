using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>A choice among <see cref="RenderTargets"/>. Colour target n is bit n.</summary>
[Flags]
public enum TargetMask
{
    None = 0,
    Colors = 0xFF,
    Depth = 1 << 8,
    Stencil = 1 << 9,
}

/// <summary>What a clear writes. The colour's four words are floats or integers, as the target is.</summary>
public readonly record struct ClearValues(
    uint Red, uint Green, uint Blue, uint Alpha, float Depth = 0, byte Stencil = 0)
{
    internal ClearValue DepthStencil => new(depthStencil: new ClearDepthStencilValue(Depth, Stencil));

    internal ClearValue ColorFor(GpuImage image)
    {
        uint one = image.Format.Info().Kind == NumberKind.Float ? BitConverter.SingleToUInt32Bits(1) : 1;
        return new ClearValue(new ClearColorValue
        {
            Uint32_0 = Red,
            Uint32_1 = Green,
            Uint32_2 = Blue,
            Uint32_3 = image.Description.OpaqueAlpha ? one : Alpha,
        });
    }
}

/// <summary>The images that draws write to. Immutable.</summary>
public sealed class RenderTargets
{
    public const int MaxColors = DeviceLimits.MaxColors;

    internal const int DepthSlot = MaxColors;
    internal const int StencilSlot = DepthSlot + 1;

    private readonly ImageView?[] _colors;

    /// <param name="colors">From <see cref="GpuImage.GetTarget"/>; null drops that fragment output.</param>
    /// <param name="depth">The depth target, or null.</param>
    /// <param name="stencil">The stencil target, or null. With a depth target, the same view.</param>
    /// <param name="width">No more than any of the images has; likewise the height.</param>
    /// <param name="height">The height.</param>
    /// <param name="samples">Those of each pixel. An image with only one is resolved to as each pass ends.</param>
    /// <param name="layers">No more than any of the images has.</param>
    /// <param name="areViews">Whether each draw goes to all the layers.</param>
    public RenderTargets(
        ReadOnlySpan<ImageView?> colors, ImageView? depth, ImageView? stencil, int width, int height, int samples = 1,
        int layers = 1,
        bool areViews = false)
    {
        while (colors is [.., null])
        {
            colors = colors[..^1];
        }

        _colors = colors.ToArray();
        Depth = depth;
        Stencil = stencil;
        Samples = samples;
        Layers = layers;
        ViewCount = areViews ? layers : 1;
        Area = new RenderArea(0, 0, width, height);
        List<ImageView> views = [];
        TargetFormats formats = default;
        for (int slot = 0; slot <= StencilSlot; slot++)
        {
            if (this[slot] is { } view)
            {
                views.Add(view);
                formats[slot] = (byte)view.Image.Format;
                Describe(slot, view);
            }
        }

        Views = [.. views];
        HasImplicitSamples = Array.Exists(Views, view => view.Image.Description.Samples < Samples);
        Formats = formats;
    }

    /// <summary>No images at all, for draws that only capture.</summary>
    public static RenderTargets None { get; } = new([], null, null, 1, 1);

    public ReadOnlySpan<ImageView?> Colors => _colors;

    public ImageView? Depth { get; }

    public ImageView? Stencil { get; }

    public RenderArea Area { get; }

    public int Samples { get; private set; }

    public int Layers { get; }

    public int ViewCount { get; }

    public TargetMask Present { get; private set; }

    /// <summary>The same images, drawn to with no more samples than any of them has.</summary>
    public RenderTargets WithoutImplicitSamples => field ??= HasImplicitSamples
        ? new(_colors, Depth, Stencil, Area.Width, Area.Height, samples: 1, Layers, ViewCount > 1)
        : this;

    internal ImageView[] Views { get; }

    internal bool HasImplicitSamples { get; }

    internal TargetFormats Formats { get; }

    /// <summary>Four bits for each colour target.</summary>
    internal uint WritableChannels { get; private set; }

    /// <summary>One bit for each colour target.</summary>
    internal byte Blendable { get; private set; }

    /// <summary>The target that a bit of a <see cref="TargetMask"/> stands for.</summary>
    internal ImageView? this[int slot] =>
        slot < _colors.Length ? _colors[slot] : slot == DepthSlot ? Depth : slot == StencilSlot ? Stencil : null;

    internal static ImageAspectFlags AspectAt(int slot) => slot switch
    {
        DepthSlot => ImageAspectFlags.DepthBit,
        StencilSlot => ImageAspectFlags.StencilBit,
        _ => ImageAspectFlags.ColorBit,
    };

    internal bool IsSameAs(RenderTargets other)
    {
        if (other == this)
        {
            return true;
        }

        bool same = Area == other.Area && Depth == other.Depth && Stencil == other.Stencil
            && Samples == other.Samples && Layers == other.Layers && ViewCount == other.ViewCount
            && _colors.Length == other._colors.Length;
        for (int i = 0; same && i < _colors.Length; i++)
        {
            same = _colors[i] == other._colors[i];
        }

        return same;
    }

    private void Describe(int slot, ImageView view)
    {
        GpuImage image = view.Image;
        Samples = Math.Max(Samples, image.Description.Samples);
        Present |= (TargetMask)(1 << slot);
        if (slot < MaxColors)
        {
            WritableChannels |= (image.Description.OpaqueAlpha ? 0x7u : 0xFu) << (4 * slot);
            bool blends = image.Format.Info().Kind == NumberKind.Float
                && image.Device.Supports(image.Format, FormatUse.Blended);
            Blendable |= (byte)(blends ? 1 << slot : 0);
        }
    }
}

/// <summary>The VkFormat of each colour target, then of depth, then of stencil. Core formats fit a byte.</summary>
[InlineArray(RenderTargets.MaxColors + 2)]
internal struct TargetFormats
{
    private byte _first;
}
