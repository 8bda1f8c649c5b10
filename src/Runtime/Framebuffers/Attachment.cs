using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>
/// What is attached to one point of a framebuffer: nothing, a renderbuffer, or one or all layers of a texture's level.
/// <c>Views</c> and <c>Samples</c> are 0 unless it was attached with OVR_multiview or to be drawn to with samples.
/// </summary>
internal readonly record struct Attachment(
    GlObject? Owner, int Level = 0, int Face = 0, int Layer = 0, bool IsLayered = false, int Views = 0, int Samples = 0)
{
    /// <summary>The image as it is now, which may be unspecified. Of a layered attachment, the first.</summary>
    public ImageLevel Image => Owner switch
    {
        Texture texture => texture.Levels[Level, Face].Slice(Layer),
        Renderbuffer renderbuffer => renderbuffer.Image,
        _ => default,
    };

    /// <summary>Those that draws have, although the image has one. Otherwise 0.</summary>
    public int ImplicitSamples => Owner is Renderbuffer renderbuffer ? renderbuffer.ImplicitSamples : Samples;

    public int Layers => !IsLayered ? Math.Max(1, Views)
        : ((Texture)Owner!).Kind == ImageKind.Cube ? ImageSize.CubeFaces
        : ((Texture)Owner).Levels[Level].Size.Depth;

    public bool HasFixedSampleLocations => Owner is not Texture { HasFixedSampleLocations: false };

    /// <summary>Attachment completeness (ES 3.2 section 9.4.1), at a point that takes an aspect.</summary>
    public bool IsCompleteAs(Aspect aspect) =>
        Image is { Store: not null, Format: { IsRenderable: true } format } && (format.Aspects & aspect) != 0
        && (Views == 0 || Layer + Views <= ((Texture)Owner!).Levels[Level].Size.Depth) &&
        (Owner is not Texture { ImmutableLevels: 0 } texture ||
            (Level == texture.BaseLevel && (!IsLayered || texture.IsBaseComplete)) ||
            (Level > texture.BaseLevel && Level <= texture.LastLevel && texture.IsMipmapComplete));

    /// <summary>Brings the faces of a complete attachment into one image, which moves them the first time.</summary>
    public void Gather(Caller caller)
    {
        if (IsLayered && Owner is Texture { Kind: ImageKind.Cube, ImmutableLevels: 0 } cube)
        {
            cube.Gather(caller, Level, lastKept: Level);
        }
    }

    /// <summary>All of its layers, to draw to. They have been gathered.</summary>
    public ImageView Target() => Views > 1 ? Image.Image.GetTarget(Image.Level, Layer, Views)
        : Layers > 1 ? Image.Image.GetTarget(Image.Level, layer: -1)
        : Image.Target();
}
