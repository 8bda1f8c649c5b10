using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>A recorder's batches: reuses completed ones, and holds the recorder back when it is far ahead.</summary>
internal sealed class BatchRing : IDisposable
{
    private const int MaxInFlight = 8;
    private const long MaxHeldBytesInFlight = 32 << 20;

    private readonly Timeline _timeline;
    private readonly Queue<(Batch Batch, long HeldBytes)> _inFlight = new(MaxInFlight);
    private readonly Stack<Batch> _free = new(MaxInFlight);
    private long _heldBytes;
    private volatile bool _outOfMemory;

    public BatchRing(ResourceHeap heap, Timeline timeline)
    {
        _timeline = timeline;
        Labels = new OpenLabels(heap.Device);

        // Batches cost little until they are replayed, and having all of them keeps a flush from allocating.
        for (int i = 0; i < MaxInFlight; i++)
        {
            _free.Push(new Batch(heap, timeline, this));
        }
    }

    /// <summary>Used only by replay, which takes the batches in order.</summary>
    public OpenLabels Labels { get; }

    /// <summary>The batch that takes the commands recorded so far.</summary>
    public Batch Next(long heldBytes)
    {
        _timeline.Poll();
        if (_free.Count == 0 && _inFlight.Peek().Batch.Number > _timeline.Completed)
        {
            // Waiting for several at once halves the sleeps of a caller that outruns the device.
            _timeline.Wait(_inFlight.Peek().Batch.Number + (MaxInFlight / 2) - 1);
        }

        while (_inFlight.TryPeek(out (Batch Batch, long HeldBytes) oldest))
        {
            bool tooFarAhead = _free.Count == 0 || _heldBytes + heldBytes > MaxHeldBytesInFlight;
            if (oldest.Batch.Number > _timeline.Completed && !tooFarAhead)
            {
                break;
            }

            _timeline.Wait(oldest.Batch.Number);
            _inFlight.Dequeue();
            _heldBytes -= oldest.HeldBytes;
            _free.Push(oldest.Batch);
        }

        Batch batch = _free.Pop();
        batch.Number = _timeline.Recording;
        _inFlight.Enqueue((batch, heldBytes));
        _heldBytes += heldBytes;
        return batch;
    }

    public void ReportOutOfMemory() => _outOfMemory = true;

    public bool TakeOutOfMemory()
    {
        if (!_outOfMemory)
        {
            return false;
        }

        _outOfMemory = false;
        return true;
    }

    /// <summary>All batches must have completed.</summary>
    public void Dispose()
    {
        while (_inFlight.TryDequeue(out (Batch Batch, long) entry))
        {
            entry.Batch.Dispose();
        }

        while (_free.TryPop(out Batch? batch))
        {
            batch.Dispose();
        }
    }
}
