using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.X11;

/// <summary>The two libraries through which a program can name an X server.</summary>
internal static class X11Platforms
{
    public static WindowPlatform Xlib { get; } = new()
    {
        EglValue = 0x31D5,
        ScreenAttribute = 0x31D6,
        EglExtensions = ["EGL_EXT_platform_x11", "EGL_KHR_platform_x11"],
        Connect = X11System.Open,
    };

    public static WindowPlatform Xcb { get; } = new()
    {
        EglValue = 0x31DC,
        ScreenAttribute = 0x31DE,
        EglExtensions = ["EGL_EXT_platform_xcb"],
        Connect = X11System.Open,
    };
}
