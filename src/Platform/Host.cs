using GlesOnVk.Platform.Hosting;
using GlesOnVk.Platform.Linux;
using GlesOnVk.Platform.Windows;

namespace GlesOnVk.Platform;

/// <summary>The door to the platform, and the one place that chooses an operating system.</summary>
public static class Host
{
    public static HostSystem Current { get; } = OperatingSystem.IsWindows() ? new WindowsHost() : new LinuxHost();
}
