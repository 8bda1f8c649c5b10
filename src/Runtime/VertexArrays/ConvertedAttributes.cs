using GlesOnVk.ShaderCompiler;

namespace GlesOnVk.Runtime;

/// <summary>Where the device reads an attribute in a converted copy.</summary>
internal readonly record struct ConvertedAttribute(GpuBuffer Buffer, VertexFormat Format, long Offset, int Stride);

/// <summary>
/// Converted copies of one buffer, kept until it is written. A copy covers the whole buffer, so that the meshes in
/// it share one whatever their offsets.
/// </summary>
internal sealed unsafe class ConvertedAttributes
{
    private const int MaxCopies = 4 * DeviceLimits.MaxVertexAttributes;

    // Both in multiples of the buffer's size.
    private const int MaxCopiedSize = 16;
    private const int StreamedBeforeCopying = 4;

    private readonly List<Copy> _copies = [];
    private long _copiedBytes;
    private long _streamedBytes;
    private bool _lostCopies;

    /// <summary>
    /// Counts what a draw has converted for itself. True when that makes copies worthwhile: a usage is only a hint.
    /// </summary>
    public bool NoteStreamed(BufferObject buffer, long bytes)
    {
        bool wasWorthwhile = AreWorthwhile(buffer);
        _streamedBytes += bytes;
        return !wasWorthwhile && AreWorthwhile(buffer);
    }

    /// <summary>As <see cref="Get"/>; null where each draw had better convert just the part that it reads.</summary>
    public ConvertedAttribute? TryGet(GlContext gl, in VertexAttribute attribute, ScalarKind kind)
    {
        BufferObject buffer = attribute.Buffer!;
        bool hasRoom = _copies.Count < MaxCopies && _copiedBytes < MaxCopiedSize * buffer.Size;
        return (hasRoom && AreWorthwhile(buffer)) || Find(KeyOf(attribute, kind)) is not null
            ? Get(gl, attribute, kind)
            : null;
    }

    /// <summary>Every element that the attribute's buffer has for it, converted. There is at least one.</summary>
    public ConvertedAttribute Get(GlContext gl, in VertexAttribute attribute, ScalarKind kind)
    {
        Key key = KeyOf(attribute, kind);
        GpuBuffer copy = Find(key) ?? Add(gl, attribute.Buffer!, key);
        var conversion = new AttributeConversion(gl.Gpu, attribute.Layout, kind);
        int unit = key.Stride == attribute.Stride ? conversion.Stride : sizeof(uint);
        return new ConvertedAttribute(
            copy, conversion.Format, attribute.Pointer / key.Stride * unit, attribute.Stride / key.Stride * unit);
    }

    /// <summary>True when there was something to drop.</summary>
    public bool Clear()
    {
        bool hadCopies = _copies.Count > 0;
        _copies.ForEach(copy => copy.Buffer.Dispose());
        _copies.Clear();
        _lostCopies |= hadCopies;
        _copiedBytes = _streamedBytes = 0;
        return hadCopies;
    }

    // Words stay words, so converting each in its place serves every offset, stride and number of components.
    private static Key KeyOf(in VertexAttribute attribute, ScalarKind kind)
    {
        (AttributeLayout layout, int stride) = (attribute.Layout, attribute.Stride);
        if (layout is { ComponentBytes: sizeof(uint), IsPacked: false } && stride % sizeof(uint) == 0
            && stride >= layout.Bytes && stride <= attribute.Buffer!.Gpu!.Padding)
        {
            (layout, stride) = (layout with { Components = 1 }, sizeof(uint));
        }

        return new Key(layout, kind, (int)(attribute.Pointer % stride), stride);
    }

    private static GpuBuffer Convert(GlContext gl, BufferObject buffer, in Key key)
    {
        var conversion = new AttributeConversion(gl.Gpu, key.Layout, key.Kind);
        long elements = ((buffer.Size - key.Offset - key.Layout.Bytes) / key.Stride) + 1;
        long size = elements * conversion.Stride;
        GpuBuffer converted = gl.Recorder.Buffers.Create(size, default, BufferHint.DeviceOnly);
        try
        {
            fixed (byte* source = buffer.Contents(gl))
            {
                byte* destination = gl.Recorder.Buffers.Map(
                    converted, 0, size, MapIntent.Write | MapIntent.DiscardRange);
                conversion.Convert(source + key.Offset, key.Stride, elements, 1, new(destination, (int)size));
                gl.Recorder.Buffers.Unmap(converted, 0, size);
            }

            return converted;
        }
        catch
        {
            converted.Dispose();
            throw;
        }
    }

    private bool AreWorthwhile(BufferObject buffer) =>
        (buffer.IsStatic && !_lostCopies) || _streamedBytes > StreamedBeforeCopying * buffer.Size;

    private GpuBuffer? Find(in Key key)
    {
        foreach (Copy copy in _copies)
        {
            if (copy.Key == key)
            {
                return copy.Buffer;
            }
        }

        return null;
    }

    private GpuBuffer Add(GlContext gl, BufferObject buffer, in Key key)
    {
        if (_copies.Count == MaxCopies)
        {
            Clear();
            gl.Dirty |= DirtyBits.VertexInput;
        }

        gl.Performance("a vertex buffer is converted on the CPU: the device cannot read its type, offset or stride");
        GpuBuffer converted = Convert(gl, buffer, key);
        _copies.Add(new Copy(key, converted));
        _copiedBytes += converted.Size;
        return converted;
    }

    /// <summary>The elements that a copy holds. The offset, of the first, is less than the stride.</summary>
    private readonly record struct Key(AttributeLayout Layout, ScalarKind Kind, int Offset, int Stride);

    private sealed record Copy(Key Key, GpuBuffer Buffer);
}
