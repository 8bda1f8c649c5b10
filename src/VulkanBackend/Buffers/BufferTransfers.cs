using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>How a buffer is expected to be used. It is only where the buffer starts: real use moves it.</summary>
public enum BufferHint
{
    /// <summary>Filled once, or only by the device.</summary>
    DeviceOnly,
    OftenWritten,
    OftenRead,

    /// <summary>Stays mapped while the device uses it. This is no mere hint, and nor is the next.</summary>
    PersistentlyWritten,
    PersistentlyRead,
}

/// <summary>Fills, copies, reads and maps buffers. The CPU waits only for what the device alone has.</summary>
public sealed unsafe class BufferTransfers : IDisposable
{
    private readonly BatchRecorder _recorder;
    private readonly BufferCopier _copier;
    private readonly BufferMover _mover;
    private readonly BufferReader _reader;
    private readonly BufferMapper _mapper;

    // For buffers that the CPU leaves alone. Unified memory is filled in place.
    private readonly MemoryKind _home;

    private BufferStorage? _noTexels;

    internal BufferTransfers(BatchRecorder recorder)
    {
        VulkanDevice device = recorder.Device;
        BufferPool pool = recorder.Heap.Buffers;
        _recorder = recorder;
        _home = device.Has(Feature.HostVisibleMemory) ? MemoryKind.Stream : MemoryKind.Device;
        _copier = new BufferCopier(recorder);
        _mover = new BufferMover(pool, _copier, device.Has(Feature.BufferRenaming));
        _reader = new BufferReader(pool, _copier, _mover);
        _mapper = new BufferMapper(pool, _copier, _mover, _reader);
    }

    /// <summary>Makes a buffer of more than zero bytes that holds the data, or zeros when the data is empty.</summary>
    public GpuBuffer Create(long size, ReadOnlySpan<byte> data, BufferHint hint)
    {
        _recorder.FlushIfFull();
        MemoryKind kind = hint switch
        {
            BufferHint.OftenWritten or BufferHint.PersistentlyWritten => MemoryKind.Stream,
            BufferHint.PersistentlyRead => MemoryKind.Upload,
            BufferHint.OftenRead => MemoryKind.ReadBack,
            _ => _home,
        };
        long storageSize = GpuBuffer.StorageSize(size, _recorder.Device.Limits.MaxObjectBytes);
        var buffer = new GpuBuffer(size, new BufferStorage(_recorder.Heap, storageSize, kind))
        {
            IsPersistent = hint >= BufferHint.PersistentlyWritten,
            DefinedEnd = hint >= BufferHint.PersistentlyWritten ? size : 0,
        };
        try
        {
            if (hint == BufferHint.OftenWritten)
            {
                BufferMover.MirrorIfSmall(buffer);
            }

            Fill(buffer, data);
            return buffer;
        }
        catch
        {
            buffer.Dispose();
            throw;
        }
    }

    /// <summary>Makes a buffer of what another API's memory holds. It cannot be mapped.</summary>
    public GpuBuffer Import(long size, ForeignMemory memory) =>
        new(size, new BufferStorage(_recorder.Heap, size, MemoryKind.Device, foreign: memory)) { DefinedEnd = size };

    /// <summary>Makes a buffer to take the place of another, whose habits it is likely to share.</summary>
    public GpuBuffer CreateInPlaceOf(GpuBuffer old, long size, ReadOnlySpan<byte> data, BufferHint hint)
    {
        bool isUpdated = hint == BufferHint.DeviceOnly && size <= BufferMover.MostBytesMovedByHabit
            && _mover.IsOftenUpdated(old);
        GpuBuffer buffer = Create(size, data, isUpdated ? BufferHint.OftenWritten : hint);
        buffer.Habits = old.Habits;
        return buffer;
    }

    /// <summary>Declares the contents unwanted, so that the next write need not keep them.</summary>
    public void Discard(GpuBuffer buffer)
    {
        _recorder.FlushIfFull();
        buffer.Habits.NoteHostAccess();
        _mover.Discard(buffer);
    }

    public void Write(GpuBuffer buffer, long offset, ReadOnlySpan<byte> data)
    {
        BeginHostAccess(buffer);
        Store(buffer, offset, data);
        if (buffer.Mirror is { } mirror)
        {
            data.CopyTo(mirror.Span(offset, data.Length));
        }
    }

    /// <summary>Copies on the device. The ranges do not overlap.</summary>
    public void Copy(GpuBuffer source, long sourceOffset, GpuBuffer destination, long offset, long size)
    {
        _recorder.FlushIfFull();
        _copier.Copy(new(source.Storage, sourceOffset, size), destination.WrittenUpTo(offset + size), offset);
    }

    /// <summary>Follows the commands that made the device write to an unmapped buffer. True if it has moved.</summary>
    public bool WrittenByDevice(GpuBuffer buffer)
    {
        BufferStorage storage = buffer.Storage;
        bool isAtHome = storage.Kind == _home || (_home == MemoryKind.Stream && storage.IsLocal);
        if (!buffer.Habits.NoteDeviceWrite(_copier.Batch))
        {
            return false;
        }

        buffer.DropMirror();
        return !isAtHome && _mover.TryMove(buffer, _home, buffer.DefinedEnd);
    }

    /// <summary>
    /// The contents of a range, valid until the next read, download or write to the buffer. Those of the whole buffer
    /// are valid until it is written.
    /// </summary>
    /// <param name="buffer">The buffer.</param>
    /// <param name="offset">Where the range starts.</param>
    /// <param name="size">More than zero.</param>
    /// <param name="stallReason">Why the CPU needs them, told to the listener if it has to wait.</param>
    public ReadOnlySpan<byte> Read(GpuBuffer buffer, long offset, long size, string stallReason) =>
        _reader.Read(buffer, offset, size, stallReason);

    public byte* Map(GpuBuffer buffer, long offset, long size, MapIntent intent)
    {
        if (buffer.IsPersistent)
        {
            if (!intent.HasFlag(MapIntent.Unsynchronized))
            {
                _recorder.WaitForWrites(
                    buffer.Storage, "a persistent buffer is mapped while in use", intent.HasFlag(MapIntent.Write));
            }

            return buffer.Storage.Mapped + offset;
        }

        if (intent.HasFlag(MapIntent.DiscardBuffer))
        {
            Discard(buffer);
        }

        BeginHostAccess(buffer);
        return _mapper.Map(buffer, offset, size, intent);
    }

    /// <summary>Ends a mapping, of which a range was written. The offset is from the start of the buffer.</summary>
    public void Unmap(GpuBuffer buffer, long writtenOffset, long writtenSize)
    {
        ReadOnlySpan<byte> mirrored = _mapper.Unmap(buffer, writtenOffset, writtenSize);
        if (mirrored.IsEmpty)
        {
            return;
        }

        try
        {
            Store(buffer, writtenOffset, mirrored);
        }
        catch
        {
            buffer.DropMirror();
            throw;
        }
    }

    /// <summary>Shows one or more whole texels of a buffer, where it is now.</summary>
    public TexelView GetView(GpuBuffer buffer, ImageFormat format, long offset, long size) =>
        buffer.Storage.GetView(_recorder.Timeline, format, offset, size);

    /// <summary>A view in which every texel is out of range. The format's texels have more than one byte.</summary>
    public TexelView GetEmptyView(ImageFormat format)
    {
        if (_noTexels is null)
        {
            _noTexels = new BufferStorage(_recorder.Heap, BufferStorage.NoTexelSize, MemoryKind.Stream);
            _noTexels.Span(0, BufferStorage.NoTexelSize).Clear();
        }

        return _noTexels.GetView(_recorder.Timeline, format, offset: 0, size: 0);
    }

    /// <inheritdoc cref="BufferReader.ReadBackBuffer"/>
    internal BufferStorage ReadBackBuffer(long size) => _reader.ReadBackBuffer(size);

    /// <summary>The bytes of a range of <see cref="ReadBackBuffer"/>, once the device has written them.</summary>
    internal ReadOnlySpan<byte> Await(BufferSlice range) => _copier.Await(range, stallReason: null);

    public void Dispose()
    {
        _reader.Release();
        _noTexels?.Dispose();
    }

    private void BeginHostAccess(GpuBuffer buffer)
    {
        _recorder.FlushIfFull();
        buffer.Habits.NoteHostAccess();
        if (buffer.Habits.NeedsMirror)
        {
            _reader.TryMakeReadable(buffer, buffer.Size, "a buffer that only the device has is often updated in parts");
        }
    }

    private void Store(GpuBuffer buffer, long offset, ReadOnlySpan<byte> data)
    {
        if (_mover.TryMakeWritable(buffer, offset, data.Length, overwrites: true))
        {
            data.CopyTo(buffer.DefinedUpTo(offset + data.Length).Span(offset, data.Length));
            return;
        }

        BufferSlice staged = _recorder.Stage(data.Length, 4);
        data.CopyTo(staged.Span);
        _mover.CopyIn(staged, buffer, offset);
    }

    private void Fill(GpuBuffer buffer, ReadOnlySpan<byte> data)
    {
        BufferStorage storage = buffer.DefinedUpTo(data.Length);
        if (buffer.Mirror is { } mirror)
        {
            data.CopyTo(mirror.Span(0, data.Length));
        }

        if (storage.CanWrite || data.IsEmpty)
        {
            _copier.Zero(storage, data.Length);
            data.CopyTo(storage.Span(0, data.Length));
            return;
        }

        // The padding comes with the data, which saves a barrier.
        BufferSlice staged = _recorder.Stage(storage.Size, 4);
        data.CopyTo(staged.Span);
        staged.Span[data.Length..].Clear();
        _copier.Copy(staged, storage, 0);
    }
}
