namespace GlesOnVk.Runtime;

/// <summary>A buffer object (ES 3.0 section 2.10).</summary>
internal sealed unsafe class BufferObject(uint name, ShareGroup group) : GlObject(name)
{
    private const DirtyBits Bindings = DirtyBits.VertexInput | DirtyBits.UniformBuffers | DirtyBits.Capture;

    private ConvertedAttributes? _converted;

    // Spans the ranges of the mapping that were flushed explicitly, from the start of the buffer.
    private (long Start, long End) _flushed;

    public long Size { get; private set; }

    public GLenum Usage { get; private set; } = GL_STATIC_DRAW;

    /// <summary>Null while the size is zero.</summary>
    public GpuBuffer? Gpu { get; private set; }

    public Mapping Mapping { get; private set; }

    public bool IsMapped => Mapping.Access != 0;

    public bool IsStatic => Usage is GL_STATIC_DRAW or GL_STATIC_READ or GL_STATIC_COPY;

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

    public void Specify(GlContext gl, long size, void* data, GLenum usage)
    {
        if (size > gl.Gpu.Limits.MaxObjectBytes)
        {
            throw new GpuOutOfMemoryException(
                $"size is {size}, and the largest buffer has {gl.Gpu.Limits.MaxObjectBytes} bytes");
        }

        var bytes = new ReadOnlySpan<byte>(data, data is null ? 0 : (int)size);
        Rewriting(gl);
        if (Gpu is not null && size == Size && usage == Usage && !IsMapped)
        {
            // Orphaning, which streaming applications do for every draw. A write of it all needs no discard.
            if (bytes.IsEmpty)
            {
                gl.Recorder.Buffers.Discard(Gpu);
            }
            else
            {
                gl.Recorder.Buffers.Write(Gpu, 0, bytes);
            }
        }
        else
        {
            BufferTransfers buffers = gl.Recorder.Buffers;
            Replace(size == 0 ? null
                : Gpu is null ? buffers.Create(size, bytes, HintOf(usage))
                : buffers.CreateInPlaceOf(Gpu, size, bytes, HintOf(usage)));
            Usage = usage;
        }
    }

    public void Write(GlContext gl, long offset, ReadOnlySpan<byte> data)
    {
        Rewriting(gl);
        gl.Recorder.Buffers.Write(Gpu!, offset, data);
    }

    public void* Map(GlContext gl, long offset, long length, GLenum access)
    {
        MapIntent If(GLenum bit, MapIntent intent) => (access & bit) != 0 ? intent : MapIntent.None;
        gl.Dirty |= Bindings;
        byte* pointer = length == 0 ? null : gl.Recorder.Buffers.Map(
            Gpu!, offset, length,
            If(GL_MAP_READ_BIT, MapIntent.Read) | If(GL_MAP_WRITE_BIT, MapIntent.Write)
            | If(GL_MAP_INVALIDATE_RANGE_BIT, MapIntent.DiscardRange)
            | If(GL_MAP_INVALIDATE_BUFFER_BIT, MapIntent.DiscardBuffer)
            | If(GL_MAP_UNSYNCHRONIZED_BIT, MapIntent.Unsynchronized));
        Mapping = new Mapping((nint)pointer, offset, length, access);
        _flushed = (long.MaxValue, 0);
        group.MappedBuffers++;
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

    public void Unmap(GlContext gl)
    {
        // A program that never flushes leaves the range undefined, so all of it may as well count as written.
        bool wasWritten = (Mapping.Access & GL_MAP_WRITE_BIT) != 0;
        (long start, long end) = _flushed.End > 0 ? _flushed : (Mapping.Offset, Mapping.Offset + Mapping.Length);
        ForgetMapping();
        if (wasWritten)
        {
            Rewriting(gl);
        }

        if (Gpu is not null)
        {
            gl.Recorder.Buffers.Unmap(Gpu, start, wasWritten ? end - start : 0);
        }
    }

    /// <summary>All bytes, for a draw that has to convert them. Valid until the buffer is next written.</summary>
    public ReadOnlySpan<byte> Contents(GlContext gl) => Gpu is null
        ? default
        : gl.Recorder.Buffers.Read(Gpu, 0, Size, "a draw has to convert a buffer that only the device has");

    /// <summary>Follows the commands that make the device write to the buffer.</summary>
    public void Written(GlContext gl)
    {
        DropDerived(gl);
        if (Gpu is not null && !IsMapped && gl.Recorder.Buffers.WrittenByDevice(Gpu))
        {
            gl.Dirty |= Bindings;
        }
    }

    protected override void Destroy()
    {
        Replace(null);
        _converted?.Clear();
    }

    private static BufferHint HintOf(GLenum usage) => usage switch
    {
        GL_DYNAMIC_DRAW or GL_STREAM_DRAW => BufferHint.OftenWritten,
        GL_STATIC_READ or GL_DYNAMIC_READ or GL_STREAM_READ => BufferHint.OftenRead,
        _ => BufferHint.DeviceOnly,
    };

    // Comes before a write from the CPU, which may move the contents to other storage and then fail.
    private void Rewriting(GlContext gl)
    {
        DropDerived(gl);
        gl.Dirty |= Bindings;
    }

    private void DropDerived(GlContext gl)
    {
        if (_converted?.Clear() == true)
        {
            gl.Dirty |= DirtyBits.VertexInput;
        }
    }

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
        group.MappedBuffers -= IsMapped ? 1 : 0;
        Mapping = default;
    }
}

/// <summary>The mapped range of a buffer; all zero while there is none.</summary>
internal readonly record struct Mapping(nint Pointer, long Offset, long Length, GLenum Access);
