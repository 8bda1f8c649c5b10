using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Queries;

/// <summary>One use of a Vulkan query. Only one can count a stream at a time, so queries share it.</summary>
internal sealed class QuerySegment(QuerySlot slot)
{
    public QuerySlot Slot { get; } = slot;

    /// <summary>A pass with several views takes a query for each, from this slot on.</summary>
    public int Views { get; set; }

    public ulong Batch { get; set; }

    public int Users { get; set; }
}
