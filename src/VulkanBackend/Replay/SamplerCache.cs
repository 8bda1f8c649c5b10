using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>The Vulkan samplers behind <see cref="GpuSampler"/> values. Only the replayer uses it.</summary>
internal sealed unsafe class SamplerCache(VulkanDevice device)
{
    // Half of the 4,000 that every device allows, which leaves the other half for the next batch.
    private const int CrowdedCount = 2000;
    private const int RecentBits = 6;

    private readonly Dictionary<ulong, Sampler> _samplers = [];
    private readonly Dictionary<BorderedSampler, Sampler> _bordered = [];
    private readonly List<Sampler> _created = [];
    private readonly (ulong Key, Sampler Handle)[] _recent = new (ulong, Sampler)[1 << RecentBits];

    public bool IsCrowded => _created.Count > CrowdedCount || (_bordered.Count > 0
        && _bordered.Count + DefineSamplerCommand.MostInBatch
            > device.Facts.Properties.Border.MaxCustomBorderColorSamplers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sampler Get(GpuSampler sampler)
    {
        (ulong key, Sampler handle) = Recent(sampler.Key);
        return key == sampler.Key && handle.Handle != 0 ? handle : Find(sampler);
    }

    public void Define(in DefineSamplerCommand command)
    {
        if (!_bordered.TryGetValue(command.Sampler, out Sampler handle))
        {
            _bordered.Add(command.Sampler, handle = Create(command.Sampler.Sampler, command.Sampler.Border));
        }

        _samplers[command.Numbered.Key] = handle;
        Recent(command.Numbered.Key) = default;
    }

    /// <summary>The queue must be idle.</summary>
    public void Clear()
    {
        foreach (Sampler sampler in _created)
        {
            device.Api.DestroySampler(device.Handle, sampler, null);
        }

        Array.Clear(_recent);
        _created.Clear();
        _samplers.Clear();
        _bordered.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, Sampler Handle) Recent(ulong key) =>
        ref _recent[key * 0x9E3779B97F4A7C15 >> (64 - RecentBits)];

    private Sampler Find(GpuSampler sampler)
    {
        if (!_samplers.TryGetValue(sampler.Key, out Sampler handle))
        {
            _samplers.Add(sampler.Key, handle = Create(sampler.CreateInfo(device.Limits.MaxAnisotropy)));
        }

        Recent(sampler.Key) = (sampler.Key, handle);
        return handle;
    }

    private Sampler Create(GpuSampler sampler, in CustomBorder border)
    {
        ImageFormatInfo format = border.Format.Info();
        var swizzle = new SamplerBorderColorComponentMappingCreateInfoEXT(
            components: border.Swizzle.Mapping, srgb: format.IsSrgb);
        var color = new SamplerCustomBorderColorCreateInfoEXT(
            pNext: device.Has(Feature.BorderSwizzle) ? &swizzle : null,
            customBorderColor: Unsafe.BitCast<Vector128<uint>, ClearColorValue>(border.Words),
            format: (Format)border.Format);
        SamplerCreateInfo info = sampler.CreateInfo(device.Limits.MaxAnisotropy);
        info.PNext = &color;
        info.BorderColor = border.Format == ImageFormat.Undefined || format.Kind != NumberKind.Float
            ? BorderColor.IntCustomExt
            : BorderColor.FloatCustomExt;
        return Create(info);
    }

    private Sampler Create(SamplerCreateInfo info)
    {
        _created.EnsureCapacity(_created.Count + 1);
        device.Api.CreateSampler(device.Handle, &info, null, out Sampler handle).Check();
        _created.Add(handle);
        return handle;
    }
}
