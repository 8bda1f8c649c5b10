using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>
/// The extension without counters. While the CPU knows how many vertices were captured, a capture resumes by binding
/// its buffers further on, with no barrier and in the same pass.
/// </summary>
internal sealed class OffsetCapture(BatchRecorder recorder) : CaptureStrategy(recorder)
{
    public override bool TryStart(GpuCapture capture)
    {
        if (!TryDeclareTargets(capture, Access.CaptureWrite))
        {
            return false;
        }

        BeginOnDevice(capture, capture.Vertices);
        return true;
    }

    public override void Stop() => Recorder.DrawStream.Append(new EndCaptureCommand(0, default));
}
