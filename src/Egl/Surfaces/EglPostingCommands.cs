using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Displays;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Threads;
using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Egl.Surfaces;

/// <summary>Showing frames, and waiting for rendering (EGL 1.5 sections 3.8 and 3.10).</summary>
internal static unsafe class EglPostingCommands
{
    public static bool SwapBuffers(EglThread thread, nint display, nint surface)
    {
        EglSurface found;
        lock (EglLock.Instance)
        {
            found = EglDisplay.Initialized(display).Surface(surface);
        }

        if (thread.Context is not { } context || thread.Binding!.Draw != found)
        {
            throw new EglException(EGL_BAD_SURFACE, "the surface is not the calling thread's draw surface");
        }

        context.ThrowIfLost();
        if (found is WindowSurface window)
        {
            window.Swap();
        }
        else
        {
            // A pbuffer has nothing to show, but a swap still marks the end of a frame's work.
            context.Flush();
        }

        return true;
    }

    // The rectangles are a hint, and the whole frame is shown.
    public static bool SwapBuffersWithDamage(EglThread thread, nint display, nint surface, int* rectangles, int count)
    {
        CheckRectangles(rectangles, count);
        return SwapBuffers(thread, display, surface);
    }

    public static bool SetDamageRegion(EglThread thread, nint display, nint surface, int* rectangles, int count)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        if (EglDisplay.Initialized(display).Surface(surface) is not WindowSurface window
            || thread.Binding?.Draw != window || window.SwapBehavior != EGL_BUFFER_DESTROYED)
        {
            throw new EglException(EGL_BAD_MATCH, "it needs the thread's own window surface, and EGL_BUFFER_DESTROYED");
        }

        CheckRectangles(rectangles, count);
        window.SetDamage();
        return true;
    }

    public static bool SwapInterval(EglThread thread, nint display, int interval)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        if (thread.Context?.Display != session.Display)
        {
            throw new EglException(EGL_BAD_CONTEXT, "no context of this display is current");
        }

        EglSurface surface = thread.Binding?.Draw ?? throw new EglException(EGL_BAD_SURFACE, "no surface is current");
        (surface as WindowSurface)?.SwapInterval = Math.Clamp(interval, 0, EglConfig.MaxSwapInterval);
        return true;
    }

    public static bool CopyBuffers(EglThread thread, nint display, nint surface, nint pixmap)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglDisplay.Initialized(display).Surface(surface);
        throw new EglException(EGL_BAD_NATIVE_PIXMAP, "native pixmaps are not supported");
    }

    public static bool WaitClient(EglThread thread)
    {
        if (thread.Context is { } context)
        {
            using (context.Gl.Use())
            {
                ContextCommands.Finish(context.Gl);
            }

            (thread.Binding!.Draw as WindowSurface)?.WaitUntilShown();
        }

        return true;
    }

    public static bool WaitGL(EglThread thread) => WaitClient(thread);

    public static bool WaitNative(EglThread thread, int engine)
    {
        if (thread.Context is not null && (EGLenum)engine != EGL_CORE_NATIVE_ENGINE)
        {
            throw new EglException(EGL_BAD_PARAMETER, $"0x{engine:X} is not EGL_CORE_NATIVE_ENGINE");
        }

        (thread.Binding?.Draw as WindowSurface)?.WaitForNativeRendering();
        return true;
    }

    private static void CheckRectangles(int* rectangles, int count)
    {
        if (count < 0 || (count > 0 && rectangles is null))
        {
            throw new EglException(EGL_BAD_PARAMETER, count < 0 ? $"n_rects is {count}" : "rects is null");
        }
    }
}
