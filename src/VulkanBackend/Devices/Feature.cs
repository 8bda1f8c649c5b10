namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>Optional abilities and shortcuts. <see cref="FeatureTable"/> says what happens without each.</summary>
[Flags]
public enum Feature
{
    None = 0,
    TransformFeedback = 1 << 0,
    CaptureOffsets = 1 << 1,
    DepthClipControl = 1 << 2,
    ByteIndices = 1 << 3,
    AttributeDivisor = 1 << 4,
    LineRasterization = 1 << 5,
    ListRestart = 1 << 6,
    PushDescriptors = 1 << 7,
    PipelineLibraries = 1 << 8,
    DynamicBlend = 1 << 9,
    MultiDraw = 1 << 10,
    D24S8 = 1 << 11,
    HostVisibleMemory = 1 << 12,
    Etc2 = 1 << 13,
    S3tc = 1 << 14,
    Astc = 1 << 15,
    Anisotropy = 1 << 16,
    Timestamps = 1 << 17,
    SoftwareShortcuts = 1 << 18,
    CaptureCounters = 1 << 19,
    ProvokingVertex = 1 << 20,
    SpareUniformBuffer = 1 << 21,
    DrawMerging = 1 << 22,
    Reordering = 1 << 23,
    AttachmentOperations = 1 << 24,
    SharedBarriers = 1 << 25,
    BufferRenaming = 1 << 26,
    DepthClampZeroOne = 1 << 27,
    SliceViews = 1 << 28,
    All = (1 << 29) - 1,
}
