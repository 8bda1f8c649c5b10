using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Queries;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>One transform feedback object as the device sees it: where it writes, and how far it has come.</summary>
public sealed class GpuCapture : IDisposable
{
    private static long _lastId;

    private readonly Target[] _targets = new Target[DeviceLimits.MaxCaptureBuffers];

    // Two, because a capture can be drawn from while the next one into the same object is under way.
    private BufferStorage? _counters;
    private BufferStorage? _otherCounters;

    /// <summary>The vertices captured since <see cref="Begin"/>.</summary>
    public long Vertices { get; private set; }

    /// <summary>The vertices of the capture that ended last.</summary>
    public long EndedVertices { get; private set; }

    /// <summary>Tells this capture, into this storage, from every other.</summary>
    internal long Id { get; private set; }

    internal int BufferCount { get; private set; }

    internal ReadOnlySpan<Target> Targets => _targets.AsSpan(0, BufferCount);

    /// <summary>The device's byte counts for the capture that ended last, if it kept any.</summary>
    internal BufferStorage? EndedCounters { get; private set; }

    internal int EndedStride { get; private set; }

    public void Begin(int bufferCount)
    {
        BufferCount = bufferCount;
        Vertices = 0;
        Id = Interlocked.Increment(ref _lastId);
    }

    /// <summary>Sets a buffer before the first draw, and again whenever its storage may have changed.</summary>
    public void SetTarget(int index, GpuBuffer buffer, long offset, long size, int stride)
    {
        var target = new Target(new BufferSlice(buffer.WrittenUpTo(offset + size), offset, size), stride);
        if (target != _targets[index])
        {
            _targets[index] = target;
            Id = Interlocked.Increment(ref _lastId);
        }
    }

    public void End()
    {
        EndedVertices = Vertices;
        EndedStride = _targets[0].Stride;
        EndedCounters = _counters;
        (_counters, _otherCounters) = (_otherCounters, _counters);
    }

    public void Dispose()
    {
        _counters?.Dispose();
        _otherCounters?.Dispose();
    }

    internal BufferStorage Counters(ResourceHeap heap) =>
        _counters ??= new BufferStorage(heap, DeviceLimits.MaxCaptureBuffers * sizeof(uint), MemoryKind.Device);

    internal void Advance(long vertices, Topology topology, QueryRecorder queries)
    {
        Vertices += vertices;
        queries.CountCaptured(topology == Topology.Points ? vertices : vertices / (topology == Topology.Lines ? 2 : 3));
    }

    internal readonly record struct Target(BufferSlice Range, int Stride)
    {
        /// <summary>What is left of the range behind some vertices.</summary>
        public BufferSlice After(long vertices) =>
            new(Range.Storage, Range.Offset + (vertices * Stride), Range.Size - (vertices * Stride));
    }
}
