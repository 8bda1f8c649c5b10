using static GlesOnVk.Runtime.EGLenum;

namespace GlesOnVk.Runtime;

/// <summary>
/// A display from one eglInitialize on: its device, configs and handles. Contexts and surfaces that are current
/// outlive eglTerminate (EGL 1.5 section 3.2), so the device goes only with the last object.
/// </summary>
internal sealed class EglSession(EglDisplay display, GlDevice device, WindowSystem? windows)
{
    private readonly Dictionary<nint, EglObject> _objects = [];
    private readonly List<GlDevice> _lostDevices = [];
    private GlDevice _device = device;
    private int _holds = 1;

    public EglDisplay Display { get; } = display;

    /// <summary>Null on a display without windows.</summary>
    public WindowSystem? Windows { get; } = windows;

    public EglConfig[] Configs { get; } = ConfigCatalog.For(device, windows);

    public bool IsStrict => _device.Settings.IsStrict;

    public IEnumerable<EglObject> Objects => _objects.Values;

    /// <summary>The device for new objects. A lost one is replaced, so that the application can start again.</summary>
    public GlDevice LiveDevice()
    {
        if (_device.Gpu.IsLost)
        {
            GlDevice replacement = OpenDevices.Open(Windows);
            _lostDevices.Add(_device);
            _device = replacement;
        }

        return _device;
    }

    public nint Add(EglObject created)
    {
        _objects.Add(created.Handle, created);
        _holds++;
        return created.Handle;
    }

    public void Remove(EglObject destroyed)
    {
        _objects.Remove(destroyed.Handle);
        destroyed.HandleDestroyed();
        destroyed.Release();
    }

    public EglConfig Config(nint handle) =>
        Array.Find(Configs, config => config.Handle == handle) ??
        throw new EglException(EGL_BAD_CONFIG, $"0x{handle:X} is not a config of this display");

    public EglContext Context(nint handle) => Find<EglContext>(handle, EGL_BAD_CONTEXT, "a context");

    public EglSurface Surface(nint handle) => Find<EglSurface>(handle, EGL_BAD_SURFACE, "a surface");

    public EglSync Sync(nint handle) => Find<EglSync>(handle, EGL_BAD_PARAMETER, "a sync object");

    public EglImage Image(nint handle) => Find<EglImage>(handle, EGL_BAD_PARAMETER, "an image");

    public void Terminate()
    {
        foreach (EglObject named in new List<EglObject>(_objects.Values))
        {
            Remove(named);
        }

        Release();
    }

    public void Retain() => _holds++;

    public void Release()
    {
        if (--_holds == 0)
        {
            _lostDevices.ForEach(OpenDevices.Close);
            OpenDevices.Close(_device);
            Windows?.Dispose();
        }
    }

    private T Find<T>(nint handle, EGLenum error, string kind)
        where T : EglObject =>
        _objects.GetValueOrDefault(handle) as T ??
        throw new EglException(error, $"0x{handle:X} is not {kind} of this display");
}
