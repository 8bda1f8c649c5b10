using System.Runtime.CompilerServices;
using System.Text;

namespace GlesOnVk.VulkanBackend;

/// <summary>
/// Records one context's work into two streams, the main one and the draws, and flushes them as batches.
/// Any call that records may flush; <see cref="IRecorderListener.BatchEnded"/> then says so.
/// </summary>
public sealed class Recorder : IDisposable
{
    // An application that never flushes stays within these for each batch.
    private const int StreamBytesPerBatch = 256 << 10;
    private const long HeldBytesPerBatch = 16 << 20;

    private readonly BatchRing _batches;
    private readonly StreamAllocator _streamed;
    private long _heldBytes;

    public Recorder(GpuDevice device, IRecorderListener listener)
    {
        Device = device;
        Listener = listener;
        Timeline = device.Timelines.Rent(this);
        _batches = new BatchRing(device, Timeline);
        _streamed = new StreamAllocator(device.BufferPool, Timeline, MemoryKind.Stream);
        Hazards = new HazardTracker(this, Timeline);
        Pass = new RenderPass(this);
        Buffers = new BufferTransfers(this);
        Images = new ImageTransfers(this);
        Queries = new QueryRecorder(this);
        Draws = new DrawEncoder(this);
    }

    public DrawEncoder Draws { get; }

    public BufferTransfers Buffers { get; }

    public ImageTransfers Images { get; }

    public QueryRecorder Queries { get; }

    internal GpuDevice Device { get; }

    internal IRecorderListener Listener { get; }

    internal Timeline Timeline { get; }

    internal HazardTracker Hazards { get; }

    internal RenderPass Pass { get; }

    /// <summary>Barriers, transfers, and the passes, each of which names a stretch of the draw stream.</summary>
    internal CommandStream MainStream { get; } = new();

    /// <summary>Draws and their state. State lasts from pass to pass, as it does in a command buffer.</summary>
    internal CommandStream DrawStream { get; } = new();

    /// <summary>The stream in which a command comes after everything that was recorded so far.</summary>
    internal CommandStream LatestStream => Pass.Targets is null ? MainStream : DrawStream;

    /// <summary>Whether the batch holds work that is too slow to replay on the calling thread.</summary>
    internal bool CompilesPipelines { get; set; }

    private bool HasWork => MainStream.Length > 0 || Pass.Targets is not null;

    /// <summary>Memory for the CPU to fill and the device to read, valid until the batch ends.</summary>
    /// <param name="size">The number of bytes.</param>
    /// <param name="alignment">A power of two.</param>
    /// <param name="leadIn">The slice starts at least this far into its buffer.</param>
    public BufferSlice Stream(long size, int alignment, long leadIn = 0) => _streamed.Allocate(size, alignment, leadIn);

    /// <summary>A fence behind everything that was recorded so far.</summary>
    public GpuFence Fence() => new(Timeline, HasWork ? Timeline.Recording : Timeline.Recording - 1);

    /// <summary>Sends the batch on its way.</summary>
    /// <param name="willWait">The caller is about to wait for it, so there is no gain in another thread.</param>
    public void Flush(bool willWait = false) => Flush(null, willWait, evenIfEmpty: Device.Queue.IsOverdue);

    public void Finish()
    {
        GpuFence fence = Fence();
        fence.Flush(willWait: true);
        fence.Wait();
        Device.Graveyard.Collect();
    }

    /// <summary>Whether queue work of this recorder has run out of memory since the last call.</summary>
    public bool TakeOutOfMemory() => _batches.TakeOutOfMemory();

    public void PushLabel(ReadOnlySpan<char> label)
    {
        FlushIfFull();
        LatestStream.Append<LabelCommand, byte>(new LabelCommand(Begins: true), Encoding.UTF8.GetBytes($"{label}\0"));
    }

    public void PopLabel() => LatestStream.Append(new LabelCommand(Begins: false));

    public void Dispose()
    {
        // Even an empty batch is sent, since resources may already carry its number.
        Flush(null, willWait: true, evenIfEmpty: true);
        Timeline.Wait(Timeline.Recording - 1);
        Device.Queue.Drain();
        ((IDisposable)Queries).Dispose();
        Buffers.Release();
        _streamed.Release();
        _batches.Dispose();
        MainStream.Dispose();
        DrawStream.Dispose();
        Device.Timelines.Return(Timeline);
        Device.Graveyard.Collect();
    }

    /// <summary>Flushes, with work that runs on the queue's thread after the batch's own commands.</summary>
    internal void Flush(QueueWork? after, bool willWait, bool evenIfEmpty = false)
    {
        if (!HasWork && after is null && !evenIfEmpty)
        {
            return;
        }

        Pass.End(PassEndReason.Flush);
        if (Hazards.WroteBuffers)
        {
            Hazards.WroteBuffers = false;
            Hazards.Outside.Add(Access.Anything, Access.HostRead);
            Hazards.Outside.WriteTo(MainStream);
        }

        _streamed.BatchEnds();
        Buffers.BatchEnds();
        Batch batch = _batches.Next(_heldBytes);
        batch.After = after;
        MainStream.MoveTo(batch.MainStream);
        DrawStream.MoveTo(batch.DrawStream);
        Timeline.Recording++;
        Device.Queue.Submit(batch, mayRunHere: willWait && !CompilesPipelines);

        _heldBytes = 0;
        CompilesPipelines = false;
        Draws.BatchEnded();
        Listener.BatchEnded();
        Device.Graveyard.Collect();
        Device.BufferPool.Trim();
        Device.Memory.Trim();
    }

    /// <summary>Flushes a batch that has grown large. Called only where no streamed data awaits its command.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void FlushIfFull()
    {
        if (DrawStream.Length + MainStream.Length > StreamBytesPerBatch || _heldBytes > HeldBytesPerBatch)
        {
            Flush(null, willWait: false, evenIfEmpty: true);
        }
    }

    /// <summary>Counts memory that cannot be reused until this batch completes.</summary>
    internal void Charge(long bytes) => _heldBytes += bytes;

    /// <summary>Appends a command to the main stream, behind the barrier for the uses that it declared.</summary>
    internal void AppendOutside<T>(in T command)
        where T : unmanaged, ICommand
    {
        Hazards.Outside.WriteTo(MainStream);
        MainStream.Append(command);
    }

    /// <summary>Waits until the device has finished writing a resource.</summary>
    internal void WaitForWrites(GpuResource resource, string? stallReason)
    {
        var fence = new GpuFence(resource.Timeline, resource.LastWrite);
        if (fence.IsSignaled)
        {
            return;
        }

        if (stallReason is not null)
        {
            Listener.Stalled(stallReason);
        }

        fence.Flush(willWait: true);
        fence.Wait();
        if (Device.IsLost)
        {
            throw new DeviceLostException("the Vulkan device was lost while a result was awaited");
        }
    }
}
