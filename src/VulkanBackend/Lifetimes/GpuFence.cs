namespace GlesOnVk.VulkanBackend.Lifetimes;

/// <summary>A point in one recorder's work. The default value is already signaled.</summary>
public readonly struct GpuFence
{
    private readonly Timeline? _timeline;
    private readonly ulong _batch;

    internal GpuFence(Timeline? timeline, ulong batch)
    {
        _timeline = timeline;
        _batch = batch;
    }

    /// <summary>Safe on any thread.</summary>
    public bool IsSignaled => _timeline is null || _timeline.HasReached(_batch);

    public bool IsFlushed => _timeline is null || _batch < _timeline.Recording;

    /// <summary>Flushes the recorder if the fence needs it, and so counts as a use of that recorder.</summary>
    public void Flush(bool willWait = false)
    {
        if (!IsFlushed)
        {
            _timeline!.Flush!(willWait);
        }
    }

    /// <summary>Waits for a flushed fence, on any thread. False when the time ran out.</summary>
    public bool Wait(ulong nanoseconds = ulong.MaxValue) => _timeline is null || _timeline.Wait(_batch, nanoseconds);

    /// <summary>Waits only until a flushed fence's batch has been handed to Vulkan.</summary>
    internal void WaitUntilSubmitted() => _timeline?.WaitUntilSubmitted(_batch, TimeSpan.MaxValue);
}
