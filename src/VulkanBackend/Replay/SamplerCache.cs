using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>The Vulkan samplers behind <see cref="GpuSampler"/> values. Only the replayer uses it.</summary>
internal sealed unsafe class SamplerCache(VulkanDevice device)
{
    // Half of the 4,000 that every device allows, which leaves the other half for the next batch.
    private const int CrowdedCount = 2000;

    private readonly Dictionary<ulong, Sampler> _samplers = [];

    public bool IsCrowded => _samplers.Count > CrowdedCount;

    public Sampler Get(GpuSampler sampler)
    {
        if (!_samplers.TryGetValue(sampler.Key, out Sampler handle))
        {
            SamplerCreateInfo info = sampler.CreateInfo(device.Limits.MaxAnisotropy);
            device.Api.CreateSampler(device.Handle, &info, null, &handle).Check();
            _samplers.Add(sampler.Key, handle);
        }

        return handle;
    }

    /// <summary>The queue must be idle.</summary>
    public void Clear()
    {
        foreach (Sampler sampler in _samplers.Values)
        {
            device.Api.DestroySampler(device.Handle, sampler, null);
        }

        _samplers.Clear();
    }
}
