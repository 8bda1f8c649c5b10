using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Images;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Surfaces;
using GlesOnVk.Egl.Threads;

namespace GlesOnVk.Egl.Displays;

/// <summary>Errors in words, for a callback, and the labels that go with them (EGL_KHR_debug).</summary>
internal static unsafe class EglDebugCommands
{
    public static int DebugMessageControl(EglThread thread, nint callback, AttributeList attributes)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        DebugReports.Listen(callback, attributes);
        return (int)EGL_SUCCESS;
    }

    public static bool QueryDebug(EglThread thread, int attribute, nint* value)
    {
        nint answer = (EGLenum)attribute == EGL_DEBUG_CALLBACK_KHR ? DebugReports.Callback
            : DebugReports.IsWanted((EGLenum)attribute) ? 1
            : 0;
        EglException.ThrowIfNull(value, nameof(value));
        *value = answer;
        return true;
    }

    public static int LabelObject(EglThread thread, nint display, EGLenum type, nint handle, nint label)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        if (type == EGL_OBJECT_THREAD_KHR)
        {
            thread.Label = label;
        }
        else if (type == EGL_OBJECT_DISPLAY_KHR)
        {
            EglDisplay.Find(display).Label = handle == display
                ? label
                : throw new EglException(EGL_BAD_PARAMETER, "the object is not the display");
        }
        else
        {
            EglObject found = EglDisplay.Initialized(display).Objects
                .FirstOrDefault(known => known.Handle == handle && TypeOf(known) == type)
                ?? throw new EglException(EGL_BAD_PARAMETER, $"0x{handle:X} is no {type.Name()} of this display");
            found.Label = label;
        }

        return (int)EGL_SUCCESS;
    }

    private static EGLenum TypeOf(EglObject known) => known switch
    {
        EglContext => EGL_OBJECT_CONTEXT_KHR,
        EglSurface => EGL_OBJECT_SURFACE_KHR,
        EglImage => EGL_OBJECT_IMAGE_KHR,
        _ => EGL_OBJECT_SYNC_KHR,
    };
}
