using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.Egl.Displays;

/// <summary>An EGLDisplay. Its handle is valid for the life of the process, initialized or not.</summary>
internal sealed class EglDisplay
{
    private static readonly List<EglDisplay> All = [];

    private readonly DisplayAddress _address;

    // The index of the device that the application chose.
    private readonly int? _device;

    private EglDisplay(DisplayAddress address, int? device) => (_address, _device) = (address, device);

    public nint Handle { get; } = Handles.Next();

    public nint Label { get; set; }

    /// <summary>Null unless the display is initialized.</summary>
    public EglSession? Session { get; private set; }

    public static EglDisplay At(DisplayAddress address, int? device = null)
    {
        EglDisplay? display = All.Find(known => known._address == address && known._device == device);
        if (display is null)
        {
            display = new EglDisplay(address, device);
            All.Add(display);
        }

        return display;
    }

    public static EglDisplay Find(nint handle)
    {
        foreach (EglDisplay display in All)
        {
            if (display.Handle == handle)
            {
                DebugReports.NoteDisplay(display.Label);
                return display;
            }
        }

        throw new EglException(EGL_BAD_DISPLAY, $"0x{handle:X} is not a display");
    }

    public static EglSession Initialized(nint handle) =>
        Find(handle).Session ?? throw new EglException(EGL_NOT_INITIALIZED, "the display is not initialized");

    public void Initialize()
    {
        if (Session is not null)
        {
            return;
        }

        WindowSystem? windows = null;
        try
        {
            windows = _address.Connect();
            GlDevice device = OpenDevices.Open(windows, _device);
            Session = new(new DisplayDevice(Handle, device, windows, _device), ConfigCatalog.For(device, windows));
        }
        catch (Exception e) when (e is DeviceUnavailableException or WindowLostException)
        {
            // Programs tend to exit without a word here, so this is said even when logging is off.
            Log.Write($"eglInitialize: {e.Message}");
            throw new EglException(EGL_NOT_INITIALIZED, e.Message);
        }
        finally
        {
            if (Session is null)
            {
                windows?.Dispose();
            }
        }
    }

    public void Terminate()
    {
        EglSession? session = Session;
        Session = null;
        session?.Terminate();
    }
}
