using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>The device's VkPipelineCache, kept between runs in one file for each driver build.</summary>
internal sealed unsafe class PipelineDiskCache : IDisposable
{
    private readonly VulkanDevice _device;
    private readonly CacheFile? _file;
    private nuint _savedSize = (nuint)sizeof(PipelineCacheHeaderVersionOne);

    public PipelineDiskCache(VulkanDevice device, string? folder)
    {
        _device = device;
        PhysicalDeviceProperties properties = device.Facts.Properties.Core.Properties;
        string driver = Convert.ToHexStringLower(
            new ReadOnlySpan<byte>(properties.PipelineCacheUuid, (int)Vk.UuidSize));
        _file = folder is null
            ? null
            : new CacheFile(folder, $"{properties.VendorID:x}-{properties.DeviceID:x}-{driver}");
        byte[] saved = _file?.Read() ?? [];
        _savedSize = Math.Max(_savedSize, (nuint)saved.Length);
        fixed (byte* data = saved)
        {
            var info = new PipelineCacheCreateInfo(initialDataSize: (nuint)saved.Length, pInitialData: data);
            Handle = device.Api.CreatePipelineCache(device.Handle, &info, null, out PipelineCache cache) < 0
                ? default
                : cache;
        }
    }

    /// <summary>Null when there was no memory for one, which only makes pipelines slower to build.</summary>
    public PipelineCache Handle { get; }

    public bool IsPersistent => _file is not null && Handle.Handle != 0;

    public void Save()
    {
        nuint size = 0;
        if (_device.Api.GetPipelineCacheData(_device.Handle, Handle, &size, null) != Result.Success
            || size <= _savedSize)
        {
            return;
        }

        // A cache cannot drop its stale entries, so a full one starts afresh in the next run.
        if (size > CacheFile.MaxBytes)
        {
            _file!.Delete();
            return;
        }

        byte[] contents = new byte[size];
        fixed (byte* data = contents)
        {
            if (_device.Api.GetPipelineCacheData(_device.Handle, Handle, &size, data) >= 0)
            {
                _file!.Write(contents.AsSpan(0, (int)size));
                _savedSize = size;
            }
        }
    }

    public void Dispose() => _device.Api.DestroyPipelineCache(_device.Handle, Handle, null);
}
