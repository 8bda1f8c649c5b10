using System.Runtime.CompilerServices;

namespace GlesOnVk.VulkanBackend.Lifetimes;

/// <summary>Something that recorded commands refer to, and that must therefore outlive its last batch.</summary>
public abstract class GpuResource : IDisposable
{
    private readonly Graveyard _graveyard;

    private protected GpuResource(Graveyard graveyard) => _graveyard = graveyard;

    /// <summary>
    /// The timeline of the last user. One is enough: there is one queue, and an earlier user is flushed first.
    /// </summary>
    internal Timeline? Timeline { get; private set; }

    internal ulong LastUse { get; private set; }

    /// <summary>The last batch that wrote to it, or 0.</summary>
    internal ulong LastWrite { get; set; }

    /// <summary>The memory that it holds, roughly.</summary>
    internal abstract long Bytes { get; }

    internal bool IsIdle => Timeline is null || Timeline.HasReached(LastUse);

    /// <summary>As <see cref="IsIdle"/>, from what is known without asking the device.</summary>
    internal bool IsKnownIdle => Timeline is null || LastUse <= Timeline.Completed;

    /// <summary>Names it in Vulkan debuggers.</summary>
    public abstract void SetName(string? name);

    public void Dispose()
    {
        ChargeToBatch();
        _graveyard.Bury(this);
        GC.SuppressFinalize(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void MarkUsed(Timeline timeline)
    {
        if (Timeline != timeline)
        {
            MoveTo(timeline);
        }

        LastUse = timeline.Recording;
    }

    /// <summary>Counts a retired resource against the unflushed batch that keeps it alive, if there is one.</summary>
    internal void ChargeToBatch()
    {
        if (LastUse == Timeline?.Recording)
        {
            Timeline.HeldBytes += Bytes;
        }
    }

    /// <summary>Forgets all uses of an idle resource.</summary>
    internal virtual void Reset()
    {
        Timeline = null;
        LastUse = LastWrite = 0;
    }

    internal abstract void Destroy();

    private void MoveTo(Timeline timeline)
    {
        new GpuFence(Timeline, LastUse).Flush();
        LastWrite = new GpuFence(Timeline, LastWrite).IsSignaled ? 0 : timeline.Recording;
        Timeline = timeline;
    }
}
