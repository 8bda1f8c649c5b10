using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>
/// The extension without counters. In ES 3.0 every draw captures a number of vertices that the CPU knows, so a
/// capture resumes by binding its buffers further on, with no barrier and in the same pass.
/// </summary>
internal sealed class OffsetCapture(BatchRecorder recorder) : CaptureStrategy(recorder)
{
    protected override bool TryStart(GpuCapture capture)
    {
        if (!TryDeclareTargets(capture, Access.CaptureWrite))
        {
            return false;
        }

        BeginOnDevice(capture, capture.Vertices, counters: default);
        return true;
    }

    protected override void Stop() => Recorder.DrawStream.Append(new EndCaptureCommand(0, default));
}
