namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>The limits of storage buffers, storage images and compute shaders.</summary>
public sealed unsafe class StorageLimits
{
    private const int MostBuffersPerStage = 20;
    private const int MostImagesPerStage = 8;

    internal StorageLimits(DeviceFacts facts, Feature features)
    {
        ref readonly PhysicalDeviceLimits limits = ref facts.Limits;
        PhysicalDeviceFeatures core = facts.Features.Core.Features;
        HasCompute = facts.HasCompute;
        InVertexShaders = core.VertexPipelineStoresAndAtomics;
        InFragmentShaders = core.FragmentStoresAndAtomics;

        // Default uniforms and captured vertices may need some of the device's storage buffers.
        long reserved = (features.HasFlag(Feature.SpareUniformBuffer) ? 0 : 1)
            + (features.HasFlag(Feature.TransformFeedback) ? 0 : DeviceLimits.MaxCaptureBuffers);

        // A program may have the storage of two stages, and the default uniforms of three more.
        long inSet = limits.MaxDescriptorSetStorageBuffers - (features.HasFlag(Feature.SpareUniformBuffer) ? 0L : 3);
        long buffers = Math.Min(limits.MaxPerStageDescriptorStorageBuffers, inSet / 2);
        BuffersPerStage = (int)Math.Clamp(buffers - reserved, 0, MostBuffersPerStage);
        ImagesPerStage = (int)Math.Min(MostImagesPerStage, limits.MaxPerStageDescriptorStorageImages);
        OutputResources = Clamp(limits.MaxFragmentCombinedOutputResources);
        MaxBufferRange = (int)Math.Min(limits.MaxStorageBufferRange, 1 << 30);
        BufferAlignment = Math.Max(sizeof(uint), (int)limits.MinStorageBufferOffsetAlignment);
        MaxGroupCount = (
            Clamp(limits.MaxComputeWorkGroupCount[0]), Clamp(limits.MaxComputeWorkGroupCount[1]),
            Clamp(limits.MaxComputeWorkGroupCount[2]));
        MaxGroupSize = (
            Clamp(limits.MaxComputeWorkGroupSize[0]), Clamp(limits.MaxComputeWorkGroupSize[1]),
            Clamp(limits.MaxComputeWorkGroupSize[2]));
        MaxGroupInvocations = Clamp(limits.MaxComputeWorkGroupInvocations);
        MaxSharedBytes = Clamp(limits.MaxComputeSharedMemorySize);
    }

    /// <summary>Whether the queue that draws can also dispatch.</summary>
    public bool HasCompute { get; }

    public bool InVertexShaders { get; }

    public bool InFragmentShaders { get; }

    public int BuffersPerStage { get; }

    public int ImagesPerStage { get; }

    /// <summary>Storage buffers, storage images and colour targets together.</summary>
    public int OutputResources { get; }

    public int MaxBufferRange { get; }

    public int BufferAlignment { get; }

    public (int X, int Y, int Z) MaxGroupCount { get; }

    public (int X, int Y, int Z) MaxGroupSize { get; }

    public int MaxGroupInvocations { get; }

    public int MaxSharedBytes { get; }

    private static int Clamp(uint limit) => (int)Math.Min(limit, int.MaxValue);
}
