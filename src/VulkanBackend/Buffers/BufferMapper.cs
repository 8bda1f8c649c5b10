using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>What the CPU means to do with a mapped range.</summary>
[Flags]
public enum MapIntent
{
    None = 0,
    Read = 1 << 0,
    Write = 1 << 1,
    DiscardRange = 1 << 2,
    DiscardBuffer = 1 << 3,
    Unsynchronized = 1 << 4,
}

/// <summary>The mapped range of a buffer; all zero while there is none.</summary>
/// <param name="Offset">Where it starts.</param>
/// <param name="Size">Its length.</param>
/// <param name="InPlace">Whether the CPU may write to the storage there.</param>
/// <param name="Mirror">The mirror, if it stands in for the storage.</param>
/// <param name="Copy">A copy of the range, if that does.</param>
internal readonly record struct MappedRange(
    long Offset, long Size, bool InPlace, BufferMirror? Mirror = null, BufferStorage? Copy = null);

/// <summary>Maps a range of a buffer: its mirror if it has one, or else its storage, or a copy.</summary>
internal sealed unsafe class BufferMapper(BufferPool pool, BufferCopier copier, BufferMover mover, BufferReader reader)
{
    private const string Reason = "the buffer is mapped before the device has finished writing it";

    public byte* Map(GpuBuffer buffer, long offset, long size, MapIntent intent)
    {
        bool reads = intent.HasFlag(MapIntent.Read);
        bool writes = intent.HasFlag(MapIntent.Write);
        bool discards = (intent & (MapIntent.DiscardRange | MapIntent.DiscardBuffer)) != 0;

        // Bytes that the application leaves alone have to stay as they are.
        bool keeps = reads || (!discards && offset < buffer.DefinedEnd);
        bool inPlace = writes && (intent.HasFlag(MapIntent.Unsynchronized)
            ? TryWriteUnsynchronized(buffer, offset, keeps)
            : (!reads || buffer.Storage is { CanRead: true, CanWrite: true })
                && TryWrite(buffer, offset, size, keeps, discards));
        if (keeps && (!inPlace || reads))
        {
            inPlace &= buffer.Storage.CanRead;
            reader.TryMakeReadable(buffer, size, Reason);
        }

        var mapping = new MappedRange(offset, size, inPlace);
        if (buffer.Mirror is { } mirror)
        {
            buffer.Mapping = mapping with { Mirror = mirror };
            return mirror.Start + offset;
        }

        if (!inPlace && (writes || !buffer.Storage.CanRead))
        {
            buffer.Mapping = mapping with { Copy = CopyOf(buffer, offset, size, keeps) };
            return buffer.Mapping.Copy!.Mapped;
        }

        if (!writes)
        {
            copier.Await(new BufferSlice(buffer.Storage, offset, size), Reason);
        }

        buffer.Mapping = mapping;
        return buffer.Storage.Mapped + offset;
    }

    /// <summary>Ends the mapping, and returns the written bytes that are so far only in the mirror.</summary>
    public ReadOnlySpan<byte> Unmap(GpuBuffer buffer, long start, long writtenSize)
    {
        MappedRange mapping = buffer.Mapping;
        Span<byte> mirrored = mapping.Mirror is { } mirror ? mirror.Span(start, writtenSize) : default;
        buffer.Mapping = default;
        if (mapping.Copy is { } copy)
        {
            copy.Flush();
            if (writtenSize > 0)
            {
                mover.CopyIn(new BufferSlice(copy, start - mapping.Offset, writtenSize), buffer, start);
            }

            pool.Give(copy);
        }
        else if (mapping.InPlace)
        {
            mirrored.CopyTo(buffer.DefinedUpTo(start + writtenSize).Span(start, writtenSize));
            return default;
        }

        return mirrored;
    }

    private bool TryWrite(GpuBuffer buffer, long offset, long size, bool keeps, bool discards)
    {
        if (keeps && buffer.Mirror is null && buffer.Storage.CanWrite)
        {
            copier.WaitForWrites(buffer.Storage, Reason);
        }

        return mover.TryMakeWritable(buffer, offset, size, overwrites: discards);
    }

    private bool TryWriteUnsynchronized(GpuBuffer buffer, long offset, bool keeps)
    {
        if (!buffer.Storage.CanWrite
            && !((keeps ? buffer.Habits.NoteUpdate(copier.Batch) : mover.IsOftenUpdated(buffer))
                && mover.TryMove(buffer, MemoryKind.Stream, buffer.DefinedEnd)))
        {
            return false;
        }

        // The application answers for its own commands, but not for a copy that it never asked for.
        if (offset < buffer.Arrival.End && !buffer.Arrival.Fence.IsSignaled)
        {
            copier.WaitForWrites(buffer.Storage, Reason);
        }

        return true;
    }

    private BufferStorage CopyOf(GpuBuffer buffer, long offset, long size, bool keeps)
    {
        BufferStorage copy = pool.Take(BufferPool.RoundUp(size), keeps ? MemoryKind.ReadBack : MemoryKind.Upload);
        copy.Tenant = 0;
        try
        {
            var range = new BufferSlice(buffer.Storage, offset, size);
            if (!keeps)
            {
                copy.Span(0, size).Clear();
            }
            else if (buffer.Storage.CanRead)
            {
                copier.Await(range, Reason).CopyTo(copy.Span(0, size));
            }
            else
            {
                copier.Copy(range, copy, 0);
                copier.Await(new BufferSlice(copy, 0, size), Reason);
            }
        }
        catch
        {
            copy.Dispose();
            throw;
        }

        return copy;
    }
}
