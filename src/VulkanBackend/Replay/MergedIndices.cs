using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>
/// Spells a run of tiny draws out as indices, so that it becomes one draw. A device pays a fixed price for each
/// draw, and shades a few vertices no faster than a few dozen. Each batch has its own.
/// </summary>
internal sealed unsafe class MergedIndices(ResourceHeap heap) : IDisposable
{
    private const int FewestDraws = 8;
    private const int MostVerticesPerDraw = 24;
    private const int Capacity = 64 << 10;

    // SwiftShader touches tens of kilobytes for each primitive of a draw, up to 128, in each of 16 draws in flight.
    private readonly uint _mostPrimitives =
        heap.Device.Facts.Properties.Vulkan12.DriverID == DriverId.GoogleSwiftshader ? 32u : Capacity;

    private BufferStorage? _buffer;
    private uint _used;
    private bool _wasRefused;

    public VkBuffer Buffer => _buffer!.Handle;

    public void Reset() => (_used, _wasRefused) = (0, false);

    /// <summary>How many of the merged indices to draw at a time.</summary>
    public uint MostPerDraw(Topology topology) => _mostPrimitives * VerticesPerPrimitive(topology);

    /// <summary>The 32-bit indices that draw the same as the ranges. Null when that is not worth it.</summary>
    public DrawRange? TryMerge(ReadOnlySpan<DrawRange> draws, Topology topology)
    {
        uint perPrimitive = VerticesPerPrimitive(topology);
        if (draws.Length < FewestDraws || perPrimitive == 0 || _wasRefused)
        {
            return null;
        }

        long total = 0;
        foreach (DrawRange draw in draws)
        {
            total += draw.Count;
            if ((long)draw.First + draw.Count - 1 > heap.Device.Limits.MaxIndex)
            {
                return null;
            }
        }

        if (total > Math.Min((long)draws.Length * MostVerticesPerDraw, Capacity - _used))
        {
            return null;
        }

        _buffer ??= BufferStorage.TryCreate(heap, Capacity * sizeof(uint), MemoryKind.Stream);
        if (_buffer is null)
        {
            _wasRefused = true;
            return null;
        }

        uint start = _used;
        foreach (DrawRange draw in draws)
        {
            // Left-over vertices would join the next draw's.
            for (uint i = 0, whole = draw.Count - (draw.Count % perPrimitive); i < whole; i++)
            {
                ((uint*)_buffer.Mapped)[_used++] = draw.First + i;
            }
        }

        return new DrawRange(start, _used - start);
    }

    public void Dispose() => _buffer?.Dispose();

    /// <summary>Zero for strips and fans, which cannot be joined.</summary>
    private static uint VerticesPerPrimitive(Topology topology) => topology switch
    {
        Topology.Points => 1,
        Topology.Lines => 2,
        Topology.Triangles => 3,
        _ => 0,
    };
}
