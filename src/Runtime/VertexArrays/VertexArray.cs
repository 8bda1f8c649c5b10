using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>Where one attribute's values come from (ES 3.0 table 6.2).</summary>
internal struct VertexAttribute()
{
    public AttributeLayout Layout = new(GL_FLOAT, 4, Normalized: false, IsInteger: false);

    /// <summary>As the application gave it, so 0 for tightly packed.</summary>
    public int GivenStride;
    public int Stride = 16;
    public uint Divisor;
    public BufferObject? Buffer;

    /// <summary>An offset into the buffer, or an address if <see cref="IsClientArray"/>.</summary>
    public nint Pointer;
    public bool IsClientArray;

    /// <summary>The kind of shader input that the device can feed straight from the buffer, if any.</summary>
    public ScalarKind? DirectKind;
    public VertexFormat DirectFormat;

    /// <summary>For an attribute that has elements in a buffer.</summary>
    public readonly AttributeSource Source => new(Buffer!, Layout, Pointer, Stride);

    /// <summary>Works out the last two fields, so that a draw need not.</summary>
    public void Classify(GpuDevice device)
    {
        VertexFormat? format = Layout.NativeFormat(device);
        bool aligned = ((Pointer | Stride) & (Layout.ComponentBytes - 1)) == 0;
        bool direct = format is not null && aligned && Stride >= Layout.Bytes
            && Stride <= device.Limits.MaxVertexStride && Divisor <= device.Limits.MaxDivisor;
        DirectKind = direct ? Layout.Kind : null;
        DirectFormat = format.GetValueOrDefault();
    }

    /// <summary>The number of whole elements between the offset and the end of the buffer.</summary>
    public readonly long ElementsInBuffer()
    {
        long left = Buffer is null || Pointer < 0 ? 0 : Buffer.Size - Pointer;
        return left < Layout.Bytes ? 0 : ((left - Layout.Bytes) / Stride) + 1;
    }
}

/// <summary>A vertex array object (ES 3.0 section 2.11).</summary>
internal sealed class VertexArray : GlObject
{
    public BufferObject? Elements;
    public uint EnabledMask;

    public VertexArray(uint name)
        : base(name) => Array.Fill(Attributes, new VertexAttribute());

    public VertexAttribute[] Attributes { get; } = new VertexAttribute[DeviceLimits.MaxVertexAttributes];

    /// <summary>Lets go of a buffer, or of all of them for null.</summary>
    public void Unbind(BufferObject? buffer)
    {
        if (buffer is null || Elements == buffer)
        {
            Assign(ref Elements, null);
        }

        foreach (ref VertexAttribute attribute in Attributes.AsSpan())
        {
            if (buffer is null || attribute.Buffer == buffer)
            {
                Assign(ref attribute.Buffer, null);
            }
        }
    }

    protected override void Destroy() => Unbind(null);
}
