using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Buffers;

/// <summary>Where an attribute's elements are in a buffer. There is at least one.</summary>
internal readonly record struct AttributeSource(BufferObject Buffer, AttributeLayout Layout, long Offset, int Stride);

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
    public ConvertedAttribute? TryGet(Caller caller, in AttributeSource attribute, ScalarKind kind)
    {
        BufferObject buffer = attribute.Buffer;
        bool hasRoom = _copies.Count < MaxCopies && _copiedBytes < MaxCopiedSize * buffer.Size;
        return (hasRoom && AreWorthwhile(buffer)) || Find(KeyOf(attribute, kind)) is not null
            ? Get(caller, attribute, kind)
            : null;
    }

    /// <summary>Every element that the attribute's buffer has for it, converted.</summary>
    public ConvertedAttribute Get(Caller caller, in AttributeSource attribute, ScalarKind kind)
    {
        Key key = KeyOf(attribute, kind);
        GpuBuffer copy = Find(key) ?? Add(caller, attribute.Buffer, key);
        var conversion = new AttributeConversion(caller.Gpu, attribute.Layout, kind);
        int unit = key.Stride == attribute.Stride ? conversion.Stride : sizeof(uint);
        return new ConvertedAttribute(
            copy, conversion.Format, attribute.Offset / key.Stride * unit, attribute.Stride / key.Stride * unit);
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
    private static Key KeyOf(in AttributeSource attribute, ScalarKind kind)
    {
        (AttributeLayout layout, int stride) = (attribute.Layout, attribute.Stride);
        if (layout is { ComponentBytes: sizeof(uint), IsPacked: false } && stride % sizeof(uint) == 0
            && stride >= layout.Bytes && stride <= attribute.Buffer.Gpu!.Padding)
        {
            (layout, stride) = (layout with { Components = 1 }, sizeof(uint));
        }

        return new Key(layout, kind, (int)(attribute.Offset % stride), stride);
    }

    private static GpuBuffer Convert(Caller caller, BufferObject buffer, in Key key)
    {
        var conversion = new AttributeConversion(caller.Gpu, key.Layout, key.Kind);
        long elements = ((buffer.Size - key.Offset - key.Layout.Bytes) / key.Stride) + 1;
        long size = elements * conversion.Stride;
        GpuBuffer converted = caller.Recorder.Buffers.Create(size, default, BufferHint.DeviceOnly);
        try
        {
            fixed (byte* source = buffer.Contents(caller))
            {
                byte* destination = caller.Recorder.Buffers.Map(
                    converted, 0, size, MapIntent.Write | MapIntent.DiscardRange);
                conversion.Convert(source + key.Offset, key.Stride, elements, 1, new(destination, (int)size));
                caller.Recorder.Buffers.Unmap(converted, 0, size);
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
        !buffer.IsVolatile
        && ((buffer.IsStatic && !_lostCopies) || _streamedBytes > StreamedBeforeCopying * buffer.Size);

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

    private GpuBuffer Add(Caller caller, BufferObject buffer, in Key key)
    {
        if (_copies.Count == MaxCopies)
        {
            Clear();
            caller.Changes.Dirty |= DirtyBits.VertexInput;
        }

        caller.Debug.ReportPerformance(
            "a vertex buffer is converted on the CPU: the device cannot read its type, offset or stride");
        GpuBuffer converted = Convert(caller, buffer, key);
        _copies.Add(new Copy(key, converted));
        _copiedBytes += converted.Size;
        return converted;
    }

    /// <summary>The elements that a copy holds. The offset, of the first, is less than the stride.</summary>
    private readonly record struct Key(AttributeLayout Layout, ScalarKind Kind, int Offset, int Stride);

    private sealed record Copy(Key Key, GpuBuffer Buffer);
}
