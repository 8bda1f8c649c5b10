using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>
/// The one seam between the ways to capture. A capture runs from <see cref="TryResume"/> to
/// <see cref="Suspend"/>, inside one pass and under one pipeline. Both happen at draws, not at the application's
/// pause and resume, so a pause during which nothing is drawn costs nothing.
/// </summary>
internal abstract class CaptureStrategy
{
    private long _running;

    protected CaptureStrategy(BatchRecorder recorder) => Recorder = recorder;

    protected BatchRecorder Recorder { get; }

    public static CaptureStrategy Create(BatchRecorder recorder) => recorder.Device.CaptureMethod switch
    {
        CaptureMethod.Offsets => new OffsetCapture(recorder),
        CaptureMethod.Counters => new CounterCapture(recorder),
        _ => new StoreCapture(recorder),
    };

    /// <summary>Whether this is the capture that is running.</summary>
    public bool Continues(GpuCapture? capture) => _running == (capture?.Id ?? 0);

    /// <summary>Declares the capture's buffers in the open pass and starts it. False on a hazard.</summary>
    public bool TryResume(GpuCapture capture)
    {
        if (Continues(capture))
        {
            return true;
        }

        if (!TryStart(capture))
        {
            return false;
        }

        _running = capture.Id;
        return true;
    }

    public void Suspend()
    {
        if (_running != 0)
        {
            _running = 0;
            Stop();
        }
    }

    public virtual void Draw(GpuCapture capture, GpuProgram program, int first, int count, int instances) =>
        Recorder.DrawStream.AppendDraw(Opcode.Draw, (uint)first, (uint)count, (uint)instances);

    protected abstract bool TryStart(GpuCapture capture);

    protected abstract void Stop();

    protected bool TryDeclareTargets(GpuCapture capture, Access access)
    {
        HazardTracker hazards = Recorder.Hazards;
        foreach (GpuCapture.Target target in capture.Targets)
        {
            BufferStorage buffer = target.Range.Storage;
            bool appends = buffer.Capture == capture.Id && hazards.IsInPass(buffer, access);
            if (!appends && !hazards.TryUseInPass(buffer, access))
            {
                return false;
            }

            buffer.Capture = capture.Id;
        }

        return true;
    }

    /// <summary>Starts the extension's capture, behind some vertices of each range.</summary>
    protected void BeginOnDevice(GpuCapture capture, long skippedVertices, VkBuffer counters)
    {
        Span<DescriptorBufferInfo> ranges = stackalloc DescriptorBufferInfo[DeviceLimits.MaxCaptureBuffers];
        for (int i = 0; i < capture.BufferCount; i++)
        {
            ranges[i] = capture.Targets[i].After(skippedVertices).Descriptor;
        }

        Recorder.DrawStream.Append<BeginCaptureCommand, DescriptorBufferInfo>(
            new BeginCaptureCommand(capture.BufferCount, counters), ranges[..capture.BufferCount]);
    }
}
