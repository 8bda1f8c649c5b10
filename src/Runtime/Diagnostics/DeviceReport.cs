using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>What <c>glesonvk info</c> prints: each Vulkan device, and what would be done with it.</summary>
internal static class DeviceReport
{
    /// <summary>Prints the report line by line. Returns whether a program would get a device.</summary>
    public static bool Print(Action<string> print)
    {
        print($"{Product.Name} {Product.Version}: OpenGL ES 3.0 and EGL 1.5 on Vulkan");
        DeviceOptions options = Settings.Read().Device;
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
            Describe(device, print);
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

    private static void Describe(DeviceCandidate device, Action<string> print)
    {
        print($"\nDevice {device.Index}: {device.Name}{(device.IsChosen ? " (chosen)" : "")}");
        print($"  kind:      {device.Kind}");
        print($"  driver:    {device.Driver}");
        if (device.Missing.Count > 0)
        {
            print($"  unusable:  it lacks {string.Join(", ", device.Missing)}");
            return;
        }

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
                string why = device.Supported.HasFlag(row.Feature) ? "disabled" : "missing";
                print($"    {row.Name,-20} {why,-9} {row.Fallback}");
            }
        }
    }
}
