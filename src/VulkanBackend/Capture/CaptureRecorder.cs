using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Queries;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>
/// Runs each capture with the strategy that its draws need. It runs from <see cref="TryResume"/> to
/// <see cref="Suspend"/>, inside one pass and under one pipeline. Both happen at draws, not at the application's
/// pause and resume, so a pause during which nothing is drawn costs nothing.
/// </summary>
public sealed class CaptureRecorder
{
    private readonly BatchRecorder _recorder;
    private readonly QueryRecorder _queries;
    private readonly CounterCapture _counters;
    private readonly CaptureStrategy _whileKnown;
    private CaptureStrategy? _running;
    private long _runningId;

    internal CaptureRecorder(BatchRecorder recorder, QueryRecorder queries)
    {
        (_recorder, _queries) = (recorder, queries);
        _counters = new CounterCapture(recorder);
        _whileKnown = recorder.Device.CaptureMethod switch
        {
            CaptureMethod.Offsets => new OffsetCapture(recorder),
            CaptureMethod.Counters => _counters,
            _ => Stores = new StoreCapture(recorder),
        };
    }

    /// <summary>Null on a device with the extension, where a draw is the same whether it is captured or not.</summary>
    internal StoreCapture? Stores { get; }

    /// <summary>The vertices of one stream, for which the CPU may have to wait.</summary>
    public long ReadVertices(in CaptureResult result, int stream, string stallReason)
    {
        if (result.Vertices(stream) is { } known)
        {
            return known;
        }

        (int offset, int stride) = result.Counter(stream);
        var copier = new BufferCopier(_recorder);
        BufferStorage copy = _recorder.Heap.Buffers.Take(sizeof(uint), MemoryKind.ReadBack);
        try
        {
            copier.Copy(new BufferSlice(result.Counters!, offset, sizeof(uint)), copy, 0);
            return MemoryMarshal.Read<uint>(copier.Await(new BufferSlice(copy, 0, sizeof(uint)), stallReason)) / stride;
        }
        finally
        {
            _recorder.Heap.Buffers.Give(copy);
        }
    }

    /// <summary>Whether this is the capture that is running.</summary>
    internal bool Continues(GpuCapture? capture) => _runningId == (capture?.Id ?? 0);

    /// <summary>Declares the capture's buffers in the open pass and starts it. False on a hazard.</summary>
    internal bool TryResume(GpuCapture capture)
    {
        if (Continues(capture))
        {
            return true;
        }

        CaptureStrategy strategy = capture.IsKnown ? _whileKnown : _counters;
        if (!strategy.TryStart(capture))
        {
            return false;
        }

        (_running, _runningId) = (strategy, capture.Id);
        if (!capture.IsKnown)
        {
            _queries.CountOnDevice(StreamsOf(capture));
        }

        return true;
    }

    internal void Suspend()
    {
        if (_running is { } strategy)
        {
            (_running, _runningId) = (null, 0);
            _queries.CountOnDevice(0);
            strategy.Stop();
        }
    }

    /// <summary>Follows a captured draw, of which the primitives that fit were written.</summary>
    internal void Count(GpuCapture capture, Topology topology, long count, int instances)
    {
        if (!capture.IsKnown)
        {
            return;
        }

        long primitives = instances * topology switch
        {
            Topology.Points => count,
            Topology.Lines => count / 2,
            Topology.Triangles => count / 3,
            Topology.LineStrip => Math.Max(count - 1, 0),
            _ => Math.Max(count - 2, 0),
        };
        int size = capture.VerticesPerPrimitive;
        long room = capture.Room;
        long written = primitives <= room && primitives * size <= room ? primitives : room / size;
        capture.Advance(written * size);
        _queries.CountCaptured(written, primitives - written);
    }

    private static int StreamsOf(GpuCapture capture)
    {
        int streams = 0;
        foreach (CaptureFormat format in capture.Formats)
        {
            streams |= format.Stride > 0 ? 1 << format.Stream : 0;
        }

        return streams;
    }
}
