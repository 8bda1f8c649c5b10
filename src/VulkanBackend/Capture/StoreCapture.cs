using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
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
internal sealed class StoreCapture(BatchRecorder recorder) : CaptureStrategy(recorder)
{
    // Whole points, lines and triangles.
    private const int VerticesPerPiece = 6;

    private readonly long _alignment = (long)recorder.Device.Facts.Limits.MinStorageBufferOffsetAlignment;
    private readonly long _maxWindow = Math.Min(recorder.Device.Facts.Limits.MaxStorageBufferRange, 1L << 30);
    private readonly BufferSlice[] _windows = new BufferSlice[DeviceLimits.MaxCaptureBuffers];

    public override void Draw(GpuCapture capture, GpuProgram program, int first, int count, int instances)
    {
        int widestStride = 0;
        foreach (GpuCapture.Target target in capture.Targets)
        {
            widestStride = Math.Max(widestStride, target.Stride);
        }

        long fitting = (_maxWindow - _alignment) / widestStride / VerticesPerPiece * VerticesPerPiece;
        if (instances > 1 && (long)count * instances > fitting)
        {
            throw new GpuOutOfMemoryException(
                $"on this device an instanced draw captures at most {_maxWindow} bytes to a buffer");
        }

        for (long done = 0; done < count; done += fitting)
        {
            int piece = (int)Math.Min(count - done, fitting);
            DrawPiece(capture, program, capture.Vertices + done, (int)(first + done), piece, instances);
        }
    }

    protected override bool TryStart(GpuCapture capture)
    {
        Array.Clear(_windows);
        return TryDeclareTargets(capture, Access.VertexStore);
    }

    protected override void Stop()
    {
    }

    private unsafe void DrawPiece(
        GpuCapture capture, GpuProgram program, long position, int first, int count, int instances)
    {
        var constants = new CaptureConstants { FirstVertex = first, VerticesPerInstance = (uint)count };
        for (int i = 0; i < capture.BufferCount; i++)
        {
            BufferSlice left = capture.Targets[i].After(position);
            ref BufferSlice window = ref _windows[i];
            if (left.Offset + ((long)count * instances * capture.Targets[i].Stride) > window.Offset + window.Size)
            {
                long start = Alignment.Down(left.Offset, _alignment);
                window = new BufferSlice(left.Storage, start, Math.Min(left.Offset + left.Size - start, _maxWindow));
                Recorder.DrawStream.AppendBuffer(program.FirstCaptureSlot + i, window);
            }

            constants.Bases[i] = (uint)((left.Offset - window.Offset) / sizeof(uint));
        }

        Recorder.DrawStream.Append(new SetCaptureConstantsCommand(constants));
        base.Draw(capture, program, first, count, instances);
    }
}
