using System.Runtime.InteropServices;

namespace GlesOnVk.Runtime;

/// <summary>
/// Opens and closes devices, and lets those that are open at exit finish their work: exit destroys the Vulkan
/// driver's static objects under any thread that is still inside it.
/// </summary>
internal static unsafe partial class OpenDevices
{
    // Set in the builds that a native program loads. A .NET host has stopped its runtime by the time it calls exit.
    private const string NativeHostSwitch = "GlesOnVk.HasNativeHost";

    private static readonly List<GlDevice> Devices = [];
    private static bool _isWatching;

    public static GlDevice Open(WindowSystem? windows)
    {
        GlDevice device = GlDevice.Open(windows);
        lock (Devices)
        {
            Devices.Add(device);
            WatchForExit();
        }

        return device;
    }

    public static void Close(GlDevice device)
    {
        lock (Devices)
        {
            Devices.Remove(device);
            device.Dispose();
        }
    }

    private static void WatchForExit()
    {
        if (AppContext.TryGetSwitch(NativeHostSwitch, out bool isNative) && isNative)
        {
            // Handlers run newest first, and the loader may have loaded the driver anew for this device.
            _ = on_exit(&OnNativeExit, 0);
        }
        else if (!_isWatching)
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) => FinishWork();
            _isWatching = true;
        }
    }

    [UnmanagedCallersOnly]
    private static void OnNativeExit(int status, nint argument) => FinishWork();

    private static void FinishWork()
    {
        lock (Devices)
        {
            foreach (GlDevice device in Devices)
            {
                device.Gpu.PrepareForExit();
            }

            Devices.Clear();
        }
    }

    [LibraryImport("libc")]
    private static partial int on_exit(delegate* unmanaged<int, nint, void> handler, nint argument);
}
