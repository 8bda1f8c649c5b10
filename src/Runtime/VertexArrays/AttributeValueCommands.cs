using System.Numerics;
using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>Sets current attribute values, and queries attributes (ES 3.0 sections 2.8 and 6.1.12).</summary>
internal static unsafe class AttributeValueCommands
{
    public static void VertexAttrib1f(GlContext gl, uint index, float x) => VertexAttrib4f(gl, index, x, 0, 0, 1);

    public static void VertexAttrib2f(GlContext gl, uint index, float x, float y) =>
        VertexAttrib4f(gl, index, x, y, 0, 1);

    public static void VertexAttrib3f(GlContext gl, uint index, float x, float y, float z) =>
        VertexAttrib4f(gl, index, x, y, z, 1);

    public static void VertexAttrib4f(GlContext gl, uint index, float x, float y, float z, float w) =>
        Set(gl, index, CurrentValue.Of(new Vector4(x, y, z, w)));

    public static void VertexAttrib1fv(GlContext gl, uint index, float* v) => Set(gl, index, v, 1, ScalarKind.Float);

    public static void VertexAttrib2fv(GlContext gl, uint index, float* v) => Set(gl, index, v, 2, ScalarKind.Float);

    public static void VertexAttrib3fv(GlContext gl, uint index, float* v) => Set(gl, index, v, 3, ScalarKind.Float);

    public static void VertexAttrib4fv(GlContext gl, uint index, float* v) => Set(gl, index, v, 4, ScalarKind.Float);

    public static void VertexAttribI4i(GlContext gl, uint index, int x, int y, int z, int w) =>
        Set(gl, index, new CurrentValue(Vector128.Create(x, y, z, w).AsUInt32(), ScalarKind.Int));

    public static void VertexAttribI4ui(GlContext gl, uint index, uint x, uint y, uint z, uint w) =>
        Set(gl, index, new CurrentValue(Vector128.Create(x, y, z, w), ScalarKind.Uint));

    public static void VertexAttribI4iv(GlContext gl, uint index, int* v) => Set(gl, index, v, 4, ScalarKind.Int);

    public static void VertexAttribI4uiv(GlContext gl, uint index, uint* v) => Set(gl, index, v, 4, ScalarKind.Uint);

    public static void GetVertexAttribfv(GlContext gl, uint index, GLenum pname, float* values)
    {
        Span<double> found = stackalloc double[4];
        for (int i = 0, count = Query(gl, index, pname, found); i < count; i++)
        {
            values[i] = (float)found[i];
        }
    }

    public static void GetVertexAttribiv(GlContext gl, uint index, GLenum pname, int* values)
    {
        Span<double> found = stackalloc double[4];
        for (int i = 0, count = Query(gl, index, pname, found); i < count; i++)
        {
            values[i] = int.CreateSaturating(Math.Round(found[i]));
        }
    }

    public static void GetVertexAttribIiv(GlContext gl, uint index, GLenum pname, int* values) =>
        GetVertexAttribIuiv(gl, index, pname, (uint*)values);

    public static void GetVertexAttribIuiv(GlContext gl, uint index, GLenum pname, uint* values)
    {
        Span<double> found = stackalloc double[4];
        for (int i = 0, count = Query(gl, index, pname, found); i < count; i++)
        {
            values[i] = (uint)(long)found[i];
        }
    }

    public static void GetVertexAttribPointerv(GlContext gl, uint index, GLenum pname, void** pointer)
    {
        if (pname != GL_VERTEX_ATTRIB_ARRAY_POINTER)
        {
            gl.InvalidEnum($"pname is {pname.Name()}, and must be GL_VERTEX_ATTRIB_ARRAY_POINTER");
        }
        else if (VertexArrayCommands.CheckIndex(gl, index))
        {
            *pointer = (void*)gl.VertexArrays.Bound.Attributes[(int)index].GivenPointer;
        }
    }

    private static void Set(GlContext gl, uint index, void* given, int count, ScalarKind kind)
    {
        if (VertexArrayCommands.CheckIndex(gl, index) && given is not null)
        {
            Vector128<uint> words = CurrentValue.Of(Vector4.UnitW).Words;
            new ReadOnlySpan<uint>(given, count).CopyTo(new Span<uint>(&words, 4));
            Set(gl, index, new CurrentValue(words, kind));
        }
    }

    private static void Set(GlContext gl, uint index, CurrentValue value)
    {
        if (VertexArrayCommands.CheckIndex(gl, index))
        {
            gl.VertexArrays.CurrentValues[index] = value;
            gl.Dirty |= DirtyBits.VertexInput;
        }
    }

    /// <summary>Returns the number of values, which is 0 after an error.</summary>
    private static int Query(GlContext gl, uint index, GLenum pname, Span<double> values)
    {
        if (!VertexArrayCommands.CheckIndex(gl, index))
        {
            return 0;
        }

        if (pname == GL_CURRENT_VERTEX_ATTRIB)
        {
            for (int i = 0; i < 4; i++)
            {
                values[i] = gl.VertexArrays.CurrentValues[index].Component(i);
            }

            return 4;
        }

        VertexArray array = gl.VertexArrays.Bound;
        ref readonly VertexAttribute attribute = ref array.Attributes[(int)index];
        long? value = pname switch
        {
            GL_VERTEX_ATTRIB_ARRAY_ENABLED => array.EnabledMask >> (int)index & 1,
            GL_VERTEX_ATTRIB_ARRAY_SIZE => attribute.Layout.Components,
            GL_VERTEX_ATTRIB_ARRAY_TYPE => (long)attribute.Layout.Type,
            GL_VERTEX_ATTRIB_ARRAY_NORMALIZED => attribute.Layout.Normalized ? 1 : 0,
            GL_VERTEX_ATTRIB_ARRAY_INTEGER => attribute.Layout.IsInteger ? 1 : 0,
            GL_VERTEX_ATTRIB_ARRAY_STRIDE => attribute.GivenStride,
            GL_VERTEX_ATTRIB_ARRAY_DIVISOR => array.Bindings[attribute.Binding].Divisor,
            GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING => attribute.Buffer?.Name ?? 0,
            GL_VERTEX_ATTRIB_BINDING when gl.Limits.HasEs31 => attribute.Binding,
            GL_VERTEX_ATTRIB_RELATIVE_OFFSET when gl.Limits.HasEs31 => attribute.RelativeOffset,
            _ => null,
        };
        if (value is null)
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a vertex attribute parameter");
            return 0;
        }

        values[0] = value.Value;
        return 1;
    }
}
