using System.Diagnostics;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Lifetimes;

/// <summary>
/// Numbers one recorder's batches and says which have completed. Each recorder has its own, so that a batch's
/// number is known while it is still being recorded.
/// </summary>
internal sealed unsafe class Timeline
{
    private readonly VulkanDevice _device;
    private readonly object _gate = new();
    private ulong _submitted;
    private ulong _completed;

    public Timeline(VulkanDevice device)
    {
        _device = device;
        var type = new SemaphoreTypeCreateInfo(semaphoreType: SemaphoreType.Timeline);
        var info = new SemaphoreCreateInfo(pNext: &type);
        device.Api.CreateSemaphore(device.Handle, &info, null, out VkSemaphore handle).Check();
        Handle = handle;
    }

    public VkSemaphore Handle { get; }

    /// <summary>Flushes the recorder, and is told whether a wait follows. Null while the timeline has none.</summary>
    public Action<bool>? Flush { get; set; }

    /// <summary>The memory that cannot be reused until the batch that is being recorded completes.</summary>
    public long HeldBytes { get; set; }

    /// <summary>The number of the batch that is being recorded.</summary>
    public ulong Recording { get; set; } = 1;

    /// <summary>The last batch that the submission queue is done with.</summary>
    public ulong Submitted => Volatile.Read(ref _submitted);

    /// <summary>The last batch seen to be complete. It is never beyond <see cref="Submitted"/>.</summary>
    public ulong Completed => Volatile.Read(ref _completed);

    public bool HasReached(ulong batch) => batch <= Completed || (batch <= Submitted && batch <= Poll());

    public ulong Poll()
    {
        ulong value = 0;
        if (_device.Api.GetSemaphoreCounterValue(_device.Handle, Handle, &value) == Result.ErrorDeviceLost)
        {
            _device.MarkLost();
        }

        // A lost device touches nothing any more, so its work counts as complete.
        return Advance(_device.IsLost ? Submitted : Math.Min(value, Submitted));
    }

    /// <summary>Waits for a flushed batch. False when the time ran out; a lost device ends the wait.</summary>
    public bool Wait(ulong batch, ulong nanoseconds = ulong.MaxValue)
    {
        // Waiting in slices notices a loss that another thread met.
        const ulong Slice = 100_000_000;
        long start = Stopwatch.GetTimestamp();
        for (ulong left = nanoseconds; batch > Completed;)
        {
            if (_device.IsLost)
            {
                WaitUntilSubmitted(batch, TimeSpan.MaxValue);
                Poll();
                break;
            }

            ulong slice = Math.Min(left, Slice);
            if (batch <= Submitted)
            {
                WaitForDevice(batch, slice);
            }
            else
            {
                // Not every driver holds a wait for a value that nothing has been told to signal yet.
                WaitUntilSubmitted(batch, TimeSpan.FromMicroseconds(slice / 1000.0));
            }

            left = nanoseconds - Math.Min(nanoseconds, (ulong)Stopwatch.GetElapsedTime(start).TotalNanoseconds);
            if (left == 0 && batch > Completed && !_device.IsLost)
            {
                return false;
            }
        }

        return true;
    }

    public void MarkSubmitted(ulong batch)
    {
        lock (_gate)
        {
            Volatile.Write(ref _submitted, batch);
            Monitor.PulseAll(_gate);
        }
    }

    public void WaitUntilSubmitted(ulong batch, TimeSpan patience)
    {
        long start = Stopwatch.GetTimestamp();
        lock (_gate)
        {
            for (TimeSpan left; Submitted < batch && (left = patience - Stopwatch.GetElapsedTime(start)).Ticks > 0;)
            {
                Monitor.Wait(_gate, (int)Math.Min(Math.Ceiling(left.TotalMilliseconds), int.MaxValue));
            }
        }
    }

    private void WaitForDevice(ulong batch, ulong nanoseconds)
    {
        VkSemaphore handle = Handle;
        var info = new SemaphoreWaitInfo(semaphoreCount: 1, pSemaphores: &handle, pValues: &batch);
        Result result = _device.Api.WaitSemaphores(_device.Handle, &info, nanoseconds);
        if (result == Result.Success)
        {
            Advance(batch);
        }
        else if (result == Result.ErrorDeviceLost)
        {
            _device.MarkLost();
        }
    }

    private ulong Advance(ulong batch)
    {
        ulong seen;
        while ((seen = Completed) < batch && Interlocked.CompareExchange(ref _completed, batch, seen) != seen)
        {
        }

        return Math.Max(seen, batch);
    }
}

/// <summary>Keeps timelines until the device closes, since resources and fences outlive a recorder.</summary>
internal sealed unsafe class TimelinePool(VulkanDevice device) : IDisposable
{
    private readonly Lock _lock = new();
    private readonly List<Timeline> _all = [];

    public Timeline Rent(Action<bool> flush)
    {
        lock (_lock)
        {
            Timeline? timeline = _all.Find(timeline => timeline.Flush is null);
            if (timeline is null)
            {
                _all.Add(timeline = new Timeline(device));
            }

            timeline.Flush = flush;
            return timeline;
        }
    }

    public void Return(Timeline timeline)
    {
        lock (_lock)
        {
            timeline.Flush = null;
        }
    }

    public void Dispose() =>
        _all.ForEach(timeline => device.Api.DestroySemaphore(device.Handle, timeline.Handle, null));
}
