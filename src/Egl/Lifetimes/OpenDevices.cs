using GlesOnVk.Platform;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Egl.Lifetimes;

/// <summary>
/// Opens and closes devices, and lets those that are open at exit finish their work: exit destroys the Vulkan
/// driver's static objects under any thread that is still inside it.
/// </summary>
internal static class OpenDevices
{
    private static readonly List<GlDevice> Devices = [];

    public static OpenPresenters Presenters { get; } = new();

    /// <summary>From then on nothing is destroyed: the driver may be half gone, and the system frees it all.</summary>
    public static bool IsExiting { get; private set; }

    public static GlDevice Open(WindowSystem? windows, int? index)
    {
        GlDevice device = null!;
        Host.Current.WithSignalsBlocked(() => device = GlDevice.Open(windows, index));
        lock (Devices)
        {
            Devices.Add(device);
        }

        // Each time, because the loader may have loaded the driver anew for this device.
        Host.Current.OnExit(FinishWork);
        return device;
    }

    public static void Close(GlDevice device)
    {
        lock (Devices)
        {
            if (Devices.Remove(device))
            {
                device.Dispose();
            }
        }
    }

    private static void FinishWork(bool isLastCall)
    {
        lock (Devices)
        {
            IsExiting |= isLastCall;
            Devices.ForEach(PrepareForExit);
            if (isLastCall)
            {
                Devices.Clear();
            }
        }
    }

    private static void PrepareForExit(GlDevice device)
    {
        try
        {
            Presenters.Drain();
            device.Gpu.PrepareForExit();
        }
        catch (Exception)
        {
            // An exception would turn the host's exit into an abort.
            device.Gpu.MarkLost();
        }
    }
}
