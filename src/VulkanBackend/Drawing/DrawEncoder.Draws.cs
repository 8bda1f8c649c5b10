using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Capture;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Drawing;

public readonly record struct IndirectDraws(BufferStorage Buffer, long Offset, int Count, int Stride);

// The draws themselves. One whose primitives the CPU cannot count is captured only with Feature.DeviceCounts. With
// vertex stores, only DrawListed is captured, and Draw if its primitives are whole and separate, and all fit.
public sealed partial class DrawEncoder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Draw(Topology topology, int first, int count, int instances = 1)
    {
        SetAssembly(topology, restart: false);
        if (Changed != Changes.None)
        {
            Prepare(default);
        }

        if (_capture is null)
        {
            _stream.AppendDraw(Opcode.Draw, (uint)first, (uint)count, (uint)instances);
        }
        else
        {
            DrawAndCapture(_capture, topology, first, count, instances);
        }

        _recorder.FlushIfFull();
    }

    /// <summary>Draws the indices that fill a slice, which starts at a multiple of their size: 1, 2 or 4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DrawIndexed(
        Topology topology, in BufferSlice indices, int indexSize, bool restart, int instances = 1, int baseVertex = 0)
    {
        IndexType type = TypeOf(indexSize);
        SetAssembly(topology, restart);
        if (restart)
        {
            LeaveCountToDevice();
        }

        if (Changed != Changes.None || !_resources.HasIndices(indices.Storage, type))
        {
            Prepare(new DrawSource(indices.Storage, type));
        }

        int shift = indexSize >> 1;
        (uint first, uint count) = ((uint)(indices.Offset >> shift), (uint)(indices.Size >> shift));
        if (baseVertex == 0)
        {
            _stream.AppendDraw(Opcode.DrawIndexed, first, count, (uint)instances);
        }
        else
        {
            _stream.Append(new BasedDrawCommand(new DrawRange(first, count), (uint)instances, baseVertex));
        }

        if (_capture is not null)
        {
            _captures.Count(_capture, topology, count, instances);
        }

        _recorder.FlushIfFull();
    }

    /// <summary>Draws separate points, lines or triangles from at least one index in the caller's memory.</summary>
    public void DrawListed(Topology topology, ReadOnlySpan<uint> indices, int instances)
    {
        BufferSlice slice = _recorder.Stream((long)indices.Length * sizeof(uint), sizeof(uint), 0);
        MemoryMarshal.AsBytes(indices).CopyTo(slice.Span);
        if (_capture is null || _captures.Stores is not { } stores)
        {
            DrawIndexed(topology, slice, sizeof(uint), restart: false, instances);
            return;
        }

        SetAssembly(topology, restart: false);
        Prepare(new DrawSource(slice.Storage, IndexType.Uint32));
        stores.DrawListed(_capture, _program, indices, (uint)(slice.Offset / sizeof(uint)), instances);
        _captures.Count(_capture, topology, indices.Length, instances);
        _recorder.FlushIfFull();
    }

    /// <summary>Draws what each VkDrawIndirectCommand says, or its indexed form when there are indices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DrawIndirect(
        Topology topology, in IndirectDraws commands, BufferStorage? indices = null, int indexSize = 0,
        bool restart = false)
    {
        SetAssembly(topology, restart);
        LeaveCountToDevice();
        if (Changed != Changes.None || !_recorder.Hazards.IsOnlyRead(commands.Buffer, Access.IndirectDraw)
            || (indices is not null && !_resources.HasIndices(indices, TypeOf(indexSize))))
        {
            Prepare(new DrawSource(indices, TypeOf(indexSize), commands.Buffer, Access.IndirectDraw));
        }

        if (commands.Count == 1 && _capture is null)
        {
            _stream.AppendIndirect(commands.Buffer.Handle, (ulong)commands.Offset, isIndexed: indices is not null);
        }
        else
        {
            _stream.Append(new IndirectDrawCommand(
                commands.Buffer.Handle, (ulong)commands.Offset, (uint)commands.Count, (uint)commands.Stride,
                IsIndexed: indices is not null));
        }

        _recorder.FlushIfFull();
    }

    /// <summary>Draws the vertices of one stream of a capture, whose number only the device knows.</summary>
    public void DrawCaptured(Topology topology, in CaptureResult source, int stream, int instances)
    {
        SetAssembly(topology, restart: false);
        LeaveCountToDevice();

        // That capture may still be running, and writes its counters when it stops.
        Changed |= Changes.Capture;
        Prepare(new DrawSource(Counts: source.Counters, CountAccess: Access.CounterDraw));
        (int offset, int stride) = source.Counter(stream);
        _stream.Append(new DrawCapturedCommand(source.Counters!.Handle, (uint)offset, (uint)stride, (uint)instances));
        _recorder.FlushIfFull();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IndexType TypeOf(int indexSize) =>
        indexSize == 2 ? IndexType.Uint16 : indexSize == 4 ? IndexType.Uint32 : IndexType.Uint8Ext;

    private void DrawAndCapture(GpuCapture capture, Topology topology, int first, int count, int instances)
    {
        if (_captures.Stores is { } stores)
        {
            stores.Draw(capture, _program, first, count, instances);
        }
        else
        {
            _stream.AppendDraw(Opcode.Draw, (uint)first, (uint)count, (uint)instances);
        }

        _captures.Count(capture, topology, count, instances);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveCountToDevice()
    {
        if (_capture is { IsKnown: true })
        {
            _capture.LeaveToDevice();
            Changed |= Changes.Capture;
        }
    }
}
