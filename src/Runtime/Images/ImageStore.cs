using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Images;

/// <summary>A device image that lives while a texture level, renderbuffer or EGL image has its texels in it.</summary>
internal sealed class ImageStore : IDisposable
{
    // Atomic, because an EGL image is destroyed outside every context.
    private int _references = 1;

    /// <summary>The caller holds the first reference, which <see cref="Dispose"/> gives up.</summary>
    public ImageStore(
        GpuDevice device, InternalFormat format, ImageKind kind, ImageSize size, int levels = 1, int samples = 1,
        ForeignMemory? memory = null)
    {
        ImageFormat storage = format.StorageOn(device);
        bool addsAlpha = format.IsColor && !format.HasAlpha && storage.Layout().Alpha.Exists;
        int depth = kind == ImageKind.Cube ? ImageSize.CubeFaces : size.Depth;

        // Imported texels cannot move, so they allow from the start what an image unit may want.
        ShaderAccess access = memory is not null && samples == 1 && ImageUnitFormats.Has(format.Name)
            ? ShaderAccess.Reinterpreted
            : ShaderAccess.None;
        Image = device.CreateImage(
            new(kind, storage, size.Width, size.Height, depth, levels, samples, addsAlpha, access), memory);
        Blocks = format.Info.IsCompressed && storage != format.BestStorage ? new(format.Info, Image.Description) : null;
    }

    public GpuImage Image { get; private set; }

    /// <summary>Null unless the image holds a compressed format decoded.</summary>
    public KeptBlocks? Blocks { get; }

    /// <summary>Objects other than its maker may show it, so no texture may put another level into it.</summary>
    public bool IsShared { get; set; }

    /// <summary>Moves the texels to an image that allows an access. No view of the old one may be used again.</summary>
    public void MoveFor(Caller caller, ShaderAccess access)
    {
        GpuImage spare = caller.Gpu.CreateImage(Image.Description with { Access = access });
        try
        {
            caller.Recorder.Images.CopyAll(Image, spare);
            (Image, spare) = (spare, Image);
        }
        finally
        {
            spare.Dispose();
        }
    }

    public void Retain() => Interlocked.Increment(ref _references);

    public void Dispose()
    {
        if (Interlocked.Decrement(ref _references) == 0)
        {
            Blocks?.Dispose();
            Image.Dispose();
        }
    }
}
