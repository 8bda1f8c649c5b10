namespace GlesOnVk.VulkanBackend.Devices;

public enum CaptureMethod
{
    /// <summary>VK_EXT_transform_feedback, resumed at an offset for as long as the CPU knows it.</summary>
    Offsets,

    /// <summary>VK_EXT_transform_feedback, always resumed from counter buffers.</summary>
    Counters,

    /// <summary>Storage buffer writes in the vertex shader.</summary>
    VertexStores,
}

/// <summary>What a vertex shader has to contain so that its outputs are captured.</summary>
public enum CaptureNeeds
{
    Nothing,
    Decorations,
    Stores,
}

internal static class CaptureMethods
{
    public static CaptureMethod For(Feature features) =>
        !features.HasFlag(Feature.TransformFeedback) ? CaptureMethod.VertexStores
        : features.HasFlag(Feature.CaptureOffsets) || !features.HasFlag(Feature.CaptureCounters) ? CaptureMethod.Offsets
        : CaptureMethod.Counters;

    public static BufferUsageFlags BufferUsage(CaptureMethod method) => method == CaptureMethod.VertexStores
        ? 0
        : BufferUsageFlags.TransformFeedbackBufferBitExt | BufferUsageFlags.TransformFeedbackCounterBufferBitExt;
}
