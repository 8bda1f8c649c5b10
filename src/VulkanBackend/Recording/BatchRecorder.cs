using System.Runtime.CompilerServices;
using System.Text;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Replay;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>
/// Records one context's work into two streams, the main one and the draws, and flushes them as batches.
/// Any call that records may flush; <see cref="IRecorderListener.BatchEnded"/> then says so.
/// </summary>
internal sealed class BatchRecorder : IDisposable
{
    // An application that never flushes stays within these for each batch.
    private const int StreamBytesPerBatch = 256 << 10;
    private const long HeldBytesPerBatch = 16 << 20;

    private readonly BatchRing _batches;
    private readonly StreamAllocator _streamed;
    private readonly StreamAllocator _uploads;
    private readonly TimelinePool _timelines;

    public BatchRecorder(ResourceHeap heap, TimelinePool timelines, SubmissionQueue queue, IRecorderListener listener)
    {
        Heap = heap;
        Queue = queue;
        Listener = listener;
        _timelines = timelines;
        Timeline = timelines.Rent(willWait => Flush(null, willWait, evenIfEmpty: true));
        _batches = new BatchRing(heap, Timeline);
        _streamed = new StreamAllocator(heap.Buffers, Timeline, MemoryKind.Stream);
        _uploads = new StreamAllocator(heap.Buffers, Timeline, MemoryKind.Upload);
        Hazards = new HazardTracker(this, Timeline);
        Pass = new OpenPass(this);
        Uploads = new ImageUploads(this);
    }

    /// <summary>Raised after each flush: the draw stream has no state any more.</summary>
    public event Action? BatchEnded;

    public VulkanDevice Device => Heap.Device;

    public ResourceHeap Heap { get; }

    public SubmissionQueue Queue { get; }

    public IRecorderListener Listener { get; }

    public ImageUploads Uploads { get; }

    public Timeline Timeline { get; }

    public HazardTracker Hazards { get; }

    public OpenPass Pass { get; }

    /// <summary>Barriers, transfers, and the passes, each of which names a stretch of the draw stream.</summary>
    public CommandStream MainStream { get; } = new();

    /// <summary>Draws and their state. State lasts from pass to pass, as it does in a command buffer.</summary>
    public CommandStream DrawStream { get; } = new();

    /// <summary>Whether the batch holds work that is too slow to replay on the calling thread.</summary>
    public bool CompilesPipelines { get; set; }

    private bool HasWork => MainStream.Length > 0 || Pass.Targets is not null;

    /// <summary>Memory for the CPU to fill and the device to read, valid until the batch ends.</summary>
    /// <param name="size">The number of bytes.</param>
    /// <param name="alignment">A power of two.</param>
    /// <param name="leadIn">The slice starts at least this far into its buffer.</param>
    public BufferSlice Stream(long size, int alignment, long leadIn) => _streamed.Allocate(size, alignment, leadIn);

    /// <summary>Memory for the CPU to fill and the device to copy, valid until the batch ends.</summary>
    public BufferSlice Stage(long size, int alignment) => _uploads.Allocate(size, alignment, leadIn: 0);

    /// <summary>A fence behind everything that was recorded so far.</summary>
    public GpuFence Fence() => new(Timeline, HasWork ? Timeline.Recording : Timeline.Recording - 1);

    /// <summary>Sends the batch on its way.</summary>
    /// <param name="willWait">The caller is about to wait for it, so there is no gain in another thread.</param>
    public void Flush(bool willWait = false) => Flush(null, willWait, evenIfEmpty: Queue.IsOverdue);

    public void Finish()
    {
        GpuFence fence = Fence();
        fence.Flush(willWait: true);
        fence.Wait();
        Heap.Graveyard.Collect();
    }

    /// <summary>Whether queue work of this recorder has run out of memory since the last call.</summary>
    public bool TakeOutOfMemory() => _batches.TakeOutOfMemory();

    /// <summary>The stream for a timestamp or a label, which comes after everything recorded so far.</summary>
    public CommandStream StreamForMark()
    {
        if (Pass.Targets is null)
        {
            return MainStream;
        }

        Pass.Mark();
        return DrawStream;
    }

    public void PushLabel(ReadOnlySpan<char> label)
    {
        FlushIfFull();
        StreamForMark().Append<LabelCommand, byte>(
            new LabelCommand(Begins: true), Encoding.UTF8.GetBytes($"{label}\0"));
    }

    public void PopLabel() => StreamForMark().Append(new LabelCommand(Begins: false));

    /// <summary>Waits until neither the queue nor the device holds anything of this recorder.</summary>
    public void Close()
    {
        // Even an empty batch is sent, since resources may already carry its number.
        Flush(null, willWait: true, evenIfEmpty: true);
        Timeline.Wait(Timeline.Recording - 1);
        Queue.Drain();
    }

    /// <summary>Follows <see cref="Close"/>.</summary>
    public void Dispose()
    {
        _uploads.Release();
        _streamed.Release();
        _batches.Dispose();
        MainStream.Dispose();
        DrawStream.Dispose();
        _timelines.Return(Timeline);
        Heap.Graveyard.Collect();
    }

    /// <summary>Flushes, with work that runs on the queue's thread after the batch's own commands.</summary>
    public void Flush(QueueWork? after, bool willWait, bool evenIfEmpty = false)
    {
        if (!HasWork && after is null && !evenIfEmpty)
        {
            return;
        }

        Pass.End(PassEndReason.Flush);
        Hazards.Foreign.ReleaseAll();
        if (Hazards.WroteBuffers)
        {
            Hazards.WroteBuffers = false;
            Hazards.Outside.Add(Access.Anything, Access.HostRead);
            Hazards.Outside.WriteTo(MainStream);
        }

        _streamed.BatchEnds();
        _uploads.BatchEnds();
        Batch batch = _batches.Next(Timeline.HeldBytes);
        batch.After = after;
        MainStream.MoveTo(batch.MainStream);
        DrawStream.MoveTo(batch.DrawStream);
        Timeline.Recording++;
        Queue.Submit(batch, mayRunHere: willWait && !CompilesPipelines);

        Timeline.HeldBytes = 0;
        CompilesPipelines = false;
        BatchEnded?.Invoke();
        Listener.BatchEnded();
        Heap.Trim();
    }

    /// <summary>Flushes a batch that has grown large. Called only where no streamed data awaits its command.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FlushIfFull()
    {
        if (DrawStream.Length + MainStream.Length > StreamBytesPerBatch || Timeline.HeldBytes > HeldBytesPerBatch)
        {
            Flush(null, willWait: false, evenIfEmpty: true);
        }
    }

    /// <summary>Appends a command to the main stream, behind the barrier for the uses that it declared.</summary>
    public void AppendOutside<T>(in T command)
        where T : unmanaged, ICommand
    {
        Hazards.Outside.WriteTo(MainStream);
        MainStream.Append(command);
    }

    /// <summary>Waits until the device has finished writing a resource, and reading it if that is asked for.</summary>
    public void WaitForWrites(GpuResource resource, string? stallReason, bool andReads = false)
    {
        var fence = new GpuFence(resource.Timeline, andReads ? resource.LastUse : resource.LastWrite);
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
