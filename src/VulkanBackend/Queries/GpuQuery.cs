using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Recording;

namespace GlesOnVk.VulkanBackend.Queries;

public enum QueryKind
{
    /// <summary>Not zero when any sample passed.</summary>
    Occlusion,
    CapturedPrimitives,
    GeneratedPrimitives,

    /// <summary>Not zero when a primitive of one stream found no room.</summary>
    StreamOverflow,

    /// <summary>The same for any stream.</summary>
    Overflow,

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
    private const int SegmentsToGather = 64;

    private readonly BatchRecorder _recorder;
    private readonly Queue<QuerySegment> _segments = new();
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
        while (_segments.TryDequeue(out QuerySegment? segment))
        {
            Slots.Release(segment);
        }

        _value = _lastBatch = 0;
    }

    internal void Add(ulong count) => _value += count;

    internal QuerySegment Join(QuerySegment segment)
    {
        // A query may stay active for many frames.
        if (_segments.Count >= SegmentsToGather)
        {
            Gather();
        }

        segment.Users++;
        _segments.Enqueue(segment);
        _lastBatch = segment.Batch;
        return segment;
    }

    private void Gather()
    {
        while (_segments.TryPeek(out QuerySegment? segment) && segment.Batch <= _recorder.Timeline.Completed)
        {
            (ulong value, ulong needed) = Slots.Read(segment);
            _value = Kind switch
            {
                // It has two segments, and is the second less the first.
                QueryKind.TimeElapsed => value - _value,
                QueryKind.StreamOverflow or QueryKind.Overflow => needed > value ? 1 : _value,
                _ => value + _value,
            };
            Slots.Release(_segments.Dequeue());
        }
    }
}
