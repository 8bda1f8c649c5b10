using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Queries;

public enum QueryKind
{
    /// <summary>Not zero when any sample passed.</summary>
    Occlusion,
    CapturedPrimitives,

    /// <summary>In nanoseconds, like <see cref="Timestamp"/>.</summary>
    TimeElapsed,
    Timestamp,
}

/// <summary>
/// A query of one recorder. A Vulkan query cannot leave its render pass, so this is the sum of one segment for
/// each pass that it spans.
/// </summary>
public sealed class GpuQuery : IDisposable
{
    private readonly BatchRecorder _recorder;
    private readonly Queue<(QuerySlot Slot, ulong Batch)> _segments = new();
    private ulong _lastBatch;
    private ulong _value;

    internal GpuQuery(BatchRecorder recorder, QueryKind kind, QuerySlots slots)
    {
        _recorder = recorder;
        Kind = kind;
        Slots = slots;
    }

    public QueryKind Kind { get; }

    internal QuerySlots Slots { get; }

    private GpuFence Fence => new(_recorder.Timeline, _lastBatch);

    /// <summary>Flushes if that is needed for the answer ever to become true.</summary>
    public bool IsAvailable()
    {
        Fence.Flush();
        return Fence.IsSignaled;
    }

    public ulong WaitForResult()
    {
        if (!Fence.IsSignaled)
        {
            _recorder.Listener.Stalled("the query's result is read before it is available");
            Fence.Flush(willWait: true);
            Fence.Wait();
        }

        Gather();
        return Kind is QueryKind.TimeElapsed or QueryKind.Timestamp ? Slots.ToNanoseconds(_value) : _value;
    }

    public void Dispose() => Reset();

    internal void Reset()
    {
        while (_segments.TryDequeue(out (QuerySlot Slot, ulong Batch) segment))
        {
            Slots.Return(segment.Slot, segment.Batch);
        }

        _value = _lastBatch = 0;
    }

    internal void Add(ulong count) => _value += count;

    internal QuerySlot AddSegment()
    {
        // A query that stays active for many frames then holds only the segments that are still in flight.
        Gather();
        QuerySlot slot = Slots.Take();
        _segments.Enqueue((slot, _lastBatch = _recorder.Timeline.Recording));
        return slot;
    }

    private void Gather()
    {
        while (_segments.TryPeek(out (QuerySlot Slot, ulong Batch) segment)
            && segment.Batch <= _recorder.Timeline.Completed)
        {
            // Elapsed time has two segments, and is the second less the first.
            ulong value = Slots.Read(segment.Slot);
            _value = Kind == QueryKind.TimeElapsed ? value - _value : value + _value;
            Slots.Return(_segments.Dequeue().Slot, segment.Batch);
        }
    }
}
