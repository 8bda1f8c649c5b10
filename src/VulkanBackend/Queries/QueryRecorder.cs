using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Queries;

/// <summary>Begins and ends queries, and carries the active ones from pass to pass.</summary>
public sealed class QueryRecorder : IDisposable
{
    private readonly BatchRecorder _recorder;
    private readonly QuerySlots _occlusionSlots;
    private readonly QuerySlots _captureSlots;
    private readonly QuerySlots _timeSlots;
    private Counting _occlusion;
    private Counting _captured;
    private bool _hidden;

    internal QueryRecorder(BatchRecorder recorder)
    {
        _recorder = recorder;
        _occlusionSlots = new QuerySlots(recorder.Device, recorder.Timeline, QueryType.Occlusion);
        _captureSlots = new QuerySlots(recorder.Device, recorder.Timeline, QueryType.TransformFeedbackStreamExt);
        _timeSlots = new QuerySlots(recorder.Device, recorder.Timeline, QueryType.Timestamp);
    }

    /// <summary>Raised when the next draw has to call <see cref="Resume"/>.</summary>
    internal event Action? Changed;

    private bool DeviceCountsCaptures => _recorder.Device.CaptureMethod == CaptureMethod.Counters;

    public GpuQuery Create(QueryKind kind) => new(_recorder, kind, kind switch
    {
        QueryKind.Occlusion => _occlusionSlots,
        QueryKind.CapturedPrimitives => _captureSlots,
        _ => _timeSlots,
    });

    /// <summary>
    /// Starts a query afresh, when no other of its kind is active. A timestamp is taken, and needs no end.
    /// </summary>
    public void Begin(GpuQuery query)
    {
        _recorder.FlushIfFull();
        query.Reset();
        if (query.Kind is QueryKind.TimeElapsed or QueryKind.Timestamp)
        {
            _recorder.StreamForMark().Append(new TimestampCommand(query.AddSegment()));
            return;
        }

        CountingOf(query).Query = query;
        Changed?.Invoke();
    }

    public void End(GpuQuery query)
    {
        if (query.Kind == QueryKind.TimeElapsed)
        {
            _recorder.StreamForMark().Append(new TimestampCommand(query.AddSegment()));
            return;
        }

        ref Counting counting = ref CountingOf(query);
        EndSegment(ref counting);
        counting.Query = null;
    }

    internal void CountCaptured(long primitives)
    {
        if (_captured.Query is { } query && !DeviceCountsCaptures)
        {
            query.Add((ulong)primitives);
        }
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
        if (rasterizes && !_hidden)
        {
            BeginSegment(ref _occlusion);
        }
        else
        {
            EndSegment(ref _occlusion);
        }

        if (_captured.Query is not null && DeviceCountsCaptures)
        {
            BeginSegment(ref _captured);
        }
    }

    internal void PassEnding()
    {
        EndSegment(ref _occlusion);
        EndSegment(ref _captured);
    }

    void IDisposable.Dispose()
    {
        _occlusionSlots.Dispose();
        _captureSlots.Dispose();
        _timeSlots.Dispose();
    }

    private ref Counting CountingOf(GpuQuery query) =>
        ref query.Kind == QueryKind.Occlusion ? ref _occlusion : ref _captured;

    private void BeginSegment(ref Counting counting)
    {
        if (counting is { Query: { } query, Segment: null })
        {
            counting.Segment = query.AddSegment();
            _recorder.DrawStream.Append(new BeginQueryCommand(counting.Segment.Value));
        }
    }

    private void EndSegment(ref Counting counting)
    {
        if (counting.Segment is { } slot)
        {
            _recorder.DrawStream.Append(new EndQueryCommand(slot));
            counting.Segment = null;
        }
    }

    /// <summary>The active query of one kind, and its segment in the open pass.</summary>
    private record struct Counting(GpuQuery? Query, QuerySlot? Segment);
}
