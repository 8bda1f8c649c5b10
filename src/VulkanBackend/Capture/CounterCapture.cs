using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>
/// The extension with counter buffers: the device keeps the position, as it must once shaders, restarts or buffers
/// decide how much is written. Reading a counter needs a barrier, so resuming in the pass that wrote it is a hazard.
/// </summary>
internal sealed class CounterCapture(BatchRecorder recorder) : CaptureStrategy(recorder)
{
    private EndCaptureCommand _end;

    public override bool TryStart(GpuCapture capture)
    {
        BufferStorage counters = capture.Counters(Recorder.Heap);
        if (!TryDeclareTargets(capture, Access.CaptureWrite)
            || !Recorder.Hazards.TryUseInPass(counters, Access.CaptureCounter))
        {
            return false;
        }

        BufferSlice start = capture.HasCounted ? new(counters, 0, 0)
            : capture.Vertices > 0 ? StreamKnownCounts(capture)
            : default;
        BeginOnDevice(capture, skippedVertices: 0, start.Storage?.Handle ?? default, start.Offset);
        capture.HasCounted = true;
        _end = new EndCaptureCommand(capture.Formats.Length, counters.Handle);
        return true;
    }

    public override void Stop() => Recorder.DrawStream.Append(_end);

    // This is how a capture moves here from offsets, with no transfer.
    private BufferSlice StreamKnownCounts(GpuCapture capture)
    {
        BufferSlice slice = Recorder.Stream(capture.Formats.Length * sizeof(uint), sizeof(uint), 0);
        Span<uint> bytes = MemoryMarshal.Cast<byte, uint>(slice.Span);
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (uint)(capture.Vertices * capture.Formats[i].Stride);
        }

        return slice;
    }
}
