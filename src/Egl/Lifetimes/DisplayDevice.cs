using GlesOnVk.Platform.Windowing;
using GlesOnVk.Runtime.Contexts;

namespace GlesOnVk.Egl.Lifetimes;

/// <summary>
/// A display's device and window system, from one eglInitialize on. Contexts and surfaces that are current outlive
/// eglTerminate (EGL 1.5 section 3.2), so these go only with the last object that holds them.
/// </summary>
internal sealed class DisplayDevice(nint handle, GlDevice device, WindowSystem? windows, int? chosenDevice)
{
    private readonly List<GlDevice> _lostDevices = [];
    private GlDevice _device = device;
    private int _holds = 1;

    /// <summary>That of the EGLDisplay.</summary>
    public nint Handle { get; } = handle;

    /// <summary>Null on a display without windows.</summary>
    public WindowSystem? Windows { get; } = windows;

    public int DeviceIndex => _device.Gpu.Index;

    public bool IsStrict => _device.Settings.IsStrict;

    /// <summary>The device for new objects. A lost one is replaced, so that the application can start again.</summary>
    public GlDevice Live()
    {
        if (_device.Gpu.IsLost)
        {
            GlDevice replacement = OpenDevices.Open(Windows, chosenDevice);
            _lostDevices.Add(_device);
            _device = replacement;
        }

        return _device;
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
}
