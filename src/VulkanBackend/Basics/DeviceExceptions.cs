using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace GlesOnVk.VulkanBackend.Basics;

/// <summary>No device could be opened. The message says what is missing.</summary>
public sealed class DeviceUnavailableException(string message) : Exception(message);

/// <summary>An allocation failed. Every existing object is as it was.</summary>
public sealed class GpuOutOfMemoryException(string message) : OutOfMemoryException(message);

/// <summary>The device is gone, and with it the contents of every object.</summary>
public sealed class DeviceLostException(string message) : Exception(message);

internal static class ResultExtensions
{
    /// <summary>Turns a Vulkan failure into one of the two that the back end reports.</summary>
    public static void Check(this Result result, [CallerMemberName] string caller = "")
    {
        if (result < 0)
        {
            Throw(result, caller);
        }
    }

    [DoesNotReturn]
    private static void Throw(Result result, string caller) => throw (result == Result.ErrorDeviceLost
        ? new DeviceLostException($"the Vulkan device was lost in {caller}")
        : new GpuOutOfMemoryException($"{caller} failed with VkResult {(int)result}"));
}
