using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Replay;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend;

/// <summary>
/// The door to the back end: one Vulkan device, with one queue.
/// <para>
/// The back end trusts its caller: arguments are in range and objects are alive. It fails in two ways only,
/// <see cref="GpuOutOfMemoryException"/> and <see cref="DeviceLostException"/>. The device may be used from any
/// thread. A <see cref="Recorder"/> is used by one thread at a time, and so are all recorders that share a
/// resource, taken together. Disposing a resource never waits: it dies when its last use has completed.
/// </para>
/// </summary>
public sealed class GpuDevice : IDisposable
{
    private readonly PipelineWorkshop _pipelines;

    private GpuDevice(VulkanInstance instance, DeviceCandidate candidate, DeviceOptions options)
    {
        (Report, Index) = (options.Report, candidate.Index);
        Vulkan = new VulkanDevice(instance, candidate);
        Queue = new SubmissionQueue(Vulkan, Report);
        Heap = new ResourceHeap(Vulkan, Queue.WaitIdle);
        Timelines = new TimelinePool(Vulkan);
        _pipelines = new PipelineWorkshop(Vulkan, options, Queue.PipelinesDestroyed);
    }

    /// <summary>Its place in <see cref="List"/>.</summary>
    public int Index { get; }

    /// <summary>Memory can be imported only from a device and a driver with the same two.</summary>
    public (Guid Device, Guid Driver) Uuids => Vulkan.Facts.Uuids;

    public string Name => Vulkan.Facts.Name;

    public string Driver => Vulkan.Facts.Driver;

    public DeviceLimits Limits => Vulkan.Limits;

    public CaptureMethod CaptureMethod => Vulkan.CaptureMethod;

    public bool IsLost => Vulkan.IsLost;

    /// <inheritdoc cref="DeviceOptions.Report"/>
    internal Action<string>? Report { get; }

    internal VulkanDevice Vulkan { get; }

    internal ResourceHeap Heap { get; }

    internal TimelinePool Timelines { get; }

    internal SubmissionQueue Queue { get; }

    /// <exception cref="DeviceUnavailableException">No device is usable.</exception>
    public static GpuDevice Open(DeviceOptions options)
    {
        var instance = new VulkanInstance(options);
        try
        {
            List<DeviceCandidate> candidates = DeviceCandidate.Survey(instance, options);
            DeviceCandidate chosen = candidates.Find(candidate => candidate.IsChosen)
                ?? throw new DeviceUnavailableException(DeviceCandidate.ExplainRefusal(candidates, options));
            if (DeviceCandidate.ExplainSoftware(candidates, chosen, options) is { } reason)
            {
                options.Report?.Invoke(reason);
            }

            return new GpuDevice(instance, chosen, options);
        }
        catch
        {
            instance.Dispose();
            throw;
        }
    }

    /// <exception cref="DeviceUnavailableException">There is no Vulkan loader or driver.</exception>
    public static IReadOnlyList<DeviceCandidate> List(DeviceOptions options)
    {
        using var instance = new VulkanInstance(options);
        return DeviceCandidate.Survey(instance, options);
    }

    public Feature Features => Vulkan.Features;

    public bool Has(Feature feature) => Vulkan.Has(feature);

    public bool Supports(ImageFormat format, FormatUse use) => Vulkan.Supports(format, use);

    public bool Supports(VertexFormat format) => Vulkan.Formats.Supports(format);

    /// <summary>The sample counts that a target can have, as a mask: bit value 4 means four samples.</summary>
    public int SampleCounts(ImageFormat format) => Vulkan.Formats.SampleCounts(format);

    /// <summary>What a program with captured outputs needs, while it captures or while it does not.</summary>
    public CaptureNeeds ShaderNeeds(bool capturing) =>
        CaptureMethod != CaptureMethod.VertexStores ? CaptureNeeds.Decorations
        : capturing ? CaptureNeeds.Stores
        : CaptureNeeds.Nothing;

    public GpuImage CreateImage(in ImageDescription description, ForeignMemory? memory = null) =>
        new(Heap, description, memory);

    public GpuProgram CreateProgram(ProgramDescription description) => new(_pipelines, Heap.Graveyard, description);

    /// <summary>Waits for all work that has been flushed.</summary>
    public void WaitIdle() => Queue.WaitIdle();

    /// <summary>Frees the disposed resources that the device has finished with. Each flush does the same.</summary>
    public void CollectGarbage() => Heap.Graveyard.Collect();

    public void MarkLost() => Vulkan.MarkLost();

    /// <summary>Leaves no thread inside the driver, whose static objects are about to be destroyed.</summary>
    public void PrepareForExit()
    {
        _pipelines.Compiler.Dispose();
        Queue.WaitIdle();
    }

    /// <summary>All recorders and resources must have been disposed.</summary>
    public void Dispose()
    {
        Queue.Dispose();
        _pipelines.Compiler.Dispose();
        Heap.Dispose();
        Timelines.Dispose();
        _pipelines.Cache.Dispose();
        Vulkan.Dispose();
        Vulkan.Instance.Dispose();
    }
}
