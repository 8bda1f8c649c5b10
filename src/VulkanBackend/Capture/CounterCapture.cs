using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>
/// The extension with counter buffers: the device keeps the position, as it must once geometry shaders decide how
/// much is written. Reading a counter back needs a barrier, so resuming in the pass that wrote it is a hazard.
/// </summary>
internal sealed class CounterCapture(BatchRecorder recorder) : CaptureStrategy(recorder)
{
    private EndCaptureCommand _end;

    protected override bool TryStart(GpuCapture capture)
    {
        BufferStorage counters = capture.Counters(Recorder.Heap);
        if (!TryDeclareTargets(capture, Access.CaptureWrite)
            || !Recorder.Hazards.TryUseInPass(counters, Access.CaptureCounter))
        {
            return false;
        }

        BeginOnDevice(capture, skippedVertices: 0, capture.Vertices == 0 ? default : counters.Handle);
        _end = new EndCaptureCommand(capture.BufferCount, counters.Handle);
        return true;
    }

    protected override void Stop() => Recorder.DrawStream.Append(_end);
}
