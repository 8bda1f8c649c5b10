using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>One transform feedback object as the device sees it: where it writes, and how far it has come.</summary>
public sealed class GpuCapture : IDisposable
{
    private readonly BufferSlice[] _ranges = new BufferSlice[DeviceLimits.MaxCaptureBuffers];
    private UniqueNumbers _ids;

    // The vertices of the whole primitives that fit, for each stream.
    private readonly long[] _capacities = new long[DeviceLimits.MaxCaptureBuffers];

    // Two, because a capture can be drawn from while the next one into the same object is under way.
    private BufferStorage? _counters;
    private BufferStorage? _otherCounters;

    /// <summary>The vertices captured since <see cref="Begin"/>, for as long as <see cref="IsKnown"/>.</summary>
    public long Vertices { get; private set; }

    /// <summary>False from the first draw of which only the device knows how much it captures.</summary>
    public bool IsKnown { get; private set; }

    /// <summary>The capture that ended last.</summary>
    public CaptureResult Ended { get; private set; }

    /// <summary>Tells this capture, into this storage and in this way, from every other.</summary>
    internal long Id { get; private set; }

    internal CaptureFormat[] Formats { get; private set; } = [];

    internal int VerticesPerPrimitive { get; private set; }

    /// <summary>Whether the counters hold how far it has come.</summary>
    internal bool HasCounted { get; set; }

    /// <summary>The vertices that still fit, while that is known.</summary>
    internal long Room => Math.Max(_capacities[0] - Vertices, 0);

    /// <param name="formats">One for each buffer up to the last that is used.</param>
    /// <param name="verticesPerPrimitive">1, 2 or 3.</param>
    /// <param name="isKnown">False when a stage behind the vertex shader decides how much is captured.</param>
    public void Begin(CaptureFormat[] formats, int verticesPerPrimitive, bool isKnown)
    {
        (Formats, VerticesPerPrimitive, IsKnown) = (formats, verticesPerPrimitive, isKnown);
        (Vertices, HasCounted) = (0, false);
        for (int i = 0; i < DeviceLimits.MaxCaptureBuffers; i++)
        {
            (_ranges[i], _capacities[i]) = (default, 0);
        }

        Id = _ids.Next();
    }

    /// <summary>Sets a buffer before the first draw, and again whenever its storage may have changed.</summary>
    /// <param name="index">That of a buffer that is used.</param>
    /// <param name="buffer">May be null if the size is 0.</param>
    /// <param name="offset">Where the first vertex goes.</param>
    /// <param name="size">The bytes from there on that may be written.</param>
    public void SetTarget(int index, GpuBuffer? buffer, long offset, long size)
    {
        BufferSlice range = size == 0 ? default : new(buffer!.WrittenUpTo(offset + size), offset, size);
        if (range == _ranges[index])
        {
            return;
        }

        _ranges[index] = range;
        Id = _ids.Next();

        // A primitive is written to all buffers of its stream, or to none.
        int stream = Formats[index].Stream;
        uint vertices = uint.MaxValue;
        for (int i = 0; i < Formats.Length; i++)
        {
            if (Formats[i].Stride > 0 && Formats[i].Stream == stream)
            {
                vertices = Math.Min(vertices, (uint)_ranges[i].Size / (uint)Formats[i].Stride);
            }
        }

        _capacities[stream] = vertices - (vertices % (uint)VerticesPerPrimitive);
    }

    public void End()
    {
        Ended = new CaptureResult(Formats, Vertices, HasCounted && !IsKnown ? _counters : null);
        (_counters, _otherCounters) = (_otherCounters, _counters);
    }

    public void Dispose()
    {
        _counters?.Dispose();
        _otherCounters?.Dispose();
    }

    /// <summary>What is left of a buffer's whole primitives behind some vertices. No storage if nothing is.</summary>
    internal BufferSlice RangeAfter(int index, long vertices)
    {
        (int stride, int stream, _) = Formats[index];
        long left = (_capacities[stream] - vertices) * stride;
        return left > 0 ? new(_ranges[index].Storage, _ranges[index].Offset + (vertices * stride), left) : default;
    }

    internal BufferStorage Counters(ResourceHeap heap) =>
        _counters ??= new BufferStorage(heap, DeviceLimits.MaxCaptureBuffers * sizeof(uint), MemoryKind.Device);

    internal void LeaveToDevice()
    {
        IsKnown = false;
        Id = _ids.Next();
    }

    internal void Advance(long vertices) => Vertices += vertices;
}
