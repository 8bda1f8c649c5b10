using GlesOnVk.Platform.Hosting;
using GlesOnVk.Platform.Linux;

namespace GlesOnVk.Platform;

/// <summary>The door to the platform, and the one place that chooses an operating system.</summary>
public static class Host
{
    public static HostSystem Current { get; } = new LinuxHost();
}
