using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>Vertex array objects, and which of their arrays are enabled (ES 3.1 sections 10.3 and 10.4).</summary>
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

    public static bool CheckIndex(GlContext gl, uint index) =>
        index < gl.Limits.MaxVertexAttribs
        || gl.InvalidValue($"index is {index}, and there are {gl.Limits.MaxVertexAttribs} vertex attributes");

    private static VertexArray? Create(GlContext gl, uint name) =>
        gl.VertexArrays.Names.IsReserved(name)
        || gl.InvalidOperation($"array {name} is not a name from glGenVertexArrays")
            ? gl.VertexArrays.Names.Add(new VertexArray(name, gl.Gpu))
            : null;
}
