using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Queries;

/// <summary>Begins and ends queries, and carries the active ones from pass to pass.</summary>
public sealed class QueryRecorder : IDisposable
{
    public const int MaxStreams = 4;

    private readonly BatchRecorder _recorder;
    private readonly QuerySlots _timeSlots;
    private readonly QueryCounter _samples;
    private readonly QueryCounter _generated;
    private readonly QueryCounter _captured;
    private int _streamsCountedByDevice;
    private bool _hidden;

    internal QueryRecorder(BatchRecorder recorder)
    {
        _recorder = recorder;
        _timeSlots = new QuerySlots(recorder.Device, recorder.Timeline, QueryType.Timestamp);
        _samples = new QueryCounter(recorder, QueryType.Occlusion);
        _generated = new QueryCounter(recorder, QueryType.PrimitivesGeneratedExt);
        _captured = new QueryCounter(recorder, QueryType.TransformFeedbackStreamExt);
    }

    /// <summary>Raised when the next draw has to call <see cref="Resume"/>.</summary>
    internal event Action? Changed;

    /// <summary>Whether a draw is counted even if it neither captures nor rasterizes.</summary>
    public bool CountsGenerated => _generated.IsWanted;

    public GpuQuery Create(QueryKind kind) => new(_recorder, kind, CounterOf(kind)?.Slots ?? _timeSlots);

    /// <summary>
    /// Starts a query afresh, when no other of its kind is active for the stream. A timestamp is taken, and needs no
    /// end.
    /// </summary>
    public void Begin(GpuQuery query, int stream = 0)
    {
        _recorder.FlushIfFull();
        query.Reset();
        if (CounterOf(query.Kind) is not { } counter)
        {
            TakeTimestamp(query);
            return;
        }

        counter.Add(query, query.Kind == QueryKind.Overflow ? (1 << MaxStreams) - 1 : 1 << stream);
        Changed?.Invoke();
    }

    public void End(GpuQuery query)
    {
        if (CounterOf(query.Kind) is not { } counter)
        {
            TakeTimestamp(query);
            return;
        }

        counter.Remove(query);
        if (counter.IsWanted)
        {
            Changed?.Invoke();
        }
    }

    /// <summary>Counts a captured draw of which the CPU knows how many primitives were written and dropped.</summary>
    internal void CountCaptured(long written, long dropped)
    {
        foreach (GpuQuery query in _captured.Queries(stream: 0))
        {
            query.Add((ulong)(query.Kind == QueryKind.CapturedPrimitives ? written : Math.Min(dropped, 1)));
        }
    }

    /// <summary>Sets the streams whose captures only the device can count, a bit for each.</summary>
    internal void CountOnDevice(int streams)
    {
        _streamsCountedByDevice = streams;
        _captured.Stop(~streams);
    }

    internal void SetHidden(bool hidden)
    {
        _hidden = hidden;
        Changed?.Invoke();
    }

    /// <summary>Gives each active query a segment in the open pass, before a draw.</summary>
    internal void Resume(bool rasterizes)
    {
        // A discarded draw has no samples to count, and SwiftShader never completes a query that holds one.
        _samples.Count(rasterizes && !_hidden ? 1 : 0);
        _generated.Count(_hidden ? 0 : ~0);
        _captured.Count(_streamsCountedByDevice);
    }

    internal void PassEnding()
    {
        _samples.Count(0);
        _generated.Count(0);
        _captured.Count(0);
    }

    void IDisposable.Dispose()
    {
        _samples.Slots.Dispose();
        _generated.Slots.Dispose();
        _captured.Slots.Dispose();
        _timeSlots.Dispose();
    }

    private QueryCounter? CounterOf(QueryKind kind) => kind switch
    {
        QueryKind.Occlusion => _samples,
        QueryKind.GeneratedPrimitives => _generated,
        QueryKind.TimeElapsed or QueryKind.Timestamp => null,
        _ => _captured,
    };

    private void TakeTimestamp(GpuQuery query)
    {
        // Such a pass would take one for each view.
        if (_recorder.Pass.Targets is { ViewCount: > 1 })
        {
            _recorder.Pass.End(PassEndReason.Flush);
        }

        _recorder.StreamForMark().Append(new TimestampCommand(query.Join(_timeSlots.Take()).Slot));
    }
}
