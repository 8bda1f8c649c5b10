namespace GlesOnVk.Runtime;

/// <summary>Converted copies of the attributes in one buffer, kept until the buffer is written.</summary>
internal sealed unsafe class ConvertedAttributes
{
    private const int MaxCopies = 4 * DeviceLimits.MaxVertexAttributes;

    private readonly List<Copy> _copies = [];

    /// <summary>Every element that the attribute's buffer has for it, converted. There is at least one.</summary>
    public GpuBuffer Get(GlContext gl, in VertexAttribute attribute, in AttributeConversion conversion)
    {
        var key = new Key(attribute.Layout, attribute.Pointer, attribute.Stride, conversion.Format);
        foreach (Copy copy in _copies)
        {
            if (copy.Key == key)
            {
                return copy.Buffer;
            }
        }

        if (_copies.Count == MaxCopies)
        {
            Clear();
            gl.Dirty |= DirtyBits.VertexInput;
        }

        gl.Performance("a vertex attribute is converted on the CPU: the device cannot read its type, offset or stride");
        _copies.Add(new Copy(key, Convert(gl, attribute, conversion)));
        return _copies[^1].Buffer;
    }

    /// <summary>True when there was something to drop.</summary>
    public bool Clear()
    {
        bool hadCopies = _copies.Count > 0;
        _copies.ForEach(copy => copy.Buffer.Dispose());
        _copies.Clear();
        return hadCopies;
    }

    private static GpuBuffer Convert(GlContext gl, in VertexAttribute attribute, in AttributeConversion conversion)
    {
        long elements = attribute.ElementsInBuffer();
        long size = elements * conversion.Stride;
        GpuBuffer converted = gl.Recorder.Buffers.Create(size, data: default, oftenOnHost: false);
        try
        {
            fixed (byte* source = attribute.Buffer!.Contents(gl))
            {
                byte* destination = gl.Recorder.Buffers.Map(
                    converted, 0, size, MapIntent.Write | MapIntent.DiscardRange);
                conversion.Convert(
                    source + attribute.Pointer, attribute.Stride, elements, 1, new(destination, (int)size));
                gl.Recorder.Buffers.Unmap(converted, 0, wasWritten: true);
            }

            return converted;
        }
        catch
        {
            converted.Dispose();
            throw;
        }
    }

    private readonly record struct Key(AttributeLayout Layout, nint Offset, int Stride, VertexFormat Format);

    private sealed record Copy(Key Key, GpuBuffer Buffer);
}
