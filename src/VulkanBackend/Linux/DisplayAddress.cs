using System.Runtime.InteropServices;

namespace GlesOnVk.VulkanBackend.Linux;

public enum WindowPlatform
{
    None,
    Xlib,
    Xcb,
    Wayland,
}

/// <summary>Names a window server: by the application's connection to it, or the default one by zero.</summary>
/// <param name="Platform">What <paramref name="Display"/> points to.</param>
/// <param name="Display">A Display, xcb_connection_t or wl_display.</param>
/// <param name="Screen">The X11 screen.</param>
/// <param name="IsOptional">Whether to go on without windows when the server cannot be reached.</param>
public readonly unsafe partial record struct DisplayAddress(
    WindowPlatform Platform, nint Display, int Screen = DisplayAddress.DefaultScreen, bool IsOptional = false)
{
    public const int DefaultScreen = -1;

    /// <summary>Works out what eglGetDisplay was given. Null when it is nothing that we can use.</summary>
    public static DisplayAddress? Guess(nint display)
    {
        if (display != 0)
        {
            return PlatformOf(display) is { } platform ? new DisplayAddress(platform, display) : null;
        }

        // Mesa's variable, which scripts and test suites set.
        return Environment.GetEnvironmentVariable("EGL_PLATFORM") switch
        {
            "x11" or "xcb" => new DisplayAddress(WindowPlatform.Xlib, 0),
            "wayland" => new DisplayAddress(WindowPlatform.Wayland, 0),
            null or "" when !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")) =>
                new DisplayAddress(WindowPlatform.Xlib, 0, IsOptional: true),
            _ => new DisplayAddress(WindowPlatform.None, 0),
        };
    }

    private static WindowPlatform? PlatformOf(nint display)
    {
        byte residency;
        if (mincore(display & -Environment.SystemPageSize, 1, &residency) != 0)
        {
            return null;
        }

        // A wl_display and a gbm_device start with the address of a known symbol; Xlib's Display does not.
        return LoadedLibraries.SymbolAt(*(nint*)display) switch
        {
            "wl_display_interface" => WindowPlatform.Wayland,
            "gbm_create_device" => null,
            _ => Environment.GetEnvironmentVariable("EGL_PLATFORM") == "xcb" ? WindowPlatform.Xcb : WindowPlatform.Xlib,
        };
    }

    [LibraryImport("libc")]
    private static partial int mincore(nint page, nuint length, byte* residency);
}
