using System.Globalization;

namespace GlesOnVk.VulkanBackend;

/// <summary>One Vulkan device of the machine, and what could be done with it.</summary>
public sealed class DeviceCandidate
{
    private DeviceCandidate(int index, DeviceFacts facts, Feature disabled)
    {
        Index = index;
        Facts = facts;
        if (!facts.IsVulkan13)
        {
            Missing = ["Vulkan 1.3"];
            return;
        }

        foreach (FeatureRow row in FeatureTable.Rows)
        {
            if (facts.Extensions.IsSupersetOf(row.Extensions) && row.Test(facts))
            {
                Supported |= row.Feature;
            }
        }

        Features = Supported & ~disabled;
        Missing = [.. FeatureTable.MissingRequirements(facts, Features)];
    }

    public int Index { get; }

    public string Name => Facts.Name;

    public string Driver => Facts.Driver;

    public string Kind => Facts.Type switch
    {
        PhysicalDeviceType.DiscreteGpu => "discrete GPU",
        PhysicalDeviceType.IntegratedGpu => "integrated GPU",
        PhysicalDeviceType.VirtualGpu => "virtual GPU",
        PhysicalDeviceType.Cpu => "software",
        _ => "other",
    };

    public Feature Supported { get; }

    /// <summary>What is supported and not disabled.</summary>
    public Feature Features { get; }

    /// <summary>The requirements that the device fails. It is usable when there are none.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>Whether this is the device that <see cref="GpuDevice.Open"/> takes with the same options.</summary>
    public bool IsChosen { get; private set; }

    public CaptureMethod CaptureMethod => CaptureStrategy.MethodFor(Features);

    internal DeviceFacts Facts { get; }

    private int Rank => Facts.Type switch
    {
        PhysicalDeviceType.DiscreteGpu => 3,
        PhysicalDeviceType.IntegratedGpu => 2,
        PhysicalDeviceType.Cpu => 0,
        _ => 1,
    };

    internal static List<DeviceCandidate> Survey(VulkanInstance instance, DeviceOptions options)
    {
        List<DeviceCandidate> candidates = [];
        DeviceCandidate? best = null;
        foreach (PhysicalDevice device in instance.PhysicalDevices())
        {
            var candidate = new DeviceCandidate(candidates.Count, new DeviceFacts(instance, device), options.Disabled);
            candidates.Add(candidate);
            if (candidate.Missing.Count == 0 && candidate.Matches(options.Device)
                && candidate.Rank > (best?.Rank ?? -1))
            {
                best = candidate;
            }
        }

        best?.IsChosen = true;
        return candidates;
    }

    internal static string ExplainRefusal(List<DeviceCandidate> candidates, DeviceOptions options)
    {
        if (candidates.Count == 0)
        {
            return "the installed Vulkan drivers find no device (Mesa's lavapipe serves when there is no GPU)";
        }

        string devices = string.Join("; ", candidates.ConvertAll(c =>
            $"{c.Index}: {c.Name}" + (c.Missing.Count > 0 ? $" lacks {string.Join(", ", c.Missing)}" : "")));
        return options.Device is null
            ? $"no Vulkan device is usable. {devices}"
            : $"no usable Vulkan device matches '{options.Device}'. The devices are {devices}";
    }

    private bool Matches(string? choice) =>
        choice is null || (int.TryParse(choice, CultureInfo.InvariantCulture, out int index)
            ? index == Index
            : $"{Name} {Driver}".Contains(choice, StringComparison.OrdinalIgnoreCase));
}
