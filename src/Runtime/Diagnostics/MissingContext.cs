using System.Runtime.CompilerServices;
using GlesOnVk.Platform;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>Explains a call that GL ignores without an error, because no context of ours is current.</summary>
internal static class MissingContext
{
    // Looking costs far more than a call, and the mistake shows in a program's first calls.
    private static int _looksLeft = 16;

    /// <summary>It never throws.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Report(GlCall call)
    {
        try
        {
            Explain(call);
        }
        catch (OutOfMemoryException)
        {
            // The message is only a courtesy.
        }
    }

    private static void Explain(GlCall call)
    {
        // This one is never what the program meant, so it is said unasked.
        if (_looksLeft > 0 && Interlocked.Decrement(ref _looksLeft) >= 0
            && Host.Current.FindForeignContext() is { } api)
        {
            _looksLeft = 0;
            Log.Write($"{call} does nothing, because the current context is another driver's, such as one made "
                + $"through {api}. Make it with GlesOnVk's EGL: in GLFW, ask for GLFW_EGL_CONTEXT_API");
        }
        else if ((Settings.Current ?? Settings.Read()).LogsErrors)
        {
            Log.WriteLimited($"{call} does nothing, because this thread has no current EGL context");
        }
    }
}
