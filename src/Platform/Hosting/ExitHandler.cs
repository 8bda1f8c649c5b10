using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.Hosting;

/// <summary>The one handler of <see cref="HostSystem.OnExit"/>.</summary>
internal static unsafe class ExitHandler
{
    // Set in the builds that a native program loads. A .NET host has stopped its runtime by the time it calls exit.
    private const string NativeHostSwitch = "GlesOnVk.HasNativeHost";

    private static Action<bool>? _handler;

    /// <summary>
    /// For the C library to call: with the exit status, and an argument that is zero in the last call.
    /// </summary>
    public static delegate* unmanaged<int, nint, void> Entry => &RunFromC;

    /// <summary>Returns whether the caller has to register <see cref="Entry"/>.</summary>
    public static bool Set(Action<bool> handler)
    {
        bool isFirst = Interlocked.Exchange(ref _handler, handler) is null;
        bool hasNativeHost = AppContext.TryGetSwitch(NativeHostSwitch, out bool isSet) && isSet;
        if (isFirst && !hasNativeHost)
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Run(isLastCall: true);
        }

        return hasNativeHost;
    }

    [UnmanagedCallersOnly]
    private static void RunFromC(int status, nint isEarly) => Run(isLastCall: isEarly == 0);

    private static void Run(bool isLastCall)
    {
        try
        {
            _handler!(isLastCall);
        }
        catch (Exception)
        {
            // Work in flight is lost either way, and the host's exit status must stay its own.
        }
    }
}
