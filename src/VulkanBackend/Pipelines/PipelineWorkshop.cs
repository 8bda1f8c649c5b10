using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>What all programs of a device share to build their pipelines.</summary>
internal sealed class PipelineWorkshop
{
    public PipelineWorkshop(VulkanDevice device, DeviceOptions options, Action<int> pipelinesDestroyed)
    {
        Device = device;
        Cache = new PipelineDiskCache(device, options.CacheFolder);
        Compiler = new BackgroundCompiler(Cache, options.Report);
        PipelinesDestroyed = pipelinesDestroyed;
    }

    public VulkanDevice Device { get; }

    public PipelineDiskCache Cache { get; }

    public BackgroundCompiler Compiler { get; }

    /// <summary>Is told how many, on any thread.</summary>
    public Action<int> PipelinesDestroyed { get; }
}
