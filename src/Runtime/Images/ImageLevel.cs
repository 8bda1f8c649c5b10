using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Images;

/// <summary>
/// What GL calls an image: one level of one face of a texture, or a renderbuffer's storage. The default value is an
/// image that has not been specified.
/// </summary>
/// <param name="Format">Its effective internal format.</param>
/// <param name="Size">Its size.</param>
/// <param name="Store">Where its texels are; null while it has none.</param>
/// <param name="Level">Its level in the store.</param>
/// <param name="Layer">Its first layer, face or slice in the store.</param>
/// <param name="IsUnsized">It was specified with an unsized format, and so takes pixels of more types.</param>
/// <param name="IsBorrowed">It came from an EGL image or a pbuffer.</param>
internal readonly record struct ImageLevel(
    InternalFormat Format,
    ImageSize Size,
    ImageStore? Store = null,
    int Level = 0,
    int Layer = 0,
    bool IsUnsized = false,
    bool IsBorrowed = false)
{
    public bool IsSpecified => Format is not null;

    public GpuImage Image => Store!.Image;

    /// <summary>As GL counts them: 0 unless it is multisampled.</summary>
    public int Samples => Store?.Image.Description.Samples is int samples and > 1 ? samples : 0;

    public RenderArea Area => new(0, 0, Size.Width, Size.Height);

    public ImageRegion Whole => Region(0, 0, 0, Size);

    /// <summary>A flat image in a store of its own, whose reference the caller holds.</summary>
    public static ImageLevel Allocate(GpuDevice device, InternalFormat format, int width, int height, int samples = 0)
    {
        var size = new ImageSize(width, height);
        return new(
            format, size, size.IsEmpty ? null : new(device, format, ImageKind.Flat, size, 1, Math.Max(1, samples)));
    }

    /// <summary>Replaces an image, moving the reference that it holds on its store.</summary>
    public static void Assign(ref ImageLevel image, in ImageLevel value)
    {
        ImageStore? previous = image.Store;
        value.Store?.Retain();
        image = value;
        previous?.Dispose();
    }

    public ImageRegion Region(int x, int y, int z, ImageSize size) =>
        new(Level, x, y, Layer + z, size.Width, size.Height, size.Depth);

    public ImageRegion Region(RenderArea area) => Region(area.X, area.Y, 0, new ImageSize(area.Width, area.Height));

    /// <summary>One layer or slice as a flat image; unspecified if there is no such one.</summary>
    public ImageLevel Slice(int layer) =>
        layer < Size.Depth ? this with { Size = Size with { Depth = 1 }, Layer = Layer + layer } : default;

    public bool IsAt(in ImageLevel other) => Store == other.Store && Level == other.Level && Layer == other.Layer;

    /// <summary>A texture that shows a slice of a shared volume samples a copy, which a write outdates.</summary>
    public void Written(ChangeTracker changes) => changes.Dirty |= Store!.IsShared ? DirtyBits.Textures : 0;

    public ImageView Target() => Image.GetTarget(Level, Layer);
}
