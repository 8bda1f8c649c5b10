namespace GlesOnVk.Runtime;

/// <summary>What all contexts of one EGL display have in common.</summary>
internal sealed class GlDevice : IDisposable
{
    private GlDevice(GpuDevice gpu, Settings settings)
    {
        Gpu = gpu;
        Settings = settings;
        Limits = new GlLimits(gpu, settings);
        Extensions = new GlExtensions(gpu);
    }

    public GpuDevice Gpu { get; }

    public Settings Settings { get; }

    public GlLimits Limits { get; }

    public GlExtensions Extensions { get; }

    /// <summary>The EGL images, by handle. Lock it to use it.</summary>
    public Dictionary<nint, SharedImage> Images { get; } = [];

    public OpenPresenters Presenters { get; } = new();

    /// <summary>Held for the length of each call by every context that shares objects.</summary>
    public Lock SharingLock { get; } = new();

    /// <summary>The context that held that lock last.</summary>
    public GlContext? LastSharer { get; set; }

    /// <exception cref="DeviceUnavailableException">No Vulkan device is usable.</exception>
    public static GlDevice Open(WindowSystem? windows)
    {
        Settings settings = Settings.Read();
        return new GlDevice(GpuDevice.Open(settings.Device with { Windows = windows }), settings);
    }

    public void Dispose() => Gpu.Dispose();
}
