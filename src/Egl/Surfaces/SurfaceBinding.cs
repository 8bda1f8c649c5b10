using GlesOnVk.Egl.Contexts;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;

namespace GlesOnVk.Egl.Surfaces;

/// <summary>A current context and its surfaces. Both are null, or neither.</summary>
internal sealed class SurfaceBinding(EglContext context, EglSurface? draw, EglSurface? read)
{
    public EglContext Context { get; } = context;

    public EglSurface? Draw { get; } = draw;

    public EglSurface? Read { get; } = read;

    /// <summary>Gives the context its default framebuffer.</summary>
    public void Attach()
    {
        Draw?.Binding = this;
        Read?.Binding = this;
        Context.HasSurface = Draw is not null;
        GlContext gl = Context.Gl;
        using (gl.Use())
        {
            AttachImages();
            if (Draw is not null && !Context.HasHadSurface)
            {
                Context.HasHadSurface = true;
                (int width, int height) = Draw.Size;
                gl.State.Viewport = gl.State.Scissor = new Box(0, 0, width, height);
                gl.Dirty = DirtyBits.All;
            }
        }
    }

    public void Detach()
    {
        Draw?.Binding = null;
        Read?.Binding = null;
        new SurfaceBinding(Context, null, null).Attach();
    }

    /// <summary>Makes the surfaces' present images the default framebuffer. The context must be in use.</summary>
    public void AttachImages()
    {
        Context.Gl.Framebuffers.SetSurfaces(Draw?.Images, Read?.Images);
        Context.Gl.Framebuffers.AwaitFrame(Draw is WindowSurface { HasBegunFrame: false } window ? window : null);
    }
}
