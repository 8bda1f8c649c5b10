using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.VulkanBackend.Devices;

public enum ValidationMode
{
    Off,

    /// <summary>Runs under the Khronos layer, with synchronization validation, and reports its messages.</summary>
    Report,

    /// <summary>As <see cref="Report"/>, and the first message aborts the process.</summary>
    Fatal,
}

/// <summary>The user's choices for opening a device.</summary>
public sealed record DeviceOptions
{
    /// <summary>An index into the list of devices, or part of a device's name. Null leaves it to the loader.</summary>
    public string? Device { get; init; }

    public Feature Disabled { get; init; }

    public ValidationMode Validation { get; init; }

    /// <summary>Where compiled pipelines are kept between runs. Null keeps none.</summary>
    public string? CacheFolder { get; init; }

    /// <summary>The window system to present to, if any.</summary>
    public WindowSystem? Windows { get; init; }

    /// <summary>Receives validation messages and what the user must hear of, on any thread.</summary>
    public Action<string>? Report { get; init; }
}
