using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.VertexArrays.VertexArrayCommands;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>The formats of attributes, and the bindings that they read from (ES 3.1 section 10.3.1).</summary>
internal static unsafe class AttributeArrayCommands
{
    public static void VertexAttribPointer(
        GlContext gl, uint index, int size, GLenum type, bool normalized, int stride, void* pointer) =>
        SetPointer(gl, index, new AttributeLayout(type, size, normalized, IsInteger: false), stride, (nint)pointer);

    public static void VertexAttribIPointer(
        GlContext gl, uint index, int size, GLenum type, int stride, void* pointer) =>
        SetPointer(
            gl, index, new AttributeLayout(type, size, Normalized: false, IsInteger: true), stride, (nint)pointer);

    public static void VertexAttribDivisor(GlContext gl, uint index, uint divisor)
    {
        if (CheckIndex(gl, index))
        {
            Changed(gl).SetBinding((int)index, (int)index);
            Changed(gl).SetDivisor((int)index, divisor);
        }
    }

    public static void VertexAttribFormat(
        GlContext gl, uint attribindex, int size, GLenum type, bool normalized, uint relativeoffset) =>
        SetFormat(gl, attribindex, new AttributeLayout(type, size, normalized, IsInteger: false), relativeoffset);

    public static void VertexAttribIFormat(
        GlContext gl, uint attribindex, int size, GLenum type, uint relativeoffset) =>
        SetFormat(gl, attribindex, new AttributeLayout(type, size, Normalized: false, IsInteger: true), relativeoffset);

    public static void VertexAttribBinding(GlContext gl, uint attribindex, uint bindingindex)
    {
        if (CheckObject(gl) && CheckIndex(gl, attribindex) && CheckBinding(gl, bindingindex))
        {
            Changed(gl).SetBinding((int)attribindex, (int)bindingindex);
        }
    }

    public static void BindVertexBuffer(GlContext gl, uint bindingindex, uint buffer, nint offset, int stride)
    {
        if (CheckObject(gl) && CheckBinding(gl, bindingindex)
            && (offset >= 0 || gl.InvalidValue($"offset is {offset}, and must not be negative"))
            && ((uint)stride <= GlLimits.MaxVertexAttribStride || gl.InvalidValue(StrideBeyondLimit(stride)))
            && (buffer == 0 || gl.Shared.Buffers[buffer] is not null || gl.Shared.Buffers.IsReserved(buffer)
                || gl.InvalidOperation($"buffer {buffer} is not a name from glGenBuffers")))
        {
            Changed(gl).SetBuffer((int)bindingindex, gl.Buffers.Resolve(buffer), offset, stride);
        }
    }

    public static void VertexBindingDivisor(GlContext gl, uint bindingindex, uint divisor)
    {
        if (CheckObject(gl) && CheckBinding(gl, bindingindex))
        {
            Changed(gl).SetDivisor((int)bindingindex, divisor);
        }
    }

    /// <summary>The indexed state of a binding; null for a name that is none of it.</summary>
    public static StateValue? Read(GlContext gl, GLenum name, uint index)
    {
        VertexBinding binding = index < gl.Limits.MaxVertexAttribs
            ? gl.VertexArrays.Bound.Bindings[(int)index]
            : default;
        StateValue value = name switch
        {
            GL_VERTEX_BINDING_BUFFER => StateValue.NameOf(binding.Buffer),
            GL_VERTEX_BINDING_OFFSET => binding.IsClientArray ? 0 : (long)binding.Offset,
            GL_VERTEX_BINDING_STRIDE => binding.Stride,
            GL_VERTEX_BINDING_DIVISOR => binding.Divisor,
            _ => default(StateValue),
        };
        return !value.Exists ? (StateValue?)null : CheckBinding(gl, index) ? value : default(StateValue);
    }

    private static VertexArray Changed(GlContext gl)
    {
        gl.Dirty |= DirtyBits.VertexInput;
        return gl.VertexArrays.Bound;
    }

    private static void SetPointer(GlContext gl, uint index, AttributeLayout layout, int stride, nint pointer)
    {
        if (CheckIndex(gl, index) && CheckLayout(gl, layout)
            && ((uint)stride <= GlLimits.MaxVertexAttribStride || CheckUnusualStride(gl, stride))
            && (gl.Buffers.Array is not null || pointer == 0 || gl.VertexArrays.Bound.Name == 0
                || gl.InvalidOperation(
                    "no buffer is bound to GL_ARRAY_BUFFER, and only vertex array 0 takes client memory")))
        {
            Changed(gl).SetPointer((int)index, layout, gl.Buffers.Array, pointer, stride);
        }
    }

    private static void SetFormat(GlContext gl, uint index, AttributeLayout layout, uint offset)
    {
        const int Max = GlLimits.MaxVertexAttribRelativeOffset;
        if (CheckObject(gl) && CheckIndex(gl, index) && CheckLayout(gl, layout)
            && (offset <= Max || gl.InvalidValue($"relativeoffset is {offset}, and must be at most {Max}")))
        {
            Changed(gl).SetFormat((int)index, layout, (int)offset);
        }
    }

    private static bool CheckObject(GlContext gl) =>
        gl.VertexArrays.Bound.Name != 0 || gl.InvalidOperation("no vertex array object is bound");

    private static bool CheckBinding(GlContext gl, uint index) =>
        index < gl.Limits.MaxVertexAttribs
        || gl.InvalidValue($"the binding is {index}, and there are {gl.Limits.MaxVertexAttribs} vertex bindings");

    // ES 3.0 has no limit, and its programs get a later context without asking.
    private static bool CheckUnusualStride(GlContext gl, int stride) => stride < 0
        ? gl.InvalidValue($"stride is {stride}, and must not be negative")
        : !gl.Limits.HasEs31 || gl.Errors.Tolerates(GL_INVALID_VALUE, StrideBeyondLimit(stride));

    private static string StrideBeyondLimit(int stride) =>
        $"stride is {stride}, and must be from 0 to {GlLimits.MaxVertexAttribStride}";

    private static bool CheckLayout(GlContext gl, AttributeLayout layout)
    {
        if (layout.Components is < 1 or > 4)
        {
            return gl.InvalidValue($"size is {layout.Components}, and must be 1, 2, 3 or 4");
        }

        if (layout.ComponentBytes == 0)
        {
            return gl.InvalidEnum($"type is {layout.Type.Name()}, which is not a type for this kind of attribute");
        }

        return !layout.IsPacked || layout.Components == 4
            || gl.InvalidOperation($"size is {layout.Components}, and must be 4 for {layout.Type.Name()}");
    }
}
