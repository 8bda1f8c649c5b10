using static GlesOnVk.Runtime.EGLenum;

namespace GlesOnVk.Runtime;

/// <summary>An EGLContext: a GL context, and the thread and surfaces that it is current with.</summary>
internal sealed class EglContext : EglObject
{
    private bool _hasHadSurface;

    public EglContext(EglSession session, EglConfig? config, EglContext? shareWith, ContextOptions options)
        : base(session)
    {
        Config = config;
        Device = session.LiveDevice();
        Gl = new GlContext(Device, shareWith?.Gl, options);
    }

    /// <summary>Null for a context that takes surfaces of any config.</summary>
    public EglConfig? Config { get; }

    public GlDevice Device { get; }

    public GlContext Gl { get; }

    public EglThread? Thread { get; set; }

    public EglSurface? Draw { get; private set; }

    public EglSurface? Read { get; private set; }

    public void ThrowIfLost()
    {
        if (Device.Gpu.IsLost)
        {
            throw new EglException(EGL_CONTEXT_LOST, "the Vulkan device was lost; create a new context");
        }
    }

    public void Flush()
    {
        using (Gl.Use())
        {
            Gl.Recorder.Flush();
        }
    }

    /// <summary>Brackets work on a context that may be current to another thread.</summary>
    public GlContext.Scope UseFromAnyThread()
    {
        if (Thread is not null && GlContext.Current != Gl)
        {
            Gl.StartSharing();
        }

        return Gl.Use();
    }

    /// <summary>Takes the place of the surfaces that the context had. Both are null, or neither.</summary>
    public void SetSurfaces(EglSurface? draw, EglSurface? read)
    {
        Draw?.Context = null;
        Read?.Context = null;
        (Draw, Read) = (draw, read);
        Draw?.Context = this;
        Read?.Context = this;
        using (Gl.Use())
        {
            AttachImages();
            if (draw is not null && !_hasHadSurface)
            {
                _hasHadSurface = true;
                (int width, int height) = draw.Size;
                Gl.State.Viewport = Gl.State.Scissor = new Box(0, 0, width, height);
                Gl.Dirty = DirtyBits.All;
            }
        }
    }

    /// <summary>Makes the surfaces' present images the default framebuffer. The context must be in use.</summary>
    public void AttachImages()
    {
        Gl.Framebuffers.SetSurfaces(Draw?.Images, Read?.Images);
        Gl.Framebuffers.AwaitFrame(Draw is WindowSurface { HasBegunFrame: false } window ? window : null);
    }

    protected override void Destroy() => Gl.Dispose();
}
