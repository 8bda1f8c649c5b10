using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Egl.Contexts;

/// <summary>An EGLContext: a GL context, and the config that it was made for.</summary>
internal sealed class EglContext : EglObject
{
    public EglContext(DisplayDevice display, EglConfig? config, EglContext? shareWith, ContextOptions options)
        : base(display)
    {
        Config = config;
        Device = display.Live();
        Gl = new GlContext(Device, shareWith?.Gl, options);
    }

    /// <summary>Null for a context that takes surfaces of any config.</summary>
    public EglConfig? Config { get; }

    public GlDevice Device { get; }

    public GlContext Gl { get; }

    /// <summary>Whether it is current to some thread.</summary>
    public bool IsCurrent { get; set; }

    public bool HasSurface { get; set; }

    /// <summary>Its first surface gives it its viewport and scissor box.</summary>
    public bool HasHadSurface { get; set; }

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
        if (IsCurrent && GlContext.Current != Gl)
        {
            Gl.StartSharing();
        }

        return Gl.Use();
    }

    protected override void Destroy() => Gl.Dispose();
}
