namespace GlesOnVk.VulkanBackend;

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

/// <summary>Fills, copies, reads and maps buffers. Only reading what the device wrote has to wait.</summary>
public sealed unsafe class BufferTransfers
{
    // Up to here, copying a busy buffer on the CPU is cheaper than ending a pass to copy on the device.
    private const long CheapCopyBytes = 64 << 10;
    private const long KeptReadBackBytes = 32 << 20;

    private readonly Recorder _recorder;
    private BufferStorage? _readBack;

    internal BufferTransfers(Recorder recorder) => _recorder = recorder;

    /// <summary>Makes a buffer that holds the data, or zeros when the data is empty.</summary>
    /// <param name="size">More than zero.</param>
    /// <param name="data">Empty, or of that size.</param>
    /// <param name="oftenOnHost">The CPU will often write or read it.</param>
    public GpuBuffer Create(long size, ReadOnlySpan<byte> data, bool oftenOnHost)
    {
        _recorder.FlushIfFull();
        GpuDevice device = _recorder.Device;
        bool onHost = device.Has(Feature.HostVisibleMemory) || oftenOnHost;
        var buffer = new GpuBuffer(new BufferStorage(device, size, onHost ? MemoryKind.Host : MemoryKind.Device));
        try
        {
            Fill(buffer, data);
            return buffer;
        }
        catch
        {
            buffer.Dispose();
            throw;
        }
    }

    /// <summary>Declares the contents unwanted, so that the next write need not keep them.</summary>
    public void Discard(GpuBuffer buffer)
    {
        _recorder.FlushIfFull();
        if (buffer.Storage.Mapped is not null)
        {
            if (!buffer.Storage.IsIdle)
            {
                buffer.Rename(keptBytes: 0);
            }

            buffer.DefinedEnd = 0;
        }
    }

    public void Write(GpuBuffer buffer, long offset, ReadOnlySpan<byte> data)
    {
        _recorder.FlushIfFull();
        if (TryMakeWritable(buffer, offset, data.Length, overwrites: true))
        {
            data.CopyTo(buffer.WrittenUpTo(offset + data.Length).Span(offset, data.Length));
            return;
        }

        BufferSlice staged = _recorder.Stream(data.Length, 4);
        data.CopyTo(staged.Span);
        Copy(staged, buffer.WrittenUpTo(offset + data.Length), offset);
    }

    /// <summary>Copies on the device. The ranges do not overlap.</summary>
    public void Copy(GpuBuffer source, long sourceOffset, GpuBuffer destination, long offset, long size)
    {
        _recorder.FlushIfFull();
        Copy(new BufferSlice(source.Storage, sourceOffset, size), destination.WrittenUpTo(offset + size), offset);
    }

    /// <summary>The contents of a range, valid until the next read, download or write to the buffer.</summary>
    /// <param name="buffer">The buffer.</param>
    /// <param name="offset">Where the range starts.</param>
    /// <param name="size">More than zero.</param>
    /// <param name="stallReason">Why the CPU needs them, told to the listener if it has to wait.</param>
    public ReadOnlySpan<byte> Read(GpuBuffer buffer, long offset, long size, string stallReason)
    {
        BufferStorage storage = buffer.Storage;
        if (storage.Mapped is null)
        {
            BufferStorage copy = ReadBackBuffer(size);
            Copy(new BufferSlice(storage, offset, size), copy, 0);
            (storage, offset) = (copy, 0);
        }

        _recorder.WaitForWrites(storage, stallReason);
        return storage.Span(offset, size);
    }

    public byte* Map(GpuBuffer buffer, long offset, long size, MapIntent intent)
    {
        const string Reason = "the buffer is mapped before the device has finished writing it";
        if (intent.HasFlag(MapIntent.DiscardBuffer))
        {
            Discard(buffer);
        }

        _recorder.FlushIfFull();
        bool discards = (intent & (MapIntent.DiscardRange | MapIntent.DiscardBuffer)) != 0;
        bool writes = intent.HasFlag(MapIntent.Write);
        if (buffer.Storage.Mapped is not null)
        {
            bool synchronized = !intent.HasFlag(MapIntent.Unsynchronized);
            if (synchronized && !discards && offset < buffer.DefinedEnd)
            {
                _recorder.WaitForWrites(buffer.Storage, Reason);
            }

            if (!writes || !synchronized || TryMakeWritable(buffer, offset, size, overwrites: discards))
            {
                return buffer.WrittenUpTo(writes ? offset + size : 0).Mapped + offset;
            }
        }

        ReadOnlySpan<byte> contents = discards ? default : Read(buffer, offset, size, Reason);
        BufferStorage copy = buffer.MappedCopy = _recorder.Device.BufferPool.Take(size);
        copy.Tenant = 0;
        contents.CopyTo(copy.Span(0, size));
        copy.Span(contents.Length, size - contents.Length).Clear();
        return copy.Mapped;
    }

    /// <summary>Ends a mapping that began at the offset.</summary>
    public void Unmap(GpuBuffer buffer, long offset, bool wasWritten)
    {
        if (buffer.MappedCopy is not { } copy)
        {
            return;
        }

        if (wasWritten)
        {
            Copy(new BufferSlice(copy, 0, copy.Size), buffer.WrittenUpTo(offset + copy.Size), offset);
        }

        buffer.MappedCopy = null;
        _recorder.Device.BufferPool.Give(copy);
    }

    /// <summary>The one host buffer that results come back in.</summary>
    internal BufferStorage ReadBackBuffer(long size)
    {
        if (_readBack is null || _readBack.Size < size || _readBack.Size > Math.Max(2 * size, KeptReadBackBytes))
        {
            var resized = new BufferStorage(_recorder.Device, Alignment.Up(size, 4096), MemoryKind.Host);
            _readBack?.Dispose();
            _readBack = resized;
        }

        return _readBack;
    }

    internal void Release() => _readBack?.Dispose();

    private void Fill(GpuBuffer buffer, ReadOnlySpan<byte> data)
    {
        BufferStorage storage = buffer.Storage;
        if (storage.Mapped is not null)
        {
            // Robust access can reach the padding too.
            storage.Span(data.Length, Alignment.Up(storage.Size, 4) - data.Length).Clear();
        }
        else if (data.Length != Alignment.Up(storage.Size, 4))
        {
            _recorder.Hazards.UseOutside(storage, Access.TransferWrite);
            _recorder.AppendOutside(new ZeroBufferCommand(storage.Handle));
        }

        if (!data.IsEmpty)
        {
            Write(buffer, 0, data);
        }
    }

    /// <summary>Arranges, if that is cheap, that the CPU can write a range in place without waiting.</summary>
    private static bool TryMakeWritable(GpuBuffer buffer, long offset, long size, bool overwrites)
    {
        BufferStorage storage = buffer.Storage;
        if (storage.Mapped is null)
        {
            return false;
        }

        if (offset >= buffer.DefinedEnd || storage.IsIdle)
        {
            return true;
        }

        if (overwrites && offset == 0 && size >= buffer.DefinedEnd)
        {
            buffer.Rename(keptBytes: 0);
            return true;
        }

        if (storage.HasPendingWrites || buffer.DefinedEnd > Math.Max(CheapCopyBytes, 4 * size))
        {
            return false;
        }

        buffer.Rename(buffer.DefinedEnd);
        return true;
    }

    private void Copy(BufferSlice source, BufferStorage destination, long offset)
    {
        if (source.Storage == destination)
        {
            _recorder.Hazards.UseOutside(destination, Access.TransferRead | Access.TransferWrite);
        }
        else
        {
            _recorder.Hazards.UseOutside(source.Storage, Access.TransferRead);
            _recorder.Hazards.UseOutside(destination, Access.TransferWrite);
        }

        var region = new BufferCopy((ulong)source.Offset, (ulong)offset, (ulong)source.Size);
        _recorder.AppendOutside(new CopyBufferCommand(source.Storage.Handle, destination.Handle, region));
    }
}
