using System.Globalization;
using GlesOnVk.Platform;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.VulkanBackend.Devices;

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

        // That extension depends on the one for capture, and a stage that cannot be captured is not used.
        if (!Features.HasFlag(Feature.TransformFeedback))
        {
            Features &= ~Feature.GeneratedQueries;
        }

        if (!Features.HasFlag(Feature.DeviceCounts | Feature.GeneratedQueries | Feature.ProvokingVertex))
        {
            Features &= ~(Feature.GeometryShaders | Feature.Tessellation);
        }

        if (!Features.HasFlag(Feature.TransformFeedback | Feature.ProvokingVertex))
        {
            Features &= ~Feature.OrderedCapture;
        }

        if (!Features.HasFlag(Feature.SampleShading))
        {
            Features &= ~Feature.OrderedReads;
        }

        if (!Features.HasFlag(Feature.GeometryShaders))
        {
            Features &= ~Feature.CaptureStreams;
        }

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

    public bool IsSoftware => Facts.Type == PhysicalDeviceType.Cpu;

    public Feature Supported { get; }

    /// <summary>What is supported and not disabled.</summary>
    public Feature Features { get; }

    /// <summary>The requirements that the device fails. It is usable when there are none.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>Whether it is usable, and the user has not asked for another.</summary>
    public bool IsEligible { get; private set; }

    /// <summary>Whether this is the device that is opened with the same options.</summary>
    public bool IsChosen { get; private set; }

    public CaptureMethod CaptureMethod => CaptureMethods.For(Features);

    /// <summary>Only for a usable device.</summary>
    public DeviceLimits Limits => new(Facts, Features);

    internal DeviceFacts Facts { get; }

    /// <summary>
    /// Lists the devices, and chooses the first usable one. The loader and its layers order them by the user's
    /// wishes, such as DRI_PRIME. One that cannot show windows is taken only if none can.
    /// </summary>
    internal static List<DeviceCandidate> Survey(VulkanInstance instance, DeviceOptions options)
    {
        List<DeviceCandidate> candidates = [];
        foreach (PhysicalDevice device in instance.PhysicalDevices())
        {
            candidates.Add(new DeviceCandidate(candidates.Count, new DeviceFacts(instance, device), options.Disabled));
        }

        candidates.ForEach(c => c.IsEligible = c.Missing.Count == 0 && c.Matches(options.Device));
        List<DeviceCandidate> usable = candidates.FindAll(c => c.IsEligible);

        // Some drivers print a warning when they are asked about a display, so a lone device is not.
        DeviceCandidate? presenting = usable.Count > 1 && options.Windows is { } windows
            ? usable.Find(c => c.CanPresentTo(windows, instance))
            : null;
        (presenting ?? usable.FirstOrDefault())?.IsChosen = true;
        return candidates;
    }

    /// <summary>Why a GPU was passed over for software that the user did not ask for. Null if none was.</summary>
    internal static string? ExplainSoftware(
        List<DeviceCandidate> candidates, DeviceCandidate chosen, DeviceOptions options)
    {
        if (!chosen.IsSoftware || options.Device is not null || candidates.Find(c => !c.IsSoftware) is not { } gpu)
        {
            return null;
        }

        string why = gpu.Missing.Count > 0 ? $"lacks {string.Join(", ", gpu.Missing)}"
            : gpu.Index > chosen.Index ? $"is listed later by the loader; GLESONVK_DEVICE={gpu.Index} takes it"
            : "cannot present to this display";
        return $"drawing in software on {chosen.Name}, because {gpu.Name} {why}";
    }

    internal static string ExplainRefusal(List<DeviceCandidate> candidates, DeviceOptions options)
    {
        if (candidates.Count == 0)
        {
            return $"the installed Vulkan drivers find no device: {Host.Current.VulkanAdvice}";
        }

        string devices = string.Join("; ", candidates.ConvertAll(c =>
            $"{c.Index}: {c.Name}" + (c.Missing.Count > 0 ? $" lacks {string.Join(", ", c.Missing)}" : "")));
        return options.Device is null
            ? $"no Vulkan device is usable. {devices}"
            : $"no usable Vulkan device matches '{options.Device}'. The devices are {devices}";
    }

    /// <summary>Whether its frames can reach the server by shared memory or by a swapchain.</summary>
    private bool CanPresentTo(WindowSystem windows, VulkanInstance instance) =>
        windows.SharesMemory
        || (Facts.Extensions.Contains("VK_KHR_swapchain") && instance.Extensions.Contains(windows.SurfaceExtension)
            && windows.TakesSwapchainsFrom(instance.Functions, Facts.Handle, Facts.QueueFamily!.Value));

    private bool Matches(string? choice) =>
        choice is null || (int.TryParse(choice, CultureInfo.InvariantCulture, out int index)
            ? index == Index
            : $"{Name} {Driver}".Contains(choice, StringComparison.OrdinalIgnoreCase));
}
