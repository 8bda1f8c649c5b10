using System.Globalization;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Sharing;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.Runtime.Contexts;

/// <summary>What all contexts of one EGL display have in common.</summary>
internal sealed class GlDevice : IDisposable
{
    private GlDevice(GpuDevice gpu, Settings settings)
    {
        Gpu = gpu;
        Settings = settings;
        Extensions = new GlExtensions(gpu, settings);
        Limits = new GlLimits(gpu, settings, Extensions);
        LimitTable = new LimitTable(gpu, Limits, Extensions);
        Images = new SharedImages(offersImageUnits: Limits.HasEs31);
    }

    public GpuDevice Gpu { get; }

    public Settings Settings { get; }

    public GlLimits Limits { get; }

    public GlExtensions Extensions { get; }

    public LimitTable LimitTable { get; }

    public SharedImages Images { get; }

    public SharingLock SharingLock { get; } = new();

    /// <exception cref="DeviceUnavailableException">No Vulkan device is usable.</exception>
    public static GlDevice Open(WindowSystem? windows, int? index)
    {
        Settings settings = Settings.Read();
        string? choice = index?.ToString(CultureInfo.InvariantCulture) ?? settings.Device.Device;
        return new GlDevice(GpuDevice.Open(settings.Device with { Windows = windows, Device = choice }), settings);
    }

    public void Dispose() => Gpu.Dispose();
}
