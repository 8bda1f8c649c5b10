using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;

namespace GlesOnVk.Egl.Surfaces;

/// <summary>The attribute list of a new window or pbuffer surface (EGL 1.5 sections 3.5.1 and 3.5.2).</summary>
internal sealed class SurfaceRequest
{
    public SurfaceRequest(EglConfig config, EGLenum kind, AttributeList attributes)
    {
        if ((config[EGL_SURFACE_TYPE] & (int)kind) == 0)
        {
            throw new EglException(EGL_BAD_MATCH, $"config {config.Id} has no window surfaces on this display");
        }

        foreach (EglAttribute attribute in attributes)
        {
            Read(attribute, isWindow: kind == EGL_WINDOW_BIT);
        }

        if (IsSrgb && config.Color.SrgbFormat == GL_NONE)
        {
            throw new EglException(EGL_BAD_MATCH, "an sRGB surface needs 8 bits for each channel");
        }

        if ((TextureFormat == EGL_NO_TEXTURE) != (TextureTarget == EGL_NO_TEXTURE))
        {
            throw new EglException(EGL_BAD_MATCH, "EGL_TEXTURE_FORMAT and EGL_TEXTURE_TARGET go together");
        }

        EGLenum binding = TextureFormat == EGL_TEXTURE_RGB ? EGL_BIND_TO_TEXTURE_RGB : EGL_BIND_TO_TEXTURE_RGBA;
        if (TextureFormat != EGL_NO_TEXTURE && config[binding] == 0)
        {
            throw new EglException(EGL_BAD_ATTRIBUTE, $"config {config.Id} lacks {binding.Name()}");
        }
    }

    public int Width { get; private set; }

    public int Height { get; private set; }

    public bool IsSrgb { get; private set; }

    public bool TakesLargest { get; private set; }

    public bool HasMipmaps { get; private set; }

    /// <summary>A wish that is only reported back: contexts always render to the back buffer.</summary>
    public EGLenum RenderBuffer { get; private set; } = EGL_BACK_BUFFER;

    public EGLenum TextureFormat { get; private set; } = EGL_NO_TEXTURE;

    public EGLenum TextureTarget { get; private set; } = EGL_NO_TEXTURE;

    private static int Size(EglAttribute attribute) => attribute.Number >= 0
        ? attribute.Number
        : throw new EglException(EGL_BAD_PARAMETER, $"{attribute.Name.Name()} is negative: {attribute.Number}");

    private static void RequireDefault(EglAttribute attribute, EGLenum usual, EGLenum other)
    {
        if (attribute.OneOf(usual, other) == other)
        {
            throw new EglException(EGL_BAD_MATCH, $"no config supports {other.Name()}");
        }
    }

    private void Read(EglAttribute attribute, bool isWindow)
    {
        switch (attribute.Name)
        {
            case EGL_GL_COLORSPACE:
                IsSrgb = attribute.OneOf(EGL_GL_COLORSPACE_LINEAR, EGL_GL_COLORSPACE_SRGB) == EGL_GL_COLORSPACE_SRGB;
                break;
            case EGL_VG_ALPHA_FORMAT:
                RequireDefault(attribute, EGL_VG_ALPHA_FORMAT_NONPRE, EGL_VG_ALPHA_FORMAT_PRE);
                break;
            case EGL_VG_COLORSPACE:
                RequireDefault(attribute, EGL_VG_COLORSPACE_sRGB, EGL_VG_COLORSPACE_LINEAR);
                break;
            case EGL_RENDER_BUFFER when isWindow:
                RenderBuffer = attribute.OneOf(EGL_BACK_BUFFER, EGL_SINGLE_BUFFER);
                break;
            case EGL_WIDTH when !isWindow:
                Width = Size(attribute);
                break;
            case EGL_HEIGHT when !isWindow:
                Height = Size(attribute);
                break;
            case EGL_LARGEST_PBUFFER when !isWindow:
                TakesLargest = attribute.Value != 0;
                break;
            case EGL_MIPMAP_TEXTURE when !isWindow:
                HasMipmaps = attribute.Value != 0;
                break;
            case EGL_TEXTURE_FORMAT when !isWindow:
                TextureFormat = attribute.OneOf(EGL_NO_TEXTURE, EGL_TEXTURE_RGB, EGL_TEXTURE_RGBA);
                break;
            case EGL_TEXTURE_TARGET when !isWindow:
                TextureTarget = attribute.OneOf(EGL_NO_TEXTURE, EGL_TEXTURE_2D);
                break;
            default:
                throw EglException.UnknownAttribute(attribute.Name);
        }
    }
}
