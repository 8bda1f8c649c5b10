using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Displays;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Surfaces;
using GlesOnVk.Egl.Threads;
using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Egl.Contexts;

/// <summary>Creating, binding and querying contexts (EGL 1.5 sections 3.7 and 3.12).</summary>
internal static unsafe class EglContextCommands
{
    public static bool BindAPI(EglThread thread, EGLenum api) => api == EGL_OPENGL_ES_API
        ? true
        : throw new EglException(EGL_BAD_PARAMETER, $"api is {api.Name()}; only EGL_OPENGL_ES_API is supported");

    public static EGLenum QueryAPI(EglThread thread) => EGL_OPENGL_ES_API;

    public static nint CreateContext(
        EglThread thread, nint display, nint config, nint shareContext, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        EglConfig? chosen = config == 0 ? null : session.Config(config);
        EglContext? shareWith = shareContext == 0 ? null : session.Context(shareContext);
        ContextOptions options = ContextRequest.Read(attributes, session.Display.Live().Limits.Version);
        if (shareWith is not null && shareWith.Gl.Options.LoseOnReset != options.LoseOnReset)
        {
            throw new EglException(EGL_BAD_MATCH, "contexts that share must have one reset notification strategy");
        }

        if (shareWith is not null && shareWith.Gl.Options.NoErrors != options.NoErrors)
        {
            throw new EglException(EGL_BAD_MATCH, "contexts that share must all have errors, or none of them");
        }

        shareWith?.ThrowIfLost();
        return session.Add(new EglContext(session.Display, chosen, shareWith, options));
    }

    public static bool DestroyContext(EglThread thread, nint display, nint context)
    {
        using var scope = ReleasingScope.Enter();
        EglSession session = EglDisplay.Initialized(display);
        EglContext found = session.Context(context);
        CurrentContexts.ReleaseThoseOfExitedThreads();
        session.Remove(found);
        return true;
    }

    public static bool MakeCurrent(EglThread thread, nint display, nint draw, nint read, nint context)
    {
        using var scope = ReleasingScope.Enter();
        if ((draw, read, context) is (0, 0, 0))
        {
            // Releasing is allowed on a display that was terminated.
            EglDisplay.Find(display);
            CurrentContexts.Release(thread);
            return true;
        }

        EglSession session = EglDisplay.Initialized(display);
        EglContext? found = context == 0 ? null : session.Context(context);
        EglSurface? drawSurface = draw == 0 ? null : session.Surface(draw);
        EglSurface? readSurface = read == 0 ? null : session.Surface(read);
        if (found is null || (drawSurface is null) != (readSurface is null))
        {
            throw new EglException(EGL_BAD_MATCH, "give a context with both surfaces or with neither");
        }

        CurrentContexts.Bind(thread, found, drawSurface, readSurface);
        return true;
    }

    public static bool ReleaseThread(EglThread thread)
    {
        using var scope = ReleasingScope.Enter();
        CurrentContexts.Release(thread);
        return true;
    }

    public static nint GetCurrentContext(EglThread thread) => thread.Context?.Handle ?? 0;

    public static nint GetCurrentDisplay(EglThread thread) => thread.Context?.Display.Handle ?? 0;

    public static nint GetCurrentSurface(EglThread thread, int which) => (EGLenum)which switch
    {
        EGL_DRAW => thread.Binding?.Draw?.Handle ?? 0,
        EGL_READ => thread.Binding?.Read?.Handle ?? 0,
        var other => throw new EglException(EGL_BAD_PARAMETER, $"{other.Name()} is neither EGL_DRAW nor EGL_READ"),
    };

    public static bool QueryContext(EglThread thread, nint display, nint context, int attribute, int* value)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglContext found = EglDisplay.Initialized(display).Context(context);
        int answer = (EGLenum)attribute switch
        {
            EGL_CONFIG_ID => found.Config?.Id ?? 0,
            EGL_CONTEXT_CLIENT_TYPE => (int)EGL_OPENGL_ES_API,
            EGL_CONTEXT_CLIENT_VERSION => 3,
            EGL_CONTEXT_PRIORITY_LEVEL_IMG => (int)EGL_CONTEXT_PRIORITY_MEDIUM_IMG,
            EGL_RENDER_BUFFER => (int)(found.HasSurface ? EGL_BACK_BUFFER : EGL_NONE),
            var other => throw EglException.UnknownAttribute(other),
        };
        EglException.ThrowIfNull(value, nameof(value));
        *value = answer;
        return true;
    }
}
