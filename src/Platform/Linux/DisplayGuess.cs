using System.Runtime.InteropServices;
using GlesOnVk.Platform.Posix;
using GlesOnVk.Platform.Wayland;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.Platform.X11;

namespace GlesOnVk.Platform.Linux;

/// <summary>Tells apart the kinds of display that eglGetDisplay takes without saying which.</summary>
internal static unsafe partial class DisplayGuess
{
    public static DisplayAddress? For(nint display)
    {
        if (display != 0)
        {
            return PlatformOf(display) is { } platform ? new DisplayAddress(platform, display) : null;
        }

        // Mesa's variable, which scripts and test suites set.
        return Environment.GetEnvironmentVariable("EGL_PLATFORM") switch
        {
            "x11" or "xcb" => new DisplayAddress(X11Platforms.Xlib, 0),
            "wayland" => new DisplayAddress(WaylandSystem.Platform, 0),
            null or "" when !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")) =>
                new DisplayAddress(X11Platforms.Xlib, 0, IsOptional: true),
            _ => new DisplayAddress(null, 0),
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
            "wl_display_interface" => WaylandSystem.Platform,
            "gbm_create_device" => null,
            _ => Environment.GetEnvironmentVariable("EGL_PLATFORM") == "xcb" ? X11Platforms.Xcb : X11Platforms.Xlib,
        };
    }

    [LibraryImport("libc")]
    private static partial int mincore(nint page, nuint length, byte* residency);
}
