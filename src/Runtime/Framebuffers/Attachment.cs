using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>
/// What is attached to one point of a framebuffer: nothing, a renderbuffer, or an image of a texture.
/// </summary>
internal readonly record struct Attachment(GlObject? Owner, int Level = 0, int Face = 0, int Layer = 0)
{
    /// <summary>The image as it is now, which may be unspecified.</summary>
    public ImageLevel Image => Owner switch
    {
        Texture texture => texture.Levels[Level, Face].Slice(Layer),
        Renderbuffer renderbuffer => renderbuffer.Image,
        _ => default,
    };

    public bool HasFixedSampleLocations => Owner is not Texture { HasFixedSampleLocations: false };

    /// <summary>Attachment completeness (ES 3.0 section 4.4.4.1), at a point that takes an aspect.</summary>
    public bool IsCompleteAs(Aspect aspect) =>
        Image is { Store: not null, Format: { IsRenderable: true } format } && (format.Aspects & aspect) != 0 &&
        (Owner is not Texture { ImmutableLevels: 0 } texture || Level == texture.BaseLevel ||
            (Level > texture.BaseLevel && Level <= texture.LastLevel && texture.IsMipmapComplete));
}
