using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend;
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
        new(GlVersion.Es32, "VK_EXT_transform_feedback", Feature.TransformFeedback),
        new(GlVersion.Es32, "transformFeedbackQueries and transformFeedbackDraw", Feature.CaptureCounters),
        new(GlVersion.Es32, "VK_EXT_primitives_generated_query", Feature.GeneratedQueries),
        new(GlVersion.Es32, "VK_EXT_provoking_vertex", Feature.ProvokingVertex),
        new(GlVersion.Es32, "geometryShader", Feature.GeometryShaders),
        new(GlVersion.Es32, "tessellationShader", Feature.Tessellation),
        new(GlVersion.Es32, "sampleRateShading", Feature.SampleShading),
        new(GlVersion.Es32, "imageCubeArray", Feature.CubeArrays),
        new(GlVersion.Es32, "VK_EXT_custom_border_color", Feature.BorderColors),
        new(GlVersion.Es32, "fragmentStoresAndAtomics", d => d.Storage.InFragmentShaders),
    ];

    /// <summary>That of every context on a device.</summary>
    public static GlVersion Offered(GpuDevice device, Settings settings) =>
        (GlVersion)Math.Min((int)settings.MaxVersion, (int)Highest(device.Limits, device.Features));

    /// <summary>The highest version whose every requirement a device meets.</summary>
    public static GlVersion Highest(DeviceLimits device, Feature features) =>
        Array.Find(Rows, row => !row.IsMet(device, features)) is { } unmet ? unmet.Version - 1 : Rows[^1].Version;

    public static string[] Missing(DeviceLimits device, Feature features, GlVersion version) => Array.ConvertAll(
        Array.FindAll(Rows, row => row.Version == version && !row.IsMet(device, features)), row => row.Name);

    private sealed record Requirement(GlVersion Version, string Name, Func<DeviceLimits, bool>? Test)
    {
        private readonly Feature _needs;

        public Requirement(GlVersion version, string name, Feature needs)
            : this(version, name, Test: null) => _needs = needs;

        public bool IsMet(DeviceLimits device, Feature features) =>
            features.HasFlag(_needs) && Test?.Invoke(device) != false;
    }
}
