using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Surfaces;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.Egl.Threads;

/// <summary>What EGL keeps for each thread: its last error, and what is current.</summary>
internal sealed class EglThread
{
    [ThreadStatic]
    private static EglThread? _current;

    private readonly Thread _thread = Thread.CurrentThread;
    private string _call = "";

    /// <summary>The error of the call before the running one.</summary>
    public EGLenum PreviousError { get; private set; }

    public SurfaceBinding? Binding { get; set; }

    public EglContext? Context => Binding?.Context;

    public nint Label { get; set; }

    public bool HasExited => !_thread.IsAlive;

    private EGLenum Error { get; set; } = EGL_SUCCESS;

    public static EglThread Enter(string call)
    {
        EglThread thread = _current ??= new EglThread();
        thread._call = call;
        DebugReports.BeginCall(call);
        thread.PreviousError = thread.Error;
        thread.Error = EGL_SUCCESS;
        return thread;
    }

    /// <summary>Turns whatever ended the running call into its EGL error, and returns that.</summary>
    public static EGLenum Fault(Exception exception)
    {
        if (_current is not { } thread)
        {
            return EGL_BAD_ALLOC;
        }

        EGLenum? expected = exception switch
        {
            EglException refusal => refusal.Error,
            OutOfMemoryException or DeviceUnavailableException => EGL_BAD_ALLOC,
            DeviceLostException => EGL_CONTEXT_LOST,
            WindowLostException => EGL_BAD_NATIVE_WINDOW,
            _ => null,
        };
        EGLenum error = thread.Error = expected ?? EGL_BAD_ALLOC;
        try
        {
            if (expected is null)
            {
                Log.Write($"internal error in {thread._call}: {exception}");
            }
            else if ((Settings.Current ?? Settings.Read()).Topics.HasFlag(LogTopics.Errors))
            {
                Log.Write($"{thread.Error.Name()} in {thread._call}: {exception.Message}");
            }

            DebugReports.Report(error, thread._call, thread.Label, exception.Message);
        }
        catch (OutOfMemoryException)
        {
            // The error is set; only its explanation is lost.
        }

        // The callback may have made calls of its own.
        return thread.Error = error;
    }
}
