using GlesOnVk.Platform;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;
using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan.Extensions.EXT;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>A VkDevice: its functions, and what it can do. It owns none of the objects that are made on it.</summary>
internal sealed unsafe class VulkanDevice : IDisposable
{
    private readonly Feature _features;
    private volatile bool _isLost;

    public VulkanDevice(VulkanInstance instance, DeviceCandidate candidate)
    {
        Instance = instance;
        Facts = candidate.Facts;
        _features = candidate.Features;
        Limits = new DeviceLimits(Facts, _features);
        Formats = new FormatSupport(Facts, _features);
        Handle = CreateDevice();
        Functions = instance.DeviceFunctions(Handle);

        // The loader unloads a driver with its instance, and drivers leak memory and descriptors each time.
        Host.Current.PinLibraryOf(Functions.GetProcAddress("vkCmdSetLineWidth"));
        Api = new Vk(Functions);
        CaptureApi = new ExtTransformFeedback(Functions);
        DrawApi = new DrawApi(Functions);
        MultiDrawApi = new ExtMultiDraw(Functions);
        BlendApi = new ExtExtendedDynamicState3(Functions);
    }

    public VulkanInstance Instance { get; }

    public DeviceFacts Facts { get; }

    public DeviceLimits Limits { get; }

    public FormatSupport Formats { get; }

    public Device Handle { get; }

    /// <summary>Resolves device-level functions, for Silk.NET's extension classes.</summary>
    public INativeContext Functions { get; }

    public Vk Api { get; }

    public ExtTransformFeedback CaptureApi { get; }

    public DrawApi DrawApi { get; }

    public ExtMultiDraw MultiDrawApi { get; }

    public ExtExtendedDynamicState3 BlendApi { get; }

    /// <summary>Whether to do what suits a device that runs on the CPU, where that differs from a GPU.</summary>
    public bool TakesSoftwareShortcuts => Facts.Type == PhysicalDeviceType.Cpu && Has(Feature.SoftwareShortcuts);

    /// <summary>Whether VK_KHR_swapchain is enabled.</summary>
    public bool CanPresent =>
        Instance.Extensions.Contains("VK_KHR_surface") && Facts.Extensions.Contains("VK_KHR_swapchain");

    public CaptureMethod CaptureMethod => CaptureMethods.For(_features);

    public bool IsLost => _isLost;

    public Feature Features => _features;

    public bool Has(Feature feature) => (_features & feature) == feature;

    public bool Supports(ImageFormat format, FormatUse use) => (Formats.Uses(format) & use) == use;

    public void MarkLost() => _isLost = true;

    public void Dispose() => Api.DestroyDevice(Handle, null);

    public void SetName(ObjectType type, ulong handle, string? name)
    {
        using var text = new Utf8List([name ?? ""]);
        var info = new DebugUtilsObjectNameInfoEXT(objectType: type, objectHandle: handle, pObjectName: text.Items[0]);
        Instance.DebugUtils?.SetDebugUtilsObjectName(Handle, &info);
    }

    private PhysicalDeviceFeatures PickCoreFeatures(in PhysicalDeviceFeatures core) => new(
        robustBufferAccess: true, independentBlend: true, fullDrawIndexUint32: core.FullDrawIndexUint32,
        wideLines: core.WideLines, largePoints: core.LargePoints,
        vertexPipelineStoresAndAtomics: core.VertexPipelineStoresAndAtomics,
        fragmentStoresAndAtomics: core.FragmentStoresAndAtomics,
        shaderImageGatherExtended: core.ShaderImageGatherExtended,
        drawIndirectFirstInstance: core.DrawIndirectFirstInstance,
        samplerAnisotropy: Has(Feature.Anisotropy), imageCubeArray: Has(Feature.CubeArrays),
        textureCompressionEtc2: Has(Feature.Etc2), textureCompressionAstcLdr: Has(Feature.Astc),
        textureCompressionBC: Has(Feature.S3tc),
        geometryShader: Has(Feature.GeometryShaders), tessellationShader: Has(Feature.Tessellation),
        shaderTessellationAndGeometryPointSize: Has(Feature.StagePointSize),
        shaderClipDistance: Has(Feature.ClipDistances), shaderCullDistance: Has(Feature.ClipDistances),
        sampleRateShading: Has(Feature.SampleShading), dualSrcBlend: Has(Feature.DualSourceBlend),
        depthClamp: Has(Feature.DepthClamp), depthBiasClamp: Has(Feature.DepthBiasClamp),
        multiDrawIndirect: Has(Feature.MultiDrawIndirect));

    private Device CreateDevice()
    {
        List<string> names = CanPresent ? ["VK_KHR_swapchain"] : [];
        foreach (FeatureRow row in FeatureTable.Rows)
        {
            names.AddRange(Has(row.Feature) ? Array.FindAll(row.Extensions, name => !names.Contains(name)) : []);
        }

        // The extensions' structures are enabled as the device reported them. Core features can cost speed
        // merely by being on, so they are picked.
        FeatureChain enabled = Facts.Features;
        enabled.Core.Features = PickCoreFeatures(enabled.Core.Features);
        enabled.Vulkan11 =
            new PhysicalDeviceVulkan11Features(multiview: true, shaderDrawParameters: Has(Feature.BaseInstance));
        enabled.Vulkan12 = new PhysicalDeviceVulkan12Features(
            timelineSemaphore: true, hostQueryReset: true, uniformBufferStandardLayout: true,
            samplerMirrorClampToEdge: Has(Feature.MirrorClamp));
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
            : throw new DeviceUnavailableException(
                $"vkCreateDevice on {Facts.Name} failed with VkResult {(int)result}");
    }
}
