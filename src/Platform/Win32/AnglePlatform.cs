using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Win32;

/// <summary>Khronos defines no EGL platform for Windows, so programs name ANGLE's.</summary>
internal static class AnglePlatform
{
    private const int Type = 0x3203;
    private const int MaxMajorVersion = 0x3204;
    private const int MaxMinorVersion = 0x3205;
    private const int DefaultType = 0x3206;
    private const int DeviceType = 0x3209;
    private const int HardwareDevice = 0x320A;
    private const int VulkanType = 0x3450;
    private const int DebugLayers = 0x3451;
    private const int DontCare = -1;

    public static WindowPlatform Row { get; } = new()
    {
        EglValue = 0x3202,
        EglExtensions = ["EGL_ANGLE_platform_angle", "EGL_ANGLE_platform_angle_vulkan"],
        AcceptsHint = AcceptsHint,
        Connect = _ => new Win32System(),
    };

    // A program that asks for Direct3D is refused, and can then try its next choice.
    private static bool AcceptsHint(int name, nint value) => name switch
    {
        Type => value is DefaultType or VulkanType,
        DeviceType => value == HardwareDevice,
        DebugLayers => value is 0 or 1 or DontCare,
        _ => name is MaxMajorVersion or MaxMinorVersion,
    };
}
