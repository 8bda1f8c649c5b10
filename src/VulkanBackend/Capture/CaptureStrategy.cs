using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>One way to make the device capture, from where a capture has come to.</summary>
internal abstract class CaptureStrategy(BatchRecorder recorder)
{
    protected BatchRecorder Recorder { get; } = recorder;

    /// <summary>False on a hazard, and then nothing has started.</summary>
    public abstract bool TryStart(GpuCapture capture);

    public abstract void Stop();

    protected bool TryDeclareTargets(GpuCapture capture, Access access)
    {
        HazardTracker hazards = Recorder.Hazards;
        for (int i = 0; i < capture.Formats.Length; i++)
        {
            if (capture.RangeAfter(i, 0).Storage is not { } buffer)
            {
                continue;
            }

            bool appends = buffer.Capture == capture.Id && hazards.TryAppend(buffer, access);
            if (!appends && !hazards.TryUseInPass(buffer, access))
            {
                return false;
            }

            buffer.Capture = capture.Id;
        }

        return true;
    }

    /// <summary>Starts the extension's capture, behind some vertices of each range and the bytes of counters.</summary>
    protected void BeginOnDevice(GpuCapture capture, long skippedVertices, VkBuffer counters = default, long offset = 0)
    {
        int count = capture.Formats.Length;
        Span<DescriptorBufferInfo> ranges = stackalloc DescriptorBufferInfo[DeviceLimits.MaxCaptureBuffers];
        for (int i = 0; i < count; i++)
        {
            // A binding with no room still has to name some buffer.
            BufferSlice range = capture.RangeAfter(i, skippedVertices);
            range = range.Size > 0 ? range : Recorder.Stream(sizeof(uint), sizeof(uint), 0) with { Size = 0 };
            ranges[i] = range.Descriptor;
        }

        Recorder.DrawStream.Append<BeginCaptureCommand, DescriptorBufferInfo>(
            new BeginCaptureCommand(count, counters, (ulong)offset), ranges[..count]);
    }
}
