using System.Runtime.InteropServices;
using GlesOnVk.Platform;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Basics;
using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan.Extensions.EXT;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>The Vulkan loader and one instance of it.</summary>
internal sealed unsafe class VulkanInstance : IDisposable
{
    private const string DebugUtilsName = "VK_EXT_debug_utils";

    private readonly delegate* unmanaged<nint, byte*, nint> _getInstanceProcAddr;
    private readonly ValidationLayer? _validation;

    public VulkanInstance(DeviceOptions options)
    {
        string loaderName = Host.Current.VulkanLoader;
        if (!NativeLibrary.TryLoad(loaderName, out nint loader))
        {
            throw new DeviceUnavailableException(
                $"the Vulkan loader, {loaderName}, is not installed: {Host.Current.VulkanAdvice}");
        }

        _getInstanceProcAddr =
            (delegate* unmanaged<nint, byte*, nint>)NativeLibrary.GetExport(loader, "vkGetInstanceProcAddr");
        Functions = new LamdaNativeContext(name => Resolve(_getInstanceProcAddr, Handle.Handle, name));
        Api = new Vk(Functions);
        Extensions = FindExtensions(options.Windows);
        Handle = Create(options.Validation != ValidationMode.Off);
        DebugUtils = Extensions.Contains(DebugUtilsName) ? new ExtDebugUtils(Functions) : null;
        if (options.Validation != ValidationMode.Off && DebugUtils is not null)
        {
            _validation = new ValidationLayer(Handle, DebugUtils, options);
        }
    }

    public Instance Handle { get; }

    /// <summary>Resolves instance-level functions, for Silk.NET's extension classes.</summary>
    public INativeContext Functions { get; }

    public Vk Api { get; }

    public List<string> Extensions { get; }

    public ExtDebugUtils? DebugUtils { get; }

    /// <summary>Resolves device-level functions, which then skip the loader's trampolines.</summary>
    public INativeContext DeviceFunctions(Device device)
    {
        nint getDeviceProcAddr = Resolve(_getInstanceProcAddr, Handle.Handle, "vkGetDeviceProcAddr");
        return new LamdaNativeContext(
            name => Resolve((delegate* unmanaged<nint, byte*, nint>)getDeviceProcAddr, device.Handle, name));
    }

    public PhysicalDevice[] PhysicalDevices()
    {
        uint count = 0;
        if (Api.EnumeratePhysicalDevices(Handle, &count, null) < 0)
        {
            return [];
        }

        var devices = new PhysicalDevice[count];
        fixed (PhysicalDevice* first = devices)
        {
            return Api.EnumeratePhysicalDevices(Handle, &count, first) < 0 ? [] : devices;
        }
    }

    public void Dispose()
    {
        _validation?.Dispose();
        Api.DestroyInstance(Handle, null);
    }

    private static nint Resolve(delegate* unmanaged<nint, byte*, nint> getProcAddr, nint owner, string name)
    {
        fixed (byte* text = System.Text.Encoding.ASCII.GetBytes(name + "\0"))
        {
            return getProcAddr(owner, text);
        }
    }

    private List<string> FindExtensions(WindowSystem? windows)
    {
        // Layers connect to the server of each window system that is enabled, and complain when there is none.
        string[] wanted =
            windows is null ? [DebugUtilsName] : [DebugUtilsName, "VK_KHR_surface", windows.SurfaceExtension];

        // Each enumeration loads every driver, so there is no first call to count them.
        uint count = 128;
        fixed (ExtensionProperties* found = new ExtensionProperties[count])
        {
            Result result = Api.EnumerateInstanceExtensionProperties((byte*)null, &count, found);
            HashSet<string> names = Utf8List.Names(found, result < 0 ? 0 : count);
            return [.. Array.FindAll(wanted, names.Contains)];
        }
    }

    private Instance Create(bool validate)
    {
        using var layers = new Utf8List(validate ? [ValidationLayer.Name] : []);
        using var extensions = new Utf8List(validate ? [.. Extensions, ValidationLayer.FeaturesExtension] : Extensions);
        var synchronization = ValidationFeatureEnableEXT.SynchronizationValidationExt;
        var validation = new ValidationFeaturesEXT(
            enabledValidationFeatureCount: 1, pEnabledValidationFeatures: &synchronization);
        fixed (byte* engine = "GlesOnVk"u8)
        {
            var application = new ApplicationInfo(pEngineName: engine, apiVersion: Vk.Version13);
            var info = new InstanceCreateInfo(
                pNext: validate ? &validation : null, pApplicationInfo: &application,
                enabledLayerCount: layers.Count, ppEnabledLayerNames: layers.Items,
                enabledExtensionCount: extensions.Count, ppEnabledExtensionNames: extensions.Items);
            Instance instance;
            return Api.CreateInstance(&info, null, &instance) switch
            {
                Result.Success => instance,
                Result.ErrorLayerNotPresent => throw new DeviceUnavailableException(
                    $"validation was asked for, and {ValidationLayer.Name} is not installed"),
                Result.ErrorIncompatibleDriver => throw new DeviceUnavailableException(
                    $"no Vulkan driver is installed: {Host.Current.VulkanAdvice}"),
                var result => throw new DeviceUnavailableException(
                    $"vkCreateInstance failed with VkResult {(int)result}"),
            };
        }
    }
}
