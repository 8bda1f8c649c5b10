using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.Posix;

/// <summary>The exit and the signals of the process that we are a guest in.</summary>
internal static unsafe partial class HostProcess
{
    // Set in the builds that a native program loads. A .NET host has stopped its runtime by the time it calls exit.
    private const string NativeHostSwitch = "GlesOnVk.HasNativeHost";

    private const int Block = 0;
    private const int SetMask = 2;

    private static Action<bool>? _exitHandler;

    // SIGILL, SIGTRAP, SIGBUS, SIGFPE, SIGSEGV and SIGSYS, which end the process when they are blocked.
    private static ReadOnlySpan<int> Faults => [4, 5, 7, 8, 11, 31];

    public static void OnExit(Action<bool> handler)
    {
        bool isFirst = Interlocked.Exchange(ref _exitHandler, handler) is null;
        if (AppContext.TryGetSwitch(NativeHostSwitch, out bool isNative) && isNative)
        {
            _ = on_exit(&RunExitHandler, 0);
        }
        else if (isFirst)
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Exit(isLastCall: true);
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

    // native/guest.c adds the early call, with an argument that is not zero.
    [UnmanagedCallersOnly]
    private static void RunExitHandler(int status, nint isEarly) => Exit(isLastCall: isEarly == 0);

    private static void Exit(bool isLastCall)
    {
        try
        {
            _exitHandler!(isLastCall);
        }
        catch (Exception)
        {
            // Work in flight is lost either way, and the host's exit status must stay its own.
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
