namespace GlesOnVk.VulkanBackend;

public enum CaptureMethod
{
    /// <summary>VK_EXT_transform_feedback, resumed at an offset that the CPU knows.</summary>
    Offsets,

    /// <summary>VK_EXT_transform_feedback, resumed from counter buffers.</summary>
    Counters,

    /// <summary>Storage buffer writes in the vertex shader.</summary>
    VertexStores,
}

/// <summary>What a vertex shader has to contain so that its outputs are captured.</summary>
public enum CaptureNeeds
{
    Nothing,
    Decorations,
    Stores,
}

/// <summary>
/// The one seam between the ways to capture. A capture runs from <see cref="TryResume"/> to
/// <see cref="Suspend"/>, inside one pass and under one pipeline. Both happen at draws, not at the application's
/// pause and resume, so a pause during which nothing is drawn costs nothing.
/// </summary>
public abstract class CaptureStrategy
{
    private long _running;

    private protected CaptureStrategy(Recorder recorder) => Recorder = recorder;

    /// <summary>Whether the device counts written primitives, in queries, or the CPU does.</summary>
    internal virtual bool CountsOnDevice => false;

    private protected Recorder Recorder { get; }

    /// <summary>What a program with captured outputs needs, while it captures or while it does not.</summary>
    public static CaptureNeeds ShaderNeeds(GpuDevice device, bool capturing) =>
        device.CaptureMethod != CaptureMethod.VertexStores ? CaptureNeeds.Decorations
        : capturing ? CaptureNeeds.Stores
        : CaptureNeeds.Nothing;

    internal static CaptureMethod MethodFor(Feature features) =>
        !features.HasFlag(Feature.TransformFeedback) ? CaptureMethod.VertexStores
        : features.HasFlag(Feature.CaptureOffsets) || !features.HasFlag(Feature.CaptureCounters) ? CaptureMethod.Offsets
        : CaptureMethod.Counters;

    internal static CaptureStrategy Create(Recorder recorder) => recorder.Device.CaptureMethod switch
    {
        CaptureMethod.Offsets => new OffsetCapture(recorder),
        CaptureMethod.Counters => new CounterCapture(recorder),
        _ => new StoreCapture(recorder),
    };

    internal static BufferUsageFlags BufferUsage(GpuDevice device) => BufferUsageFlags.StorageBufferBit
        | device.CaptureMethod switch
        {
            CaptureMethod.Offsets => BufferUsageFlags.TransformFeedbackBufferBitExt,
            CaptureMethod.Counters => BufferUsageFlags.TransformFeedbackBufferBitExt
                | BufferUsageFlags.TransformFeedbackCounterBufferBitExt | BufferUsageFlags.IndirectBufferBit,
            _ => 0,
        };

    /// <summary>Whether this is the capture that is running.</summary>
    internal bool Continues(GpuCapture? capture) => _running == (capture?.Id ?? 0);

    /// <summary>Declares the capture's buffers in the open pass and starts it. False on a hazard.</summary>
    internal bool TryResume(GpuCapture capture)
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

    internal void Suspend()
    {
        if (_running != 0)
        {
            _running = 0;
            Stop();
        }
    }

    internal virtual void Draw(GpuCapture capture, GpuProgram program, int first, int count, int instances) =>
        Recorder.DrawStream.AppendDraw(Opcode.Draw, (uint)first, (uint)count, (uint)instances);

    private protected abstract bool TryStart(GpuCapture capture);

    private protected abstract void Stop();

    private protected bool TryDeclareTargets(GpuCapture capture, Access access)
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
    private protected void BeginOnDevice(GpuCapture capture, long skippedVertices, VkBuffer counters)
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
