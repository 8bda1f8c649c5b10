using System.Runtime.InteropServices;
using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Platform;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Egl.Displays;

/// <summary>An EGLDeviceEXT: a Vulkan device that can be used. The list is made once, so handles last.</summary>
internal sealed class EglDevice(DeviceCandidate device)
{
    public static EglDevice[] All => field ??= List();

    public nint Handle { get; } = Handles.Next();

    public int Index { get; } = device.Index;

    /// <summary>In UTF-8, and never freed.</summary>
    public nint Renderer { get; } = Marshal.StringToCoTaskMemUTF8($"{Product.Name} ({device.Name})");

    public bool IsSoftware { get; } = device.IsSoftware;

    public static EglDevice Find(nint handle) => Array.Find(All, device => device.Handle == handle)
        ?? throw new EglException(EGL_BAD_DEVICE_EXT, $"0x{handle:X} is not a device");

    private static EglDevice[] List()
    {
        IReadOnlyList<DeviceCandidate> found = [];
        try
        {
            Host.Current.WithSignalsBlocked(() => found = GpuDevice.List(Settings.Read().Device));
        }
        catch (DeviceUnavailableException e)
        {
            Log.Write($"there are no EGL devices: {e.Message}");
        }

        return [.. found.Where(device => device.IsEligible).Select(device => new EglDevice(device))];
    }
}
