using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Queries;

/// <summary>The Vulkan queries of one type that one recorder has, handed out one at a time.</summary>
internal sealed unsafe class QuerySlots(VulkanDevice device, Timeline timeline, QueryType type) : IDisposable
{
    private const uint SlotsPerPool = 128;

    private readonly List<QueryPool> _pools = [];
    private readonly Queue<QuerySegment> _returned = new();
    private uint _nextIndex = SlotsPerPool;

    /// <summary>A slot that has been reset, for the batch that is being recorded.</summary>
    public QuerySegment Take()
    {
        bool reuse = _returned.Count > 0 && _returned.Peek().Batch <= timeline.Completed;
        QuerySegment segment = reuse ? _returned.Dequeue() : new QuerySegment(Add());
        device.Api.ResetQueryPool(device.Handle, segment.Slot.Pool, segment.Slot.Index, 1);
        segment.Batch = timeline.Recording;
        return segment;
    }

    public void Release(QuerySegment segment)
    {
        if (--segment.Users == 0)
        {
            _returned.Enqueue(segment);
        }
    }

    /// <summary>A slot whose batch has completed. A stream query also tells how many primitives needed room.</summary>
    public (ulong Value, ulong Needed) Read(QuerySlot slot)
    {
        ulong* values = stackalloc ulong[] { 0, 0 };
        if (!device.IsLost)
        {
            device.Api.GetQueryPoolResults(
                device.Handle, slot.Pool, slot.Index, 1, 2 * sizeof(ulong), values, 2 * sizeof(ulong),
                QueryResultFlags.Result64Bit | QueryResultFlags.ResultWaitBit).Check();
        }

        return (values[0], values[1]);
    }

    public ulong ToNanoseconds(ulong ticks)
    {
        float period = device.Facts.Limits.TimestampPeriod;
        ticks &= ulong.MaxValue >> (64 - (int)device.Facts.TimestampBits);
        return period == 1 ? ticks : (ulong)(ticks * (double)period);
    }

    public void Dispose() => _pools.ForEach(pool => device.Api.DestroyQueryPool(device.Handle, pool, null));

    private QuerySlot Add()
    {
        if (_nextIndex == SlotsPerPool)
        {
            var info = new QueryPoolCreateInfo(queryType: type, queryCount: SlotsPerPool);
            device.Api.CreateQueryPool(device.Handle, &info, null, out QueryPool pool).Check();
            _pools.Add(pool);
            _nextIndex = 0;
        }

        return new QuerySlot(_pools[^1], _nextIndex++);
    }
}
