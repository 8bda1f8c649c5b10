using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>Brings a buffer's contents to where the CPU can read them, which is never uncached memory.</summary>
internal sealed class BufferReader(BufferPool pool, BufferCopier copier, BufferMover mover)
{
    private const long KeptReadBackBytes = 32 << 20;

    private BufferStorage? _readBack;

    /// <summary>The contents of a range, valid until the next read, download or write to the buffer.</summary>
    public ReadOnlySpan<byte> Read(GpuBuffer buffer, long offset, long size, string stallReason) =>
        !TryMakeReadable(buffer, size, stallReason) ? Download(new(buffer.Storage, offset, size), stallReason)
        : buffer.Mirror is { } mirror ? mirror.Span(offset, size)
        : copier.Await(new BufferSlice(buffer.Storage, offset, size), stallReason);

    /// <summary>True when the buffer's mirror, or else its storage, can be read.</summary>
    /// <param name="buffer">The buffer.</param>
    /// <param name="wantedBytes">A small part of a large buffer is not worth a mirror.</param>
    /// <param name="stallReason">Why the CPU needs them.</param>
    public bool TryMakeReadable(GpuBuffer buffer, long wantedBytes, string stallReason)
    {
        buffer.Habits.NoteHostAccess();
        if (buffer.Mirror is not null || buffer.Storage.CanRead || buffer.IsPersistent)
        {
            return true;
        }

        bool isHabit = buffer.Habits.NoteDownload(copier.Batch) && buffer.Size <= BufferMover.MostBytesMovedByHabit;
        bool hasNews = buffer.Habits.HasNews;
        buffer.Habits.HasNews = false;
        if (isHabit && hasNews && buffer.DefinedEnd > 0
            && mover.TryMove(buffer, MemoryKind.ReadBack, buffer.DefinedEnd))
        {
            // The wait ends the batch, and with it every binding of the old storage.
            buffer.DropMirror();
            copier.WaitForWrites(buffer.Storage, stallReason);
            return true;
        }

        if (!isHabit && wantedBytes < buffer.Size && buffer.Size > BufferMover.CheapCopyBytes)
        {
            return false;
        }

        Download(new BufferSlice(buffer.Storage, 0, buffer.Size), stallReason)
            .CopyTo(buffer.StartMirror().Span(0, buffer.Size));
        return true;
    }

    /// <summary>The one buffer that results come back in.</summary>
    public BufferStorage ReadBackBuffer(long size)
    {
        if (_readBack is null || _readBack.Size < size || _readBack.Size > Math.Max(2 * size, KeptReadBackBytes))
        {
            BufferStorage resized = pool.Take(Alignment.Up(size, 4096), MemoryKind.ReadBack);
            _readBack?.Dispose();
            _readBack = resized;
        }

        return _readBack;
    }

    public void Release() => _readBack?.Dispose();

    private Span<byte> Download(BufferSlice range, string stallReason)
    {
        BufferStorage copy = ReadBackBuffer(range.Size);
        copier.Copy(range, copy, 0);
        return copier.Await(new BufferSlice(copy, 0, range.Size), stallReason);
    }
}
