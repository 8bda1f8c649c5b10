using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Surfaces;
using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Egl.Threads;

/// <summary>Binds contexts and surfaces to threads (EGL 1.5 section 3.7.3), under EGL's lock.</summary>
internal static class CurrentContexts
{
    private static readonly List<EglThread> Threads = [];

    public static void Bind(EglThread thread, EglContext context, EglSurface? draw, EglSurface? read)
    {
        ReleaseThoseOfExitedThreads();
        if (context.IsCurrent && thread.Context != context)
        {
            throw new EglException(EGL_BAD_ACCESS, "the context is current to another thread");
        }

        Check(thread, context, draw);
        Check(thread, context, read);
        context.ThrowIfLost();
        if (thread.Binding is { } old && (old.Context, old.Draw, old.Read) == (context, draw, read))
        {
            return;
        }

        draw?.MoveTo(context.Device);
        read?.MoveTo(context.Device);
        Release(thread);

        context.Retain();
        draw?.Retain();
        read?.Retain();
        context.IsCurrent = true;
        thread.Binding = new SurfaceBinding(context, draw, read);
        Threads.Add(thread);
        GlContext.MakeCurrent(context.Gl);
        thread.Binding.Attach();
    }

    public static void Release(EglThread thread)
    {
        if (thread.Context is not null)
        {
            GlContext.MakeCurrent(null);
            Unbind(thread);
        }
    }

    /// <summary>Frees what threads left current when they ended, as if each had called eglReleaseThread.</summary>
    public static void ReleaseThoseOfExitedThreads()
    {
        for (int i = Threads.Count - 1; i >= 0; i--)
        {
            if (Threads[i] is { HasExited: true, Context: { } context } exited)
            {
                context.Flush();
                Unbind(exited);
            }
        }
    }

    private static void Check(EglThread thread, EglContext context, EglSurface? surface)
    {
        if (surface?.Context is { } user && user != thread.Context)
        {
            throw new EglException(EGL_BAD_ACCESS, "the surface is current to another thread");
        }

        if (surface is not null && context.Config?.IsCompatibleWith(surface.Config) == false)
        {
            throw new EglException(
                EGL_BAD_MATCH, $"the context has config {context.Config.Id} and the surface {surface.Config.Id}");
        }
    }

    private static void Unbind(EglThread thread)
    {
        SurfaceBinding binding = thread.Binding!;
        Threads.Remove(thread);
        thread.Binding = null;
        binding.Context.IsCurrent = false;
        binding.Detach();
        binding.Draw?.Release();
        binding.Read?.Release();
        binding.Context.Release();
    }
}
