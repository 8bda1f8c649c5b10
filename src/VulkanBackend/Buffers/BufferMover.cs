using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>
/// Moves a buffer's contents to other storage: to get out of the device's way, or into memory that suits its habits.
/// A move never waits, and is left out when memory is short.
/// </summary>
/// <param name="pool">Where storage comes from and goes to.</param>
/// <param name="copier">Copies what the CPU cannot.</param>
/// <param name="isEnabled">When false, every buffer stays where it was made.</param>
internal sealed class BufferMover(BufferPool pool, BufferCopier copier, bool isEnabled)
{
    /// <summary>Up to here, copying a whole buffer is cheaper than ending a pass to change a part of it.</summary>
    public const long CheapCopyBytes = 64 << 10;

    /// <summary>A larger buffer would lose too much by leaving the device's memory for a few uses.</summary>
    public const long MostBytesMovedByHabit = 32 << 20;

    /// <summary>Arranges, if that is cheap, that the CPU can write a range in place without waiting.</summary>
    /// <param name="buffer">The buffer.</param>
    /// <param name="offset">Where the range starts.</param>
    /// <param name="size">Its length.</param>
    /// <param name="overwrites">Whether the range's old contents are unwanted.</param>
    public bool TryMakeWritable(GpuBuffer buffer, long offset, long size, bool overwrites)
    {
        BufferStorage storage = buffer.Storage;
        bool appends = offset >= buffer.DefinedEnd;
        if (storage.CanWrite && ((appends && isEnabled) || storage.IsIdle))
        {
            return true;
        }

        long kept = overwrites ? KeptBy(buffer, offset, size) : buffer.DefinedEnd;
        bool isCheap = kept == 0 || (IsCheap(kept, size) && HasContentsAtHand(buffer));
        return storage.CanWrite
            ? isCheap && TryMove(buffer, storage.Kind, kept)
            : (isCheap || appends) && IsOftenUpdated(buffer) && TryMove(buffer, MemoryKind.Stream, kept);
    }

    /// <summary>Has the device copy new contents into a range, and keeps the pass open where that is cheap.</summary>
    public void CopyIn(BufferSlice staged, GpuBuffer buffer, long offset)
    {
        long kept = KeptBy(buffer, offset, staged.Size);
        if (IsCheap(buffer.Size, staged.Size) && copier.IsReadByPass(buffer.Storage)
            && TryMove(buffer, buffer.Storage.Kind, kept) && kept > 0 && buffer.Size <= CheapCopyBytes)
        {
            buffer.Habits.NoteRename(copier.Batch);
        }

        copier.Copy(staged, buffer.DefinedUpTo(offset + staged.Size), offset);
    }

    public void Discard(GpuBuffer buffer)
    {
        if (buffer.CanMove && (TryMakeWritable(buffer, 0, buffer.Size, overwrites: true) || !buffer.Storage.CanWrite))
        {
            buffer.DefinedEnd = 0;
        }
    }

    /// <summary>Notes an update that the CPU cannot make itself. Those before the first use only fill it.</summary>
    public bool IsOftenUpdated(GpuBuffer buffer) => buffer.Storage.Readers != Access.None
        && buffer.Size <= MostBytesMovedByHabit && buffer.Habits.NoteUpdate(copier.Batch);

    /// <summary>Moves to idle storage that holds the first bytes of the old, and nothing of another object.</summary>
    public bool TryMove(GpuBuffer buffer, MemoryKind kind, long keptBytes)
    {
        BufferStorage old = buffer.Storage;
        if (!isEnabled || !buffer.CanMove || pool.TryTake(old.Size, kind) is not { } fresh)
        {
            return false;
        }

        if (fresh.Tenant != buffer.Id)
        {
            copier.Zero(fresh, keptBytes);
        }

        bool byDevice = keptBytes > 0 && !(fresh.CanWrite && HasContentsAtHand(buffer));
        if (byDevice)
        {
            copier.Copy(new BufferSlice(old, 0, keptBytes), fresh, 0);
        }
        else if (keptBytes > 0)
        {
            (buffer.Mirror is { } mirror ? mirror.Span(0, keptBytes) : old.Span(0, keptBytes))
                .CopyTo(fresh.Span(0, keptBytes));
        }

        buffer.MoveTo(fresh);
        if (byDevice)
        {
            buffer.Arrival = (new GpuFence(fresh.Timeline, fresh.LastWrite), keptBytes);
        }

        if (kind == old.Kind)
        {
            pool.Give(old);
        }
        else
        {
            old.Dispose();
        }

        buffer.DefinedEnd = keptBytes;
        if (keptBytes == 0)
        {
            MirrorIfSmall(buffer);
        }

        return true;
    }

    /// <summary>Lets a buffer with no contents yet be renamed, later, without a read of uncached memory.</summary>
    public static void MirrorIfSmall(GpuBuffer buffer)
    {
        if (buffer.Storage is { CanWrite: true, CanRead: false } && buffer.Size <= CheapCopyBytes)
        {
            buffer.StartMirror();
        }
    }

    private static long KeptBy(GpuBuffer buffer, long offset, long size) =>
        offset == 0 && size >= buffer.DefinedEnd ? 0 : buffer.DefinedEnd;

    private static bool IsCheap(long copied, long written) => copied <= Math.Max(CheapCopyBytes, 4 * written);

    private static bool HasContentsAtHand(GpuBuffer buffer) =>
        buffer.Mirror is not null || buffer.Storage is { CanRead: true, CanWrite: true, HasPendingWrites: false };
}
