using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Generated;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>Vertex array objects and their attributes (ES 3.0 sections 2.9 and 2.11).</summary>
internal static unsafe class VertexArrayCommands
{
    public static void GenVertexArrays(GlContext gl, int n, uint* arrays) =>
        Names.Generate(gl.Errors, gl.VertexArrays.Names, n, arrays);

    public static bool IsVertexArray(GlContext gl, uint array) => gl.VertexArrays.Names[array] is not null;

    public static void DeleteVertexArrays(GlContext gl, int n, uint* arrays)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, n, arrays))
        {
            if (gl.VertexArrays.Bound.Name == name)
            {
                BindVertexArray(gl, 0);
            }

            gl.VertexArrays.Names.Delete(name);
        }
    }

    public static void BindVertexArray(GlContext gl, uint array)
    {
        VertexArrayBindings arrays = gl.VertexArrays;
        VertexArray? found = array == 0 ? arrays.Default : arrays.Names[array] ?? Create(gl, array);
        if (found is not null && found != arrays.Bound)
        {
            arrays.Bound = found;
            gl.Dirty |= DirtyBits.VertexInput;
        }
    }

    public static void EnableVertexAttribArray(GlContext gl, uint index)
    {
        if (CheckIndex(gl, index))
        {
            gl.VertexArrays.Bound.EnabledMask |= 1u << (int)index;
            gl.Dirty |= DirtyBits.VertexInput;
        }
    }

    public static void DisableVertexAttribArray(GlContext gl, uint index)
    {
        if (CheckIndex(gl, index))
        {
            gl.VertexArrays.Bound.EnabledMask &= ~(1u << (int)index);
            gl.Dirty |= DirtyBits.VertexInput;
        }
    }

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
            ref VertexAttribute attribute = ref gl.VertexArrays.Bound.Attributes[index];
            attribute.Divisor = divisor;
            attribute.Classify(gl.Gpu);
            gl.Dirty |= DirtyBits.VertexInput;
        }
    }

    public static bool CheckIndex(GlContext gl, uint index) =>
        index < gl.Limits.MaxVertexAttribs
        || gl.InvalidValue($"index is {index}, and there are {gl.Limits.MaxVertexAttribs} vertex attributes");

    private static VertexArray? Create(GlContext gl, uint name) =>
        gl.VertexArrays.Names.IsReserved(name)
        || gl.InvalidOperation($"array {name} is not a name from glGenVertexArrays")
            ? gl.VertexArrays.Names.Add(new VertexArray(name))
            : null;

    private static void SetPointer(GlContext gl, uint index, AttributeLayout layout, int stride, nint pointer)
    {
        if (!CheckIndex(gl, index) || !CheckPointer(gl, layout, stride, pointer))
        {
            return;
        }

        ref VertexAttribute attribute = ref gl.VertexArrays.Bound.Attributes[index];
        GlObject.Assign(ref attribute.Buffer, gl.Buffers.Array);
        attribute.Layout = layout;
        attribute.GivenStride = stride;
        attribute.Stride = stride == 0 ? layout.Bytes : stride;
        attribute.Pointer = pointer;
        attribute.IsClientArray = attribute.Buffer is null && pointer != 0;
        attribute.Classify(gl.Gpu);
        gl.Dirty |= DirtyBits.VertexInput;
    }

    private static bool CheckPointer(GlContext gl, AttributeLayout layout, int stride, nint pointer)
    {
        if (layout.Components is < 1 or > 4)
        {
            return gl.InvalidValue($"size is {layout.Components}, and must be 1, 2, 3 or 4");
        }

        if (layout.ComponentBytes == 0)
        {
            return gl.InvalidEnum($"type is {layout.Type.Name()}, which is not a type for this kind of attribute");
        }

        if (layout.Type == GL_HALF_FLOAT_OES
            && !gl.Errors.Tolerates(GL_INVALID_ENUM, "GL_HALF_FLOAT_OES is not a type of attributes"))
        {
            return false;
        }

        if (stride < 0)
        {
            return gl.InvalidValue($"stride is {stride}, and must not be negative");
        }

        if (layout.IsPacked && layout.Components != 4)
        {
            return gl.InvalidOperation($"size is {layout.Components}, and must be 4 for {layout.Type.Name()}");
        }

        return gl.Buffers.Array is not null || pointer == 0 || gl.VertexArrays.Bound.Name == 0
            || gl.InvalidOperation(
                "no buffer is bound to GL_ARRAY_BUFFER, and only vertex array 0 takes client memory");
    }
}
