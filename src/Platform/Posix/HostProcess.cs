using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.Platform.Hosting;

namespace GlesOnVk.Platform.Posix;

/// <summary>The exit and the signals of the process that we are a guest in.</summary>
internal static unsafe partial class HostProcess
{
    private const int Block = 0;
    private const int SetMask = 2;

    // SIGILL, SIGTRAP, SIGBUS, SIGFPE, SIGSEGV and SIGSYS, which end the process when they are blocked.
    private static ReadOnlySpan<int> Faults => [4, 5, 7, 8, 11, 31];

    // native/guest.c adds the early call.
    public static void OnExit(Action<bool> handler)
    {
        if (ExitHandler.Set(handler))
        {
            _ = on_exit(ExitHandler.Entry, 0);
        }
    }

    public static void WithSignalsBlocked(Action work)
    {
        SignalSet blocked, before;
        _ = sigfillset(&blocked);
        foreach (int fault in Faults)
        {
            _ = sigdelset(&blocked, fault);
        }

        _ = pthread_sigmask(Block, &blocked, &before);
        try
        {
            work();
        }
        finally
        {
            _ = pthread_sigmask(SetMask, &before, null);
        }
    }

    [LibraryImport("libc")]
    private static partial int on_exit(delegate* unmanaged<int, nint, void> handler, nint argument);

    [LibraryImport("libc")]
    private static partial int sigfillset(void* set);

    [LibraryImport("libc")]
    private static partial int sigdelset(void* set, int signal);

    [LibraryImport("libc")]
    private static partial int pthread_sigmask(int how, void* set, void* before);

    [InlineArray(16)]
    private struct SignalSet
    {
        private ulong _bits;
    }
}
