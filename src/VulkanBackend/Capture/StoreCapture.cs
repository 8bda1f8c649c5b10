using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>
/// Capture without the extension: the vertex shader stores each vertex at a place that follows from its vertex
/// and instance index. A storage buffer binding has a limited range, so it is a window that moves with the capture.
/// </summary>
internal sealed unsafe class StoreCapture(BatchRecorder recorder) : CaptureStrategy(recorder)
{
    // Whole points, lines and triangles.
    private const int VerticesPerPiece = 6;

    private readonly long _alignment = (long)recorder.Device.Facts.Limits.MinStorageBufferOffsetAlignment;
    private readonly long _maxWindow = Math.Min(recorder.Device.Facts.Limits.MaxStorageBufferRange, 1L << 30);
    private readonly BufferSlice[] _windows = new BufferSlice[DeviceLimits.MaxCaptureBuffers];

    public override bool TryStart(GpuCapture capture)
    {
        Array.Clear(_windows);
        return TryDeclareTargets(capture, Access.VertexStore);
    }

    public override void Stop()
    {
    }

    /// <summary>Draws consecutive vertices that make separate primitives, and all fit.</summary>
    public void Draw(GpuCapture capture, GpuProgram program, int first, int count, int instances)
    {
        long fitting = MostVertices(capture);
        if (instances > 1 && (long)count * instances > fitting)
        {
            throw TooLarge("an instanced draw captures");
        }

        for (long done = 0; done < count; done += fitting)
        {
            int piece = (int)Math.Min(count - done, fitting);
            DrawPiece(capture, program, capture.Vertices + done, (int)(first + done), piece, instances);
        }
    }

    /// <summary>
    /// Draws indices that make separate primitives. A shader cannot tell where its vertex stands among them, and runs
    /// once for several, so it stores each vertex in scratch memory, and the device copies it to its places.
    /// </summary>
    /// <param name="capture">The running capture.</param>
    /// <param name="program">The bound program.</param>
    /// <param name="indices">At least one.</param>
    /// <param name="firstIndex">Where they stand in the bound index buffer.</param>
    /// <param name="instances">The number of instances.</param>
    public void DrawListed(
        GpuCapture capture, GpuProgram program, ReadOnlySpan<uint> indices, uint firstIndex, int instances)
    {
        (uint least, uint greatest) = (uint.MaxValue, 0);
        foreach (uint index in indices)
        {
            (least, greatest) = (Math.Min(least, index), Math.Max(greatest, index));
        }

        long span = greatest - least + 1L;
        if (span * instances > MostVertices(capture))
        {
            throw TooLarge("the range of a captured draw's indices takes");
        }

        try
        {
            BindScratch(capture, program, span * instances);
            Recorder.DrawStream.Append(new SetCaptureConstantsCommand(
                new CaptureConstants { FirstVertex = (int)least, VerticesPerInstance = (uint)span }));
            Recorder.DrawStream.AppendDraw(Opcode.DrawIndexed, firstIndex, (uint)indices.Length, (uint)instances);
            long vertices = Math.Min((long)indices.Length * instances, capture.Room);
            for (int i = 0; i < capture.Formats.Length; i++)
            {
                if (capture.RangeAfter(i, capture.Vertices) is { Size: > 0 } target)
                {
                    new VertexGather(Recorder, _windows[i].Storage, target, capture.Formats[i])
                        .Copy(indices, least, span, vertices);
                }
            }
        }
        finally
        {
            ReleaseScratch();
        }
    }

    private GpuOutOfMemoryException TooLarge(string what) =>
        new($"on this device {what} at most {_maxWindow} bytes in a buffer");

    private long MostVertices(GpuCapture capture)
    {
        int widestStride = 0;
        foreach (CaptureFormat format in capture.Formats)
        {
            widestStride = Math.Max(widestStride, format.Stride);
        }

        return (_maxWindow - _alignment) / widestStride / VerticesPerPiece * VerticesPerPiece;
    }

    private void BindScratch(GpuCapture capture, GpuProgram program, long vertices)
    {
        Array.Clear(_windows);
        for (int i = 0; i < capture.Formats.Length; i++)
        {
            long size = vertices * capture.Formats[i].Stride;
            if (size == 0)
            {
                continue;
            }

            _windows[i] = new(Recorder.Heap.Buffers.Take(BufferPool.RoundUp(size), MemoryKind.Device), 0, size);

            // It is idle, so there is no hazard.
            Recorder.Hazards.TryUseInPass(_windows[i].Storage, Access.VertexStore);
            Recorder.DrawStream.AppendBuffer(program.FirstCaptureSlot + i, _windows[i]);
        }
    }

    private void ReleaseScratch()
    {
        foreach (BufferSlice scratch in _windows)
        {
            if (scratch.Size > 0)
            {
                Recorder.Heap.Buffers.Give(scratch.Storage);
            }
        }

        Array.Clear(_windows);
    }

    private void DrawPiece(GpuCapture capture, GpuProgram program, long position, int first, int count, int instances)
    {
        var constants = new CaptureConstants { FirstVertex = first, VerticesPerInstance = (uint)count };
        for (int i = 0; i < capture.Formats.Length; i++)
        {
            int stride = capture.Formats[i].Stride;
            BufferSlice left = capture.RangeAfter(i, position);
            ref BufferSlice window = ref _windows[i];
            if (left.Offset + ((long)count * instances * stride) > window.Offset + window.Size)
            {
                long start = Alignment.Down(left.Offset, _alignment);
                window = new BufferSlice(left.Storage, start, Math.Min(left.Offset + left.Size - start, _maxWindow));
                Recorder.DrawStream.AppendBuffer(program.FirstCaptureSlot + i, window);
            }

            constants.Bases[i] = (uint)((left.Offset - window.Offset) / sizeof(uint));
        }

        Recorder.DrawStream.Append(new SetCaptureConstantsCommand(constants));
        Recorder.DrawStream.AppendDraw(Opcode.Draw, (uint)first, (uint)count, (uint)instances);
    }
}
