using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Displays;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Threads;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Egl.Surfaces;

/// <summary>The life of surfaces, and binding them to textures (EGL 1.5 sections 3.5 and 3.6).</summary>
internal static unsafe class EglSurfaceCommands
{
    public static nint CreateWindowSurface(
        EglThread thread, nint display, nint config, nint window, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        return AddWindow(EglDisplay.Initialized(display), config, window, attributes);
    }

    public static nint CreatePlatformWindowSurface(
        EglThread thread, nint display, nint config, void* window, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        nint handle = window is null ? 0 : session.Display.Windows?.WindowAt((nint)window) ?? 0;
        return AddWindow(session, config, handle, attributes);
    }

    public static nint CreatePbufferSurface(EglThread thread, nint display, nint config, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        EglConfig chosen = session.Config(config);
        var request = new SurfaceRequest(chosen, EGL_PBUFFER_BIT, attributes);
        return session.Add(new PbufferSurface(session.Display, chosen, request));
    }

    public static nint CreatePixmapSurface(
        EglThread thread, nint display, nint config, nint pixmap, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        int id = session.Config(config).Id;
        throw new EglException(
            session.Display.Windows is null ? EGL_BAD_NATIVE_PIXMAP : EGL_BAD_MATCH,
            $"config {id} lacks EGL_PIXMAP_BIT");
    }

    public static nint CreatePlatformPixmapSurface(
        EglThread thread, nint display, nint config, void* pixmap, AttributeList attributes) =>
        CreatePixmapSurface(thread, display, config, (nint)pixmap, attributes);

    public static nint CreatePbufferFromClientBuffer(
        EglThread thread, nint display, EGLenum type, nint buffer, nint config, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglDisplay.Initialized(display).Config(config);
        throw new EglException(EGL_BAD_PARAMETER, "only OpenVG has client buffers, and it is not supported");
    }

    public static bool DestroySurface(EglThread thread, nint display, nint surface)
    {
        using var scope = ReleasingScope.Enter();
        EglSession session = EglDisplay.Initialized(display);
        EglSurface found = session.Surface(surface);
        CurrentContexts.ReleaseThoseOfExitedThreads();
        session.Remove(found);
        return true;
    }

    public static bool QuerySurface(EglThread thread, nint display, nint surface, int attribute, int* value)
    {
        EglSurface? own;
        int? answer;
        lock (EglLock.Instance)
        {
            // Nobody can destroy the thread's own surface, so asking its window need not hold up other threads.
            EglSurface found = EglDisplay.Initialized(display).Surface(surface);
            own = thread.Binding?.Draw == found ? found : null;
            answer = own is null ? found.Query((EGLenum)attribute) : null;
        }

        answer ??= own?.Query((EGLenum)attribute);
        EglException.ThrowIfNull(value, nameof(value));
        if (answer is { } known)
        {
            *value = known;
        }

        return true;
    }

    public static bool SurfaceAttrib(EglThread thread, nint display, nint surface, int attribute, int value)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSurface found = EglDisplay.Initialized(display).Surface(surface);
        switch ((EGLenum)attribute, (EGLenum)value)
        {
            case (EGL_MIPMAP_LEVEL, _):
                found.MipmapLevel = value;
                return true;
            case (EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED or EGL_BUFFER_DESTROYED):
                found.SwapBehavior = (EGLenum)value;
                return true;
            case (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT):
                return true;
            case (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_BOX):
                throw new EglException(EGL_BAD_MATCH, "the config lacks EGL_MULTISAMPLE_RESOLVE_BOX_BIT");
            case (EGL_SWAP_BEHAVIOR or EGL_MULTISAMPLE_RESOLVE, _):
                throw new EglException(EGL_BAD_PARAMETER, $"0x{value:X} is not a value of this attribute");
            default:
                throw EglException.UnknownAttribute((EGLenum)attribute);
        }
    }

    public static bool BindTexImage(EglThread thread, nint display, nint surface, int buffer)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        PbufferSurface pbuffer = TexturePbuffer(display, surface, buffer);
        if (thread.Context is { } context && context.Display == pbuffer.Display)
        {
            pbuffer.BindToTexture(context);
        }

        return true;
    }

    public static bool ReleaseTexImage(EglThread thread, nint display, nint surface, int buffer)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        TexturePbuffer(display, surface, buffer).ReleaseTexture();
        return true;
    }

    private static PbufferSurface TexturePbuffer(nint display, nint surface, int buffer)
    {
        PbufferSurface pbuffer = EglDisplay.Initialized(display).Surface(surface) as PbufferSurface ??
            throw new EglException(EGL_BAD_SURFACE, "only a pbuffer can be bound to a texture");
        if ((EGLenum)buffer != EGL_BACK_BUFFER)
        {
            throw new EglException(EGL_BAD_PARAMETER, $"buffer is {((EGLenum)buffer).Name()}, not EGL_BACK_BUFFER");
        }

        pbuffer.RequireTextureFormat();
        return pbuffer;
    }

    private static nint AddWindow(EglSession session, nint config, nint handle, AttributeList attributes)
    {
        // Toolkits that found no config for desktop GL go on without one, and make an ES context that needs none.
        EglConfig chosen = config == 0 && !session.Display.IsStrict
            ? session.Configs.First(usual => usual is { Color: { Red: 8, Alpha: 0 }, DepthStencil.Stencil: > 0 })
            : session.Config(config);
        if (session.Display.Windows is null || handle == 0)
        {
            string why = session.Display.Windows is null ? "this display has no windows" : "the window is null";
            throw new EglException(EGL_BAD_NATIVE_WINDOW, why);
        }

        var request = new SurfaceRequest(chosen, EGL_WINDOW_BIT, attributes);
        foreach (EglObject known in session.Objects)
        {
            if (known is WindowSurface surface && surface.IsShownIn(handle))
            {
                throw new EglException(EGL_BAD_ALLOC, "the window already has a surface");
            }
        }

        NativeWindow window = session.Display.Windows.OpenWindow(handle);
        try
        {
            return session.Add(new WindowSurface(session.Display, chosen, request, handle, window));
        }
        catch
        {
            window.Dispose();
            throw;
        }
    }
}
