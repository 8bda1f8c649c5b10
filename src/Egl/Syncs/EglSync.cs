using System.Diagnostics;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.VulkanBackend.Lifetimes;

namespace GlesOnVk.Egl.Syncs;

/// <summary>An EGLSync. It is waited for outside EGL's lock.</summary>
internal abstract class EglSync(DisplayDevice display) : EglObject(display)
{
    public abstract EGLenum Type { get; }

    public abstract bool IsSignaled { get; }

    /// <summary>False when the time ran out.</summary>
    public abstract bool Wait(ulong nanoseconds);

    protected override void Destroy()
    {
    }
}

/// <summary>Signaled when a context's earlier commands have completed.</summary>
internal sealed class FenceSync(DisplayDevice display, GpuFence fence) : EglSync(display)
{
    public override EGLenum Type => EGL_SYNC_FENCE;

    public override bool IsSignaled => fence.IsSignaled;

    public override bool Wait(ulong nanoseconds) => fence.Wait(nanoseconds);
}

/// <summary>Signaled and reset by the application (EGL_KHR_reusable_sync).</summary>
internal sealed class ReusableSync(DisplayDevice display) : EglSync(display)
{
    private readonly object _gate = new();
    private volatile bool _isSignaled;

    // A waiter is released by a signal even if the sync is reset before it wakes.
    private long _signals;

    public override EGLenum Type => EGL_SYNC_REUSABLE_KHR;

    public override bool IsSignaled => _isSignaled;

    public void Set(bool signaled)
    {
        lock (_gate)
        {
            _isSignaled = signaled;
            _signals += signaled ? 1 : 0;
            Monitor.PulseAll(_gate);
        }
    }

    public override bool Wait(ulong nanoseconds)
    {
        long start = Stopwatch.GetTimestamp();
        lock (_gate)
        {
            for (long seen = _signals; !_isSignaled && _signals == seen;)
            {
                double milliseconds = (nanoseconds / 1e6) - Stopwatch.GetElapsedTime(start).TotalMilliseconds;
                if (milliseconds <= 0)
                {
                    return false;
                }

                Monitor.Wait(_gate, (int)Math.Min(Math.Ceiling(milliseconds), int.MaxValue));
            }
        }

        return true;
    }

    public override void HandleDestroyed() => Set(signaled: true);
}
