using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>What one physical device says about itself.</summary>
internal sealed unsafe class DeviceFacts
{
    public readonly FeatureChain Features;
    public readonly PropertyChain Properties;
    public readonly PhysicalDeviceMemoryProperties Memory;

    public DeviceFacts(VulkanInstance instance, PhysicalDevice handle)
    {
        Api = instance.Api;
        Handle = handle;
        PropertyChain properties = default;
        Api.GetPhysicalDeviceProperties(handle, &properties.Core.Properties);
        Name = Utf8List.Read(properties.Core.Properties.DeviceName);
        IsVulkan13 = properties.Core.Properties.ApiVersion >= Vk.Version13;
        if (IsVulkan13)
        {
            Extensions = ReadExtensions();
            FeatureChain features = default;
            Api.GetPhysicalDeviceFeatures2(handle, features.Link(Extensions));
            Api.GetPhysicalDeviceProperties2(handle, properties.Link(Extensions));
            Api.GetPhysicalDeviceMemoryProperties(handle, out Memory);
            Features = features;
            Uuids = (*(Guid*)properties.Vulkan11.DeviceUuid, *(Guid*)properties.Vulkan11.DriverUuid);
            Driver = $"{Utf8List.Read(properties.Vulkan12.DriverName)} {Utf8List.Read(properties.Vulkan12.DriverInfo)}";
            (QueueFamily, TimestampBits, HasCompute) = FindGraphicsQueue();
        }

        Properties = properties;
    }

    /// <summary>Instance-level functions.</summary>
    public Vk Api { get; }

    public PhysicalDevice Handle { get; }

    public string Name { get; }

    public string Driver { get; } = "";

    public bool IsVulkan13 { get; }

    public HashSet<string> Extensions { get; } = [];

    public uint? QueueFamily { get; }

    public uint TimestampBits { get; }

    public bool HasCompute { get; }

    public (Guid Device, Guid Driver) Uuids { get; }

    public PhysicalDeviceType Type => Properties.Core.Properties.DeviceType;

    public ref readonly PhysicalDeviceLimits Limits => ref Properties.Core.Properties.Limits;

    /// <summary>Whether the device loses nothing by working from memory that the CPU can map.</summary>
    public bool HasUnifiedMemory => Type is PhysicalDeviceType.IntegratedGpu or PhysicalDeviceType.Cpu;

    public FormatFeatureFlags BufferFeatures(Format format) => FormatProperties(format).BufferFeatures;

    public FormatFeatureFlags FormatFeatures(Format format) => FormatProperties(format).OptimalTilingFeatures;

    public FormatProperties FormatProperties(Format format)
    {
        Api.GetPhysicalDeviceFormatProperties(Handle, format, out FormatProperties properties);
        return properties;
    }

    private HashSet<string> ReadExtensions()
    {
        uint count = 0;
        Api.EnumerateDeviceExtensionProperties(Handle, (byte*)null, &count, null).Check();
        fixed (ExtensionProperties* found = new ExtensionProperties[count])
        {
            Api.EnumerateDeviceExtensionProperties(Handle, (byte*)null, &count, found).Check();
            return Utf8List.Names(found, count);
        }
    }

    private (uint? Family, uint TimestampBits, bool HasCompute) FindGraphicsQueue()
    {
        uint count = 16;
        QueueFamilyProperties* families = stackalloc QueueFamilyProperties[(int)count];
        Api.GetPhysicalDeviceQueueFamilyProperties(Handle, &count, families);
        for (uint i = 0; i < count; i++)
        {
            if (families[i].QueueFlags.HasFlag(QueueFlags.GraphicsBit))
            {
                return (i, families[i].TimestampValidBits, families[i].QueueFlags.HasFlag(QueueFlags.ComputeBit));
            }
        }

        return (null, 0, false);
    }
}
