namespace GlesOnVk.Runtime;

/// <summary>A buffer object (ES 3.0 section 2.10).</summary>
internal sealed unsafe class BufferObject(uint name, ShareGroup group) : GlObject(name)
{
    // A copy for the CPU to read, where the device's own memory cannot be mapped.
    private byte[]? _shadow;
    private ConvertedAttributes? _converted;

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
            bool oftenOnHost = usage is not (GL_STATIC_DRAW or GL_STATIC_COPY or GL_DYNAMIC_COPY or GL_STREAM_COPY);
            Replace(size == 0 ? null : gl.Recorder.Buffers.Create(size, bytes, oftenOnHost));
            Usage = usage;
        }

        Rewritten(gl);
    }

    public void Write(GlContext gl, long offset, ReadOnlySpan<byte> data)
    {
        gl.Recorder.Buffers.Write(Gpu!, offset, data);
        Rewritten(gl);
    }

    public void* Map(GlContext gl, long offset, long length, GLenum access)
    {
        MapIntent If(GLenum bit, MapIntent intent) => (access & bit) != 0 ? intent : MapIntent.None;
        byte* pointer = length == 0 ? null : gl.Recorder.Buffers.Map(
            Gpu!, offset, length,
            If(GL_MAP_READ_BIT, MapIntent.Read) | If(GL_MAP_WRITE_BIT, MapIntent.Write)
            | If(GL_MAP_INVALIDATE_RANGE_BIT, MapIntent.DiscardRange)
            | If(GL_MAP_INVALIDATE_BUFFER_BIT, MapIntent.DiscardBuffer)
            | If(GL_MAP_UNSYNCHRONIZED_BIT, MapIntent.Unsynchronized));
        Mapping = new Mapping((nint)pointer, offset, length, access);
        group.MappedBuffers++;
        return pointer;
    }

    public void Unmap(GlContext gl)
    {
        bool wasWritten = (Mapping.Access & GL_MAP_WRITE_BIT) != 0;
        if (Gpu is not null)
        {
            gl.Recorder.Buffers.Unmap(Gpu, Mapping.Offset, wasWritten);
        }

        ForgetMapping();
        if (wasWritten)
        {
            Rewritten(gl);
        }
    }

    /// <summary>All bytes, for a draw that has to convert them. Valid until the buffer is next written.</summary>
    public ReadOnlySpan<byte> Contents(GlContext gl)
    {
        const string Reason = "a draw has to convert a buffer that only the device has";
        return Gpu is null ? default
            : Gpu.IsHostVisible ? gl.Recorder.Buffers.Read(Gpu, 0, Size, Reason)
            : _shadow ??= gl.Recorder.Buffers.Read(Gpu, 0, Size, Reason).ToArray();
    }

    /// <summary>Drops what was derived from the contents.</summary>
    public void Written(GlContext gl)
    {
        _shadow = null;
        if (_converted?.Clear() == true)
        {
            gl.Dirty |= DirtyBits.VertexInput;
        }
    }

    protected override void Destroy()
    {
        Replace(null);
        _converted?.Clear();
    }

    // A write from the CPU may have moved the contents to other storage.
    private void Rewritten(GlContext gl)
    {
        Written(gl);
        gl.Dirty |= DirtyBits.VertexInput | DirtyBits.UniformBuffers | DirtyBits.Capture;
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
