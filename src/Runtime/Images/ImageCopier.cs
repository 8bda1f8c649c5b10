using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Images;

/// <summary>
/// Moves pixels between flat images: by a transfer where their bits stay as they are, and otherwise by drawing.
/// Vulkan's own blit takes whole source coordinates, so it cannot keep the scale of a clipped rectangle.
/// </summary>
internal sealed class ImageCopier(Caller caller, InternalDraws draws)
{
    public void Copy(
        in ImageLevel source, in ImageLevel destination, Aspect aspects, in BlitMapping mapping,
        bool linear)
    {
        if (mapping.Destination.IsEmpty)
        {
            return;
        }

        bool keepsBits = mapping.IsShift && aspects == destination.Format.Aspects && KeepsBits(source, destination);
        bool canSample = source.Samples == 0 && source.Image.Description.Kind != ImageKind.Volume;
        bool needsSnapshot = keepsBits ? source.IsAt(destination) : !canSample || source.Image == destination.Image;
        ImageLevel snapshot = needsSnapshot
            ? Snapshot(source, mapping.IsShift ? mapping.Source : source.Area)
            : default;
        using (snapshot.Store)
        {
            ImageLevel from = needsSnapshot ? snapshot : source;
            if (keepsBits)
            {
                Transfer(from, mapping.Source, destination, mapping.Destination);
            }
            else
            {
                Draw(from, destination, aspects, mapping, linear && !mapping.IsShift);
            }
        }

        destination.Written(caller.Changes);
    }

    /// <summary>A single-sampled copy of an area, at the same coordinates. The caller disposes its store.</summary>
    public ImageLevel Snapshot(in ImageLevel source, RenderArea area)
    {
        ImageLevel copy = ImageLevel.Allocate(caller.Gpu, source.Format, area.X + area.Width, area.Y + area.Height);
        try
        {
            Transfer(source, area, copy, area);
            return copy;
        }
        catch
        {
            copy.Store!.Dispose();
            throw;
        }
    }

    // An alpha channel that only the storage has must stay 1, and a texture of alpha alone keeps it in red.
    private static bool KeepsBits(in ImageLevel source, in ImageLevel destination) =>
        source.Image.Format == destination.Image.Format &&
        (source.Image.Description.OpaqueAlpha || !destination.Image.Description.OpaqueAlpha) &&
        SourceChannels(destination.Format) == default;

    private static Swizzle SourceChannels(InternalFormat destination) => destination.Native.Format switch
    {
        GL_ALPHA => default(Swizzle) with { Red = Channel.Alpha },
        GL_LUMINANCE_ALPHA => default(Swizzle) with { Green = Channel.Alpha },
        _ => default,
    };

    private void Transfer(
        in ImageLevel source, RenderArea from, in ImageLevel destination, RenderArea to)
    {
        if (source.Samples > 0)
        {
            caller.Recorder.Images.Resolve(
                source.Image, source.Region(from), destination.Image, destination.Region(to));
        }
        else
        {
            caller.Recorder.Images.Copy(source.Image, source.Region(from), destination.Image, destination.Region(to));
        }
    }

    private void Draw(
        in ImageLevel source, in ImageLevel destination, Aspect aspects, in BlitMapping mapping,
        bool linear)
    {
        var view = new ViewDescription(source.Level, 1, SourceChannels(destination.Format), source.Layer);
        ImageView target = destination.Target();
        ImageView? If(Aspect aspect) => aspects.HasFlag(aspect) ? target : null;
        var targets = new RenderTargets(
            [If(Aspect.Color)], If(Aspect.Depth), If(Aspect.Stencil), destination.Size.Width, destination.Size.Height);
        if (aspects.HasFlag(Aspect.Color))
        {
            linear &= caller.Gpu.Supports(source.Image.Format, FormatUse.Filtered);
            draws.BlitColor(source.Image.GetView(view), targets, mapping, linear);
        }

        if (aspects.HasFlag(Aspect.Depth))
        {
            draws.BlitDepth(source.Image.GetView(view), targets, mapping);
        }

        if (aspects.HasFlag(Aspect.Stencil))
        {
            draws.BlitStencil(source.Image.GetView(view with { Stencil = true }), targets, mapping);
        }
    }
}
