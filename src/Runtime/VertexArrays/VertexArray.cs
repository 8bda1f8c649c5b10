using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>A vertex array object (ES 3.1 sections 10.3 and 10.4).</summary>
internal sealed class VertexArray : GlObject
{
    public BufferObject? Elements;
    public uint EnabledMask;

    private readonly GpuDevice _device;
    private readonly VertexAttribute[] _attributes = new VertexAttribute[DeviceLimits.MaxVertexAttributes];
    private readonly VertexBinding[] _bindings = new VertexBinding[DeviceLimits.MaxVertexAttributes];
    private uint _withBuffer;

    public VertexArray(uint name, GpuDevice device)
        : base(name)
    {
        _device = device;
        for (int i = 0; i < _attributes.Length; i++)
        {
            _attributes[i] = new VertexAttribute { Binding = i };
            _bindings[i] = new VertexBinding { Users = 1u << i };
        }
    }

    public ReadOnlySpan<VertexAttribute> Attributes => _attributes;

    public ReadOnlySpan<VertexBinding> Bindings => _bindings;

    /// <summary>A bit for each enabled array that has no buffer.</summary>
    public uint EnabledWithoutBuffer => EnabledMask & ~_withBuffer;

    /// <summary>Gives an attribute a format, and the binding of its own number with a buffer or an address.</summary>
    public void SetPointer(int index, in AttributeLayout layout, BufferObject? buffer, nint pointer, int stride)
    {
        ref VertexAttribute attribute = ref _attributes[index];
        (attribute.Layout, attribute.RelativeOffset) = (layout, 0);
        (attribute.GivenPointer, attribute.GivenStride) = (pointer, stride);
        Connect(index, index);
        SetBuffer(
            index, buffer, pointer, stride == 0 ? layout.Bytes : stride, isClientArray: buffer is null && pointer != 0);
    }

    public void SetFormat(int index, in AttributeLayout layout, int relativeOffset)
    {
        (_attributes[index].Layout, _attributes[index].RelativeOffset) = (layout, relativeOffset);
        Update(1u << index);
    }

    public void SetBinding(int index, int binding)
    {
        Connect(index, binding);
        Update(1u << index);
    }

    public void SetBuffer(int binding, BufferObject? buffer, nint offset, int stride, bool isClientArray = false)
    {
        ref VertexBinding changed = ref _bindings[binding];
        Assign(ref changed.Buffer, buffer);
        (changed.Offset, changed.Stride, changed.IsClientArray) = (offset, stride, isClientArray);
        Update(changed.Users);
    }

    public void SetDivisor(int binding, uint divisor)
    {
        _bindings[binding].Divisor = divisor;
        Update(_bindings[binding].Users);
    }

    /// <summary>Lets go of a buffer, or of all of them for null.</summary>
    public void Unbind(BufferObject? buffer)
    {
        if (buffer is null || Elements == buffer)
        {
            Assign(ref Elements, null);
        }

        foreach (ref VertexBinding binding in _bindings.AsSpan())
        {
            if (binding.Buffer is not null && (buffer is null || binding.Buffer == buffer))
            {
                Assign(ref binding.Buffer, null);
                Update(binding.Users);
            }
        }
    }

    protected override void Destroy() => Unbind(null);

    private void Connect(int index, int binding)
    {
        ref int current = ref _attributes[index].Binding;
        if (current != binding)
        {
            _bindings[current].Users &= ~(1u << index);
            _bindings[current = binding].Users |= 1u << index;
        }
    }

    private void Update(uint attributes)
    {
        foreach (int index in new SetBits(attributes))
        {
            ref VertexAttribute attribute = ref _attributes[index];
            attribute.Follow(_device, _bindings[attribute.Binding]);
            _withBuffer = attribute.Buffer is null ? _withBuffer & ~(1u << index) : _withBuffer | (1u << index);
        }
    }
}
