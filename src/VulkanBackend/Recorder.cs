using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Capture;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Images;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Queries;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend;

/// <summary>
/// The door to one context's work. Any call that records may flush; <see cref="IRecorderListener.BatchEnded"/> then
/// says so.
/// </summary>
public sealed class Recorder : IDisposable
{
    public Recorder(GpuDevice device, IRecorderListener listener)
    {
        Batches = new BatchRecorder(device.Heap, device.Timelines, device.Queue, listener);
        Buffers = new BufferTransfers(Batches);
        Images = new ImageTransfers(Batches, Buffers);
        Borders = new BorderSamplers(Batches);
        Queries = new QueryRecorder(Batches);
        Captures = new CaptureRecorder(Batches, Queries);
        Draws = new DrawEncoder(Batches, Queries, Captures);
        BaseInstance = new BaseInstance(Batches);
        Dispatches = new DispatchEncoder(Batches);
    }

    public DrawEncoder Draws { get; }

    public BaseInstance BaseInstance { get; }

    public DispatchEncoder Dispatches { get; }

    public BufferTransfers Buffers { get; }

    public ImageTransfers Images { get; }

    public BorderSamplers Borders { get; }

    public QueryRecorder Queries { get; }

    /// <summary>Advances with each flush.</summary>
    public ulong BatchNumber => Batches.Timeline.Recording;

    public CaptureRecorder Captures { get; }

    internal BatchRecorder Batches { get; }

    /// <inheritdoc cref="BatchRecorder.Stream"/>
    public BufferSlice Stream(long size, int alignment, long leadIn = 0) => Batches.Stream(size, alignment, leadIn);

    /// <inheritdoc cref="BatchRecorder.Fence"/>
    public GpuFence Fence() => Batches.Fence();

    /// <inheritdoc cref="BatchRecorder.Flush(bool)"/>
    public void Flush(bool willWait = false) => Batches.Flush(willWait);

    public void Finish() => Batches.Finish();

    /// <inheritdoc cref="BatchRecorder.TakeOutOfMemory"/>
    public bool TakeOutOfMemory() => Batches.TakeOutOfMemory();

    public void PushLabel(ReadOnlySpan<char> label) => Batches.PushLabel(label);

    public void PopLabel() => Batches.PopLabel();

    public void Dispose()
    {
        Batches.Close();
        ((IDisposable)Queries).Dispose();
        Buffers.Dispose();
        Batches.Dispose();
    }
}
