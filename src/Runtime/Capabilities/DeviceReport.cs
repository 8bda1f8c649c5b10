using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>What <c>glesonvk info</c> prints: each Vulkan device, and what would be done with it.</summary>
internal static class DeviceReport
{
    /// <summary>Prints the report line by line. Returns whether a program would get a device.</summary>
    public static bool Print(Action<string> print)
    {
        print($"{Product.Name} {Product.Version}: OpenGL ES and EGL 1.5 on Vulkan");
        Settings settings = Settings.Read();
        DeviceOptions options = settings.Device;
        IReadOnlyList<DeviceCandidate> devices;
        try
        {
            devices = GpuDevice.List(options);
        }
        catch (DeviceUnavailableException e)
        {
            print($"\nNo device: {e.Message}.");
            return false;
        }

        bool isAnyChosen = false;
        foreach (DeviceCandidate device in devices)
        {
            Describe(device, settings, print);
            isAnyChosen |= device.IsChosen;
        }

        if (!isAnyChosen)
        {
            print(options.Device is null
                ? "\nNo device is usable. Mesa's lavapipe serves when there is no GPU."
                : $"\nNo usable device matches GLESONVK_DEVICE={options.Device}. Give a number, or part of a name.");
        }

        return isAnyChosen;
    }

    private static void Describe(DeviceCandidate device, Settings settings, Action<string> print)
    {
        print($"\nDevice {device.Index}: {device.Name}{(device.IsChosen ? " (chosen)" : "")}");
        print($"  kind:      {device.Kind}");
        print($"  driver:    {device.Driver}");
        if (device.Missing.Count > 0)
        {
            print($"  unusable:  it lacks {string.Join(", ", device.Missing)}");
            return;
        }

        print($"  version:   {DescribeVersion(device, settings.MaxVersion)}");
        print("  capture:   " + device.CaptureMethod switch
        {
            CaptureMethod.Offsets => "VK_EXT_transform_feedback, resumed at known offsets",
            CaptureMethod.Counters => "VK_EXT_transform_feedback, resumed from counter buffers",
            _ => "storage buffer writes in the vertex shader",
        });
        print(device.Features == Feature.All ? "  fallbacks: none" : "  fallbacks:");
        foreach (FeatureRow row in FeatureTable.Rows)
        {
            if (!device.Features.HasFlag(row.Feature))
            {
                string why = !device.Supported.HasFlag(row.Feature) ? "missing"
                    : settings.Device.Disabled.HasFlag(row.Feature) ? "disabled" : "unused";
                print($"    {row.Name,-20} {why,-9} {row.Fallback}");
            }
        }
    }

    private static string DescribeVersion(DeviceCandidate device, GlVersion allowed)
    {
        GlVersion highest = VersionTable.Highest(device.Limits, device.Features);
        string[] missing = VersionTable.Missing(device.Limits, device.Features, highest + 1);
        string version = highest <= allowed
            ? $"OpenGL ES 3.{(int)highest}"
            : $"OpenGL ES 3.{(int)allowed}, held back from 3.{(int)highest} by GLESONVK_MAX_VERSION";
        return missing.Length == 0
            ? version
            : $"{version}; for 3.{(int)highest + 1} it lacks {string.Join(", ", missing)}";
    }
}
