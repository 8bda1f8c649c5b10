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

    // Single slots, and runs that have room for all views.
    private readonly Queue<QuerySegment>[] _returned = [new(), new()];

    private uint _nextIndex = SlotsPerPool;

    /// <summary>A slot that has been reset, for the batch that is being recorded.</summary>
    public QuerySegment Take(int views = 1)
    {
        Queue<QuerySegment> returned = _returned[views > 1 ? 1 : 0];
        bool reuse = returned.Count > 0 && returned.Peek().Batch <= timeline.Completed;
        QuerySegment segment = reuse ? returned.Dequeue() : new(Add(views > 1 ? DeviceLimits.MaxViews : 1u));
        device.Api.ResetQueryPool(device.Handle, segment.Slot.Pool, segment.Slot.Index, (uint)views);
        (segment.Batch, segment.Views) = (timeline.Recording, views);
        return segment;
    }

    public void Release(QuerySegment segment)
    {
        if (--segment.Users == 0)
        {
            _returned[segment.Views > 1 ? 1 : 0].Enqueue(segment);
        }
    }

    /// <summary>A slot whose batch has completed. A stream query also tells how many primitives needed room.</summary>
    public (ulong Value, ulong Needed) Read(QuerySegment segment)
    {
        ulong* values = stackalloc ulong[] { 0, 0 };
        ulong sum = 0;
        for (uint view = 0; view < segment.Views && !device.IsLost; view++)
        {
            values[0] = 0;
            device.Api.GetQueryPoolResults(
                device.Handle, segment.Slot.Pool, segment.Slot.Index + view, 1, 2 * sizeof(ulong), values,
                2 * sizeof(ulong), QueryResultFlags.Result64Bit | QueryResultFlags.ResultWaitBit).Check();
            sum += values[0];
        }

        return (sum, values[1]);
    }

    public ulong ToNanoseconds(ulong ticks)
    {
        float period = device.Facts.Limits.TimestampPeriod;
        ticks &= ulong.MaxValue >> (64 - (int)device.Facts.TimestampBits);
        return period == 1 ? ticks : (ulong)(ticks * (double)period);
    }

    public void Dispose() => _pools.ForEach(pool => device.Api.DestroyQueryPool(device.Handle, pool, null));

    private QuerySlot Add(uint count)
    {
        if (_nextIndex + count > SlotsPerPool)
        {
            var info = new QueryPoolCreateInfo(queryType: type, queryCount: SlotsPerPool);
            device.Api.CreateQueryPool(device.Handle, &info, null, out QueryPool pool).Check();
            _pools.Add(pool);
            _nextIndex = 0;
        }

        _nextIndex += count;
        return new QuerySlot(_pools[^1], _nextIndex - count);
    }
}
