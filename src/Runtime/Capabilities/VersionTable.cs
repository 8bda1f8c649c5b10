using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>What each version beyond ES 3.0 asks of a device, under its Vulkan name.</summary>
internal static class VersionTable
{
    private static readonly Requirement[] Rows =
    [
        new(GlVersion.Es31, "compute on its graphics queue", d => d.Storage.HasCompute),

        // Four storage blocks, and a buffer of atomic counters.
        new(GlVersion.Es31, "five spare maxPerStageDescriptorStorageBuffers", d => d.Storage.BuffersPerStage >= 5),
        new(GlVersion.Es31, "texel gather offsets from -8 to 7", d => d.GatherOffsets is ( <= -8, >= 7)),
        new(GlVersion.Es31, "standardSampleLocations", d => d.HasStandardSamplePositions),
        new(GlVersion.Es31, "four samples in images of integers", d => d.HasIntegerSamples),
    ];

    /// <summary>The highest version whose every requirement a device meets.</summary>
    public static GlVersion Highest(DeviceLimits device) =>
        Array.Find(Rows, row => !row.IsMet(device)) is { } unmet ? unmet.Version - 1 : Rows[^1].Version;

    public static string[] Missing(DeviceLimits device, GlVersion version) =>
        Array.ConvertAll(Array.FindAll(Rows, row => row.Version == version && !row.IsMet(device)), row => row.Name);

    private sealed record Requirement(GlVersion Version, string Name, Func<DeviceLimits, bool> IsMet);
}
