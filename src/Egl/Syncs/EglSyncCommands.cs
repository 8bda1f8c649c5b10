using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Displays;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Threads;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.VulkanBackend.Lifetimes;

namespace GlesOnVk.Egl.Syncs;

/// <summary>Sync objects (EGL 1.5 section 3.8.1).</summary>
internal static unsafe class EglSyncCommands
{
    public static nint CreateSync(EglThread thread, nint display, EGLenum type, nint* attributes) =>
        Create(thread, display, type, attributes, unknownType: EGL_BAD_PARAMETER);

    /// <summary>The extension's form, which has another error for an unknown type.</summary>
    public static nint CreateSync(EglThread thread, nint display, EGLenum type, int* attributes) =>
        Create(thread, display, type, attributes, unknownType: EGL_BAD_ATTRIBUTE);

    public static bool DestroySync(EglThread thread, nint display, nint sync)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        session.Remove(session.Sync(sync));
        return true;
    }

    public static int ClientWaitSync(EglThread thread, nint display, nint sync, int flags, ulong nanoseconds)
    {
        EglSync found;
        lock (EglLock.Instance)
        {
            found = EglDisplay.Initialized(display).Sync(sync);
            found.Retain();
        }

        try
        {
            if (!found.IsSignaled && (flags & (int)EGL_SYNC_FLUSH_COMMANDS_BIT) != 0 && thread.Context is { } context)
            {
                context.Flush();
            }

            return (int)(found.Wait(nanoseconds) ? EGL_CONDITION_SATISFIED : EGL_TIMEOUT_EXPIRED);
        }
        finally
        {
            lock (EglLock.Instance)
            {
                found.Release();
            }
        }
    }

    public static bool WaitSync(EglThread thread, nint display, nint sync, int flags)
    {
        lock (EglLock.Instance)
        {
            EglSession session = EglDisplay.Initialized(display);
            EglSync found = session.Sync(sync);
            CurrentContextOf(thread, session);
            if (flags != 0)
            {
                throw new EglException(EGL_BAD_PARAMETER, $"flags is 0x{flags:X}, and must be 0");
            }

            // A fence is flushed when it is made, and the device's one queue runs batches in order.
            if (found is FenceSync)
            {
                return true;
            }
        }

        ClientWaitSync(thread, display, sync, 0, ulong.MaxValue);
        return true;
    }

    public static bool SignalSync(EglThread thread, nint display, nint sync, EGLenum mode)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        ReusableSync found = EglDisplay.Initialized(display).Sync(sync) as ReusableSync ??
            throw new EglException(EGL_BAD_MATCH, "only a reusable sync can be signaled");
        found.Set(mode is EGL_SIGNALED or EGL_UNSIGNALED
            ? mode == EGL_SIGNALED
            : throw new EglException(EGL_BAD_PARAMETER, $"{mode.Name()} is neither EGL_SIGNALED nor EGL_UNSIGNALED"));
        return true;
    }

    public static bool GetSyncAttrib(EglThread thread, nint display, nint sync, int attribute, nint* value)
    {
        nint answer = (nint)Query(display, sync, attribute, value);
        *value = answer;
        return true;
    }

    public static bool GetSyncAttrib(EglThread thread, nint display, nint sync, int attribute, int* value)
    {
        int answer = (int)Query(display, sync, attribute, value);
        *value = answer;
        return true;
    }

    private static EGLenum Query(nint display, nint sync, int attribute, void* value)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSync found = EglDisplay.Initialized(display).Sync(sync);
        EglException.ThrowIfNull(value, nameof(value));
        return (EGLenum)attribute switch
        {
            EGL_SYNC_TYPE => found.Type,
            EGL_SYNC_STATUS => found.IsSignaled ? EGL_SIGNALED : EGL_UNSIGNALED,
            EGL_SYNC_CONDITION when found is FenceSync => EGL_SYNC_PRIOR_COMMANDS_COMPLETE,
            EGL_SYNC_CONDITION => throw new EglException(EGL_BAD_MATCH, "a reusable sync has no condition"),
            var other => throw EglException.UnknownAttribute(other),
        };
    }

    private static nint Create(
        EglThread thread, nint display, EGLenum type, AttributeList attributes, EGLenum unknownType)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        if (type is not (EGL_SYNC_FENCE or EGL_SYNC_REUSABLE_KHR))
        {
            throw new EglException(unknownType, $"{type.Name()} is not a type of sync object");
        }

        attributes.RequireEmpty();
        if (type == EGL_SYNC_REUSABLE_KHR)
        {
            return session.Add(new ReusableSync(session.Display));
        }

        // Flushing now lets any thread wait for the fence without touching the context.
        GlContext gl = CurrentContextOf(thread, session).Gl;
        using (gl.Use())
        {
            GpuFence fence = gl.Recorder.Fence();
            fence.Flush();
            return session.Add(new FenceSync(session.Display, fence));
        }
    }

    private static EglContext CurrentContextOf(EglThread thread, EglSession session) =>
        thread.Context?.Display == session.Display
            ? thread.Context
            : throw new EglException(EGL_BAD_MATCH, "no context of this display is current");
}
