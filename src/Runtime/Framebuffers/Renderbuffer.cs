using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.VulkanBackend;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>
/// A renderbuffer object (ES 3.0 section 4.4.2). A surface's buffers are renderbuffers with the name 0.
/// </summary>
internal sealed class Renderbuffer(uint name) : GlObject(name)
{
    private ImageLevel _image;

    public ref readonly ImageLevel Image => ref _image;

    /// <summary>The internal format as the application named it.</summary>
    public GLenum FormatName { get; private set; } = GL_RGBA4;

    /// <inheritdoc cref="Attachment.ImplicitSamples"/>
    public int ImplicitSamples { get; set; }

    public override string? Label
    {
        get => base.Label;
        set
        {
            base.Label = value;
            _image.Store?.Image.SetName(value);
        }
    }

    public void Allocate(GpuDevice device, GLenum formatName, int width, int height, int samples)
    {
        ImageLevel image = ImageLevel.Allocate(device, FormatTable.Find(formatName)!, width, height, samples);
        using (image.Store)
        {
            Specify(formatName, image);
        }
    }

    public void Specify(GLenum formatName, in ImageLevel image)
    {
        (FormatName, ImplicitSamples) = (formatName, 0);
        ImageLevel.Assign(ref _image, image);
        if (Label is not null)
        {
            image.Store?.Image.SetName(Label);
        }
    }

    protected override void Destroy() => ImageLevel.Assign(ref _image, default);
}
