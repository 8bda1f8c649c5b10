using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan.Extensions.EXT;
using Silk.NET.Vulkan.Extensions.KHR;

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
public sealed unsafe class GpuDevice : IDisposable
{
    private readonly Feature _features;
    private readonly FormatSupport _formats;
    private volatile bool _isLost;

    private GpuDevice(VulkanInstance instance, DeviceCandidate candidate, DeviceOptions options)
    {
        Instance = instance;
        Report = options.Report;
        Facts = candidate.Facts;
        _features = candidate.Features;
        Limits = new DeviceLimits(Facts, _features);
        Handle = CreateDevice();
        Functions = instance.DeviceFunctions(Handle);

        // The loader unloads a driver with its instance, and drivers leak memory and descriptors each time.
        LoadedLibraries.Pin(Functions.GetProcAddress("vkCmdSetLineWidth"));
        Api = new Vk(Functions);
        CaptureApi = new ExtTransformFeedback(Functions);
        PushApi = new KhrPushDescriptor(Functions);
        MultiDrawApi = new ExtMultiDraw(Functions);
        BlendApi = new ExtExtendedDynamicState3(Functions);
        _formats = new FormatSupport(Facts, _features);
        Memory = new MemoryAllocator(this);
        Graveyard = new Graveyard();
        BufferPool = new BufferPool(this);
        Timelines = new TimelinePool(this);
        PipelineCache = new PipelineDiskCache(this, options.CacheFolder);
        Compiler = new BackgroundCompiler(PipelineCache, Report);
        Queue = new SubmissionQueue(this, Report);
    }

    public string Name => Facts.Name;

    public string Driver => Facts.Driver;

    public DeviceLimits Limits { get; }

    public CaptureMethod CaptureMethod => CaptureStrategy.MethodFor(_features);

    public bool IsLost => _isLost;

    internal VulkanInstance Instance { get; }

    internal DeviceFacts Facts { get; }

    /// <inheritdoc cref="DeviceOptions.Report"/>
    internal Action<string>? Report { get; }

    internal Device Handle { get; }

    /// <summary>Resolves device-level functions, for Silk.NET's extension classes.</summary>
    internal INativeContext Functions { get; }

    internal Vk Api { get; }

    internal ExtTransformFeedback CaptureApi { get; }

    internal KhrPushDescriptor PushApi { get; }

    internal ExtMultiDraw MultiDrawApi { get; }

    internal ExtExtendedDynamicState3 BlendApi { get; }

    internal MemoryAllocator Memory { get; }

    internal Graveyard Graveyard { get; }

    internal BufferPool BufferPool { get; }

    internal TimelinePool Timelines { get; }

    internal PipelineDiskCache PipelineCache { get; }

    internal BackgroundCompiler Compiler { get; }

    internal SubmissionQueue Queue { get; }

    /// <summary>Whether to do what suits a device that runs on the CPU, where that differs from a GPU.</summary>
    internal bool TakesSoftwareShortcuts => Facts.Type == PhysicalDeviceType.Cpu && Has(Feature.SoftwareShortcuts);

    /// <summary>Whether VK_KHR_swapchain is enabled.</summary>
    internal bool CanPresent =>
        Instance.Extensions.Contains("VK_KHR_surface") && Facts.Extensions.Contains("VK_KHR_swapchain");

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

    public bool Has(Feature feature) => (_features & feature) == feature;

    public bool Supports(ImageFormat format, FormatUse use) => (_formats.Uses(format) & use) == use;

    public bool Supports(VertexFormat format) => _formats.Supports(format);

    /// <summary>The sample counts that a target can have, as a mask: bit value 4 means four samples.</summary>
    public int SampleCounts(ImageFormat format) => _formats.SampleCounts(format);

    /// <summary>Waits for all work that has been flushed.</summary>
    public void WaitIdle() => Queue.WaitIdle();

    /// <summary>Frees the disposed resources that the device has finished with. Each flush does the same.</summary>
    public void CollectGarbage() => Graveyard.Collect();

    /// <summary>Leaves no thread inside the driver, whose static objects are about to be destroyed.</summary>
    public void PrepareForExit()
    {
        Compiler.Dispose();
        Queue.WaitIdle();
    }

    /// <summary>All recorders and resources must have been disposed.</summary>
    public void Dispose()
    {
        Queue.Dispose();
        Compiler.Dispose();
        BufferPool.Clear();
        Graveyard.Clear();
        Timelines.Dispose();
        PipelineCache.Dispose();
        Memory.Dispose();
        Api.DestroyDevice(Handle, null);
        Instance.Dispose();
    }

    public void MarkLost() => _isLost = true;

    internal void SetName(ObjectType type, ulong handle, string? name)
    {
        using var text = new Utf8List([name ?? ""]);
        var info = new DebugUtilsObjectNameInfoEXT(objectType: type, objectHandle: handle, pObjectName: text.Items[0]);
        Instance.DebugUtils?.SetDebugUtilsObjectName(Handle, &info);
    }

    private Device CreateDevice()
    {
        List<string> names = CanPresent ? ["VK_KHR_swapchain"] : [];
        foreach (FeatureRow row in FeatureTable.Rows)
        {
            names.AddRange(Has(row.Feature) ? row.Extensions : []);
        }

        // The extensions' structures are enabled as the device reported them. Core features can cost speed
        // merely by being on, so they are picked.
        FeatureChain enabled = Facts.Features;
        PhysicalDeviceFeatures core = enabled.Core.Features;
        enabled.Core.Features = new PhysicalDeviceFeatures(
            robustBufferAccess: true, fullDrawIndexUint32: core.FullDrawIndexUint32, independentBlend: true,
            wideLines: core.WideLines, largePoints: core.LargePoints, samplerAnisotropy: Has(Feature.Anisotropy),
            textureCompressionEtc2: Has(Feature.Etc2), textureCompressionAstcLdr: Has(Feature.Astc),
            textureCompressionBC: Has(Feature.S3tc), vertexPipelineStoresAndAtomics: !Has(Feature.TransformFeedback));
        enabled.Vulkan12 = new PhysicalDeviceVulkan12Features(
            timelineSemaphore: true, hostQueryReset: true, uniformBufferStandardLayout: true);
        enabled.Vulkan13 = new PhysicalDeviceVulkan13Features(
            dynamicRendering: true, synchronization2: true, maintenance4: true, robustImageAccess: true,
            shaderDemoteToHelperInvocation: true, shaderTerminateInvocation: true);
        enabled.Provoking.TransformFeedbackPreservesProvokingVertex &= Has(Feature.TransformFeedback);

        using var extensions = new Utf8List(names);
        float priority = 1;
        var queue = new DeviceQueueCreateInfo(
            queueFamilyIndex: Facts.QueueFamily, queueCount: 1, pQueuePriorities: &priority);
        var info = new DeviceCreateInfo(
            pNext: enabled.Link(names), queueCreateInfoCount: 1, pQueueCreateInfos: &queue,
            enabledExtensionCount: extensions.Count, ppEnabledExtensionNames: extensions.Items);
        Device device;
        Result result = Instance.Api.CreateDevice(Facts.Handle, &info, null, &device);
        return result == Result.Success
            ? device
            : throw new DeviceUnavailableException($"vkCreateDevice on {Name} failed with VkResult {(int)result}");
    }
}
