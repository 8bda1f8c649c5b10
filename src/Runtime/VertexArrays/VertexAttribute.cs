using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>Where the elements of some attributes are (ES 3.1 table 20.2).</summary>
internal struct VertexBinding()
{
    public BufferObject? Buffer;

    /// <summary>An offset into the buffer, or an address if <see cref="IsClientArray"/>.</summary>
    public nint Offset;
    public bool IsClientArray;

    /// <summary>With 0, every vertex reads the first element.</summary>
    public int Stride = 16;
    public uint Divisor;

    /// <summary>A bit for each attribute that reads from it.</summary>
    public uint Users;
}

/// <summary>One attribute of a vertex array, with a copy of what a draw needs from its binding.</summary>
internal struct VertexAttribute()
{
    public AttributeLayout Layout = new(GL_FLOAT, 4, Normalized: false, IsInteger: false);
    public int RelativeOffset;
    public int Binding;

    // As glVertexAttribPointer last gave them, for queries alone.
    public int GivenStride;
    public nint GivenPointer;

    /// <summary>Its binding holds the reference.</summary>
    public BufferObject? Buffer { get; private set; }

    /// <summary>The offset of the first element in the buffer, or its address if <see cref="IsClientArray"/>.</summary>
    public nint Pointer { get; private set; }

    public bool IsClientArray { get; private set; }

    public int Stride { get; private set; } = 16;

    public uint Divisor { get; private set; }

    /// <summary>The kind of shader input that the device can feed straight from the buffer, if any.</summary>
    public ScalarKind? DirectKind { get; private set; }

    public VertexFormat DirectFormat { get; private set; }

    /// <summary>For an attribute that has a stride, and elements in a buffer.</summary>
    public readonly AttributeSource Source => new(Buffer!, Layout, Pointer, Stride);

    /// <summary>Works out the properties, so that a draw need not.</summary>
    public void Follow(GpuDevice device, in VertexBinding binding)
    {
        (Buffer, IsClientArray, Stride) = (binding.Buffer, binding.IsClientArray, binding.Stride);
        Pointer = unchecked(binding.Offset + RelativeOffset);

        // An element that never advances is no reason to look at the vertices of a draw.
        Divisor = Stride == 0 ? 1 : binding.Divisor;

        VertexFormat? format = Layout.NativeFormat(device);
        bool aligned = ((Pointer | Stride) & (Layout.ComponentBytes - 1)) == 0;
        bool direct = format is not null && aligned && (Stride >= Layout.Bytes || Stride == 0)
            && Stride <= device.Limits.MaxVertexStride && Divisor <= device.Limits.MaxDivisor;
        DirectKind = direct ? Layout.Kind : null;
        DirectFormat = format.GetValueOrDefault();
    }

    /// <summary>The number of whole elements between the offset and the end of the buffer.</summary>
    public readonly long ElementsInBuffer()
    {
        long left = Buffer is null || Pointer < 0 ? 0 : Buffer.Size - Pointer;
        return left < Layout.Bytes ? 0 : Stride == 0 ? 1 : ((left - Layout.Bytes) / Stride) + 1;
    }
}
