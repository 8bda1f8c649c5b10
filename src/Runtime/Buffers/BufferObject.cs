using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Buffers;

namespace GlesOnVk.Runtime.Buffers;

/// <summary>A buffer object (ES 3.0 section 2.10).</summary>
internal sealed unsafe class BufferObject(uint name, MappedBuffers mapped) : GlObject(name)
{
    private const DirtyBits Bindings =
        DirtyBits.VertexInput | DirtyBits.UniformBuffers | DirtyBits.StorageBuffers | DirtyBits.Capture;

    private ConvertedAttributes? _converted;

    // Spans the ranges of the mapping that were flushed explicitly, from the start of the buffer.
    private (long Start, long End) _flushed;

    public long Size { get; private set; }

    public GLenum Usage { get; private set; } = GL_STATIC_DRAW;

    /// <summary>Null while the size is zero.</summary>
    public GpuBuffer? Gpu { get; private set; }

    public Mapping Mapping { get; private set; }

    public bool IsMapped => Mapping.Access != 0;

    /// <summary>Whether it is mapped in a way that keeps GL from using it.</summary>
    public bool IsLocked { get; private set; }

    /// <summary>Whether the application can write to it at any time, so that no copy of it can be kept.</summary>
    public bool IsVolatile => IsMapped && !IsLocked && (Mapping.Access & GL_MAP_WRITE_BIT) != 0;

    public bool IsImmutable { get; private set; }

    /// <summary>The ways of mapping and updating that its storage allows.</summary>
    public GLenum StorageFlags { get; private set; }

    public bool IsStatic => Usage is GL_STATIC_DRAW or GL_STATIC_READ or GL_STATIC_COPY;

    /// <summary>Until it is, no texture or image unit has to hear of a change.</summary>
    public bool WasInTexture { get; set; }

    /// <summary>Advances whenever the contents may have changed.</summary>
    public long Version { get; private set; }

    public ConvertedAttributes Converted => _converted ??= new ConvertedAttributes();

    public override string? Label
    {
        get => base.Label;
        set
        {
            base.Label = value;
            Gpu?.SetName(value);
        }
    }

    private DirtyBits TextureBindings => WasInTexture ? DirtyBits.Textures | DirtyBits.Images : 0;

    public static bool CheckUnmapped(CallErrors errors, BufferObject? buffer) =>
        buffer is not { IsLocked: true } || errors.InvalidOperation($"buffer {buffer.Name} is mapped");

    public void Specify(Caller caller, long size, void* data, GLenum usage)
    {
        ReadOnlySpan<byte> bytes = BytesOf(caller, data, size);
        Rewriting(caller);
        if (Gpu is not null && size == Size && usage == Usage && !IsMapped)
        {
            // Orphaning, which streaming applications do for every draw. A write of it all needs no discard.
            if (bytes.IsEmpty)
            {
                caller.Recorder.Buffers.Discard(Gpu);
            }
            else
            {
                caller.Recorder.Buffers.Write(Gpu, 0, bytes);
            }
        }
        else
        {
            BufferTransfers buffers = caller.Recorder.Buffers;
            Replace(size == 0 ? null
                : Gpu is null ? buffers.Create(size, bytes, HintOf(usage))
                : buffers.CreateInPlaceOf(Gpu, size, bytes, HintOf(usage)));
            Usage = usage;
        }

        StorageFlags = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT | GL_DYNAMIC_STORAGE_BIT_EXT;
    }

    public void MakeImmutable(Caller caller, long size, void* data, GLenum flags)
    {
        (bool persists, bool isRead) = ((flags & GL_MAP_PERSISTENT_BIT_EXT) != 0, (flags & GL_MAP_READ_BIT) != 0);
        BufferHint hint = persists ? (isRead ? BufferHint.PersistentlyRead : BufferHint.PersistentlyWritten)
            : isRead ? BufferHint.OftenRead
            : (flags & GL_MAP_WRITE_BIT) != 0 ? BufferHint.OftenWritten
            : BufferHint.DeviceOnly;
        MakeImmutable(caller, caller.Recorder.Buffers.Create(size, BytesOf(caller, data, size), hint), flags);
    }

    public void MakeImmutable(Caller caller, GpuBuffer storage, GLenum flags)
    {
        Rewriting(caller);
        Replace(storage);
        (IsImmutable, StorageFlags, Usage) = (true, flags, GL_DYNAMIC_DRAW);
        if (storage.Storage.IsForeign)
        {
            mapped.Imported.Add(this);
        }
    }

    public void Write(Caller caller, long offset, ReadOnlySpan<byte> data)
    {
        Rewriting(caller);
        caller.Recorder.Buffers.Write(Gpu!, offset, data);
    }

    public void* Map(Caller caller, long offset, long length, GLenum access)
    {
        MapIntent If(GLenum bit, MapIntent intent) => (access & bit) != 0 ? intent : MapIntent.None;
        caller.Changes.Dirty |= Bindings | TextureBindings;
        byte* pointer = length == 0 ? null : caller.Recorder.Buffers.Map(
            Gpu!, offset, length,
            If(GL_MAP_READ_BIT, MapIntent.Read) | If(GL_MAP_WRITE_BIT, MapIntent.Write)
            | If(GL_MAP_INVALIDATE_RANGE_BIT, MapIntent.DiscardRange)
            | If(GL_MAP_INVALIDATE_BUFFER_BIT, MapIntent.DiscardBuffer)
            | If(GL_MAP_UNSYNCHRONIZED_BIT, MapIntent.Unsynchronized));
        Mapping = new Mapping((nint)pointer, offset, length, access);
        _flushed = (long.MaxValue, 0);
        IsLocked = (access & GL_MAP_PERSISTENT_BIT_EXT) == 0;
        mapped.Count += IsLocked ? 1 : 0;
        if (IsVolatile)
        {
            DropDerived(caller);
        }

        return pointer;
    }

    public void FlushMapped(long offset, long length)
    {
        if (length > 0)
        {
            long start = Mapping.Offset + offset;
            _flushed = (Math.Min(_flushed.Start, start), Math.Max(_flushed.End, start + length));
        }
    }

    public void Unmap(Caller caller)
    {
        // A program that never flushes leaves the range undefined, so all of it may as well count as written.
        bool wasWritten = (Mapping.Access & GL_MAP_WRITE_BIT) != 0;
        (long start, long end) = _flushed.End > 0 ? _flushed : (Mapping.Offset, Mapping.Offset + Mapping.Length);
        ForgetMapping();
        if (wasWritten)
        {
            Rewriting(caller);
        }

        if (Gpu is not null)
        {
            caller.Recorder.Buffers.Unmap(Gpu, start, wasWritten ? end - start : 0);
        }
    }

    /// <summary>All bytes, for a draw that has to convert them. Valid until the buffer is next written.</summary>
    public ReadOnlySpan<byte> Contents(Caller caller) => Gpu is null
        ? default
        : caller.Recorder.Buffers.Read(Gpu, 0, Size, "a draw has to convert a buffer that only the device has");

    /// <summary>Follows the commands that make the device write to the buffer.</summary>
    public void Written(Caller caller)
    {
        DropDerived(caller);
        if (Gpu is not null && !IsMapped && caller.Recorder.Buffers.WrittenByDevice(Gpu))
        {
            caller.Changes.Dirty |= Bindings;
        }
    }

    /// <summary>
    /// Comes before a write from the CPU, which may move the contents to other storage and then fail.
    /// </summary>
    public void Rewriting(Caller caller)
    {
        DropDerived(caller);
        caller.Changes.Dirty |= Bindings;
    }

    public void DropDerived(Caller caller)
    {
        Version++;
        caller.Changes.Dirty |= TextureBindings;
        if (_converted?.Clear() == true)
        {
            caller.Changes.Dirty |= DirtyBits.VertexInput;
        }
    }

    protected override void Destroy()
    {
        if (Gpu is { Storage.IsForeign: true })
        {
            mapped.Imported.Remove(this);
        }

        Replace(null);
        _converted?.Clear();
    }

    private static BufferHint HintOf(GLenum usage) => usage switch
    {
        GL_DYNAMIC_DRAW or GL_STREAM_DRAW => BufferHint.OftenWritten,
        GL_STATIC_READ or GL_DYNAMIC_READ or GL_STREAM_READ => BufferHint.OftenRead,
        _ => BufferHint.DeviceOnly,
    };

    private static ReadOnlySpan<byte> BytesOf(Caller caller, void* data, long size) =>
        size <= caller.Gpu.Limits.MaxObjectBytes
            ? new(data, data is null ? 0 : (int)size)
            : throw new GpuOutOfMemoryException(
                $"size is {size}, and the largest buffer has {caller.Gpu.Limits.MaxObjectBytes} bytes");

    private void Replace(GpuBuffer? replacement)
    {
        ForgetMapping();
        Gpu?.Dispose();
        Gpu = replacement;
        Size = replacement?.Size ?? 0;
        if (Label is not null)
        {
            Gpu?.SetName(Label);
        }
    }

    private void ForgetMapping()
    {
        mapped.Count -= IsLocked ? 1 : 0;
        (Mapping, IsLocked) = (default, false);
    }
}

/// <summary>The mapped range of a buffer; all zero while there is none.</summary>
internal readonly record struct Mapping(nint Pointer, long Offset, long Length, GLenum Access);

