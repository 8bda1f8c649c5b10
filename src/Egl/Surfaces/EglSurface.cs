using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Framebuffers;

namespace GlesOnVk.Egl.Surfaces;

/// <summary>An EGLSurface: the images behind a context's default framebuffer.</summary>
internal abstract class EglSurface : EglObject
{
    private (int Width, int Height) _size;

    protected EglSurface(DisplayDevice display, EglConfig config, SurfaceRequest request, (int Width, int Height) size)
        : base(display)
    {
        Config = config;
        Request = request;
        Device = display.Live();
        Images = CreateImages(Device, size);
        _size = size;
    }

    public EglConfig Config { get; }

    public SurfaceImages Images { get; private set; }

    public virtual (int Width, int Height) Size => _size;

    /// <summary>Null unless it is current.</summary>
    public SurfaceBinding? Binding { get; set; }

    public EglContext? Context => Binding?.Context;

    /// <summary>Only reported back: the color buffer is always preserved, since presenting copies it.</summary>
    public EGLenum SwapBehavior { get; set; } = EGL_BUFFER_DESTROYED;

    public int MipmapLevel { get; set; }

    protected SurfaceRequest Request { get; }

    protected GlDevice Device { get; private set; }

    /// <summary>Null for an attribute that this kind of surface lacks, whose query then changes nothing.</summary>
    public virtual int? Query(EGLenum attribute) => attribute switch
    {
        EGL_CONFIG_ID => Config.Id,
        EGL_WIDTH => Size.Width,
        EGL_HEIGHT => Size.Height,
        EGL_GL_COLORSPACE => (int)(Request.IsSrgb ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR),
        EGL_RENDER_BUFFER => (int)Request.RenderBuffer,
        EGL_SWAP_BEHAVIOR => (int)SwapBehavior,
        EGL_BUFFER_AGE_EXT => Binding?.Draw == this && Context!.Gl == GlContext.Current
            ? BufferAge()
            : throw new EglException(EGL_BAD_SURFACE, "only the calling thread's draw surface has an age"),
        EGL_MULTISAMPLE_RESOLVE => (int)EGL_MULTISAMPLE_RESOLVE_DEFAULT,
        EGL_VG_ALPHA_FORMAT => (int)EGL_VG_ALPHA_FORMAT_NONPRE,
        EGL_VG_COLORSPACE => (int)EGL_VG_COLORSPACE_sRGB,
        EGL_HORIZONTAL_RESOLUTION or EGL_VERTICAL_RESOLUTION or EGL_PIXEL_ASPECT_RATIO => (int)EGL_UNKNOWN,
        EGL_LARGEST_PBUFFER or EGL_MIPMAP_TEXTURE or EGL_MIPMAP_LEVEL or EGL_TEXTURE_FORMAT or EGL_TEXTURE_TARGET =>
            null,
        _ => throw EglException.UnknownAttribute(attribute),
    };

    /// <summary>Surfaces outlive a lost device, with their contents undefined (EGL 1.5 section 2.7).</summary>
    public void MoveTo(GlDevice device)
    {
        if (device != Device)
        {
            SurfaceImages fresh = CreateImages(device, _size);
            LeaveDevice();
            (Device, Images) = (device, fresh);
        }
    }

    /// <summary>Makes images of another size, and returns the old ones for the caller to dispose.</summary>
    protected SurfaceImages Resize((int Width, int Height) size)
    {
        SurfaceImages old = Images;
        Images = CreateImages(Device, size);
        _size = size;
        return old;
    }

    /// <summary>How many swaps ago the color buffer's contents were shown, or 0 if they never were.</summary>
    protected virtual int BufferAge() => 0;

    /// <summary>Lets go of everything that belongs to the device.</summary>
    protected virtual void LeaveDevice() => Images.Dispose();

    protected override void Destroy() => LeaveDevice();

    private SurfaceImages CreateImages(GlDevice device, (int Width, int Height) size) => new(
        device.Gpu,
        Math.Clamp(size.Width, 1, Config.MaxSize),
        Math.Clamp(size.Height, 1, Config.MaxSize),
        Request.IsSrgb ? Config.Color.SrgbFormat : Config.Color.Format,
        Config.DepthStencil.Format,
        Config.Samples);
}
