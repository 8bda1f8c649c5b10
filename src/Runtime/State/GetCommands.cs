using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Generated;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.Runtime.VertexArrays;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.State;

/// <summary>The simple queries (ES 3.0 section 6.1.1): each is a row of a table, and a conversion.</summary>
internal static unsafe partial class GetCommands
{
    public static void GetBooleanv(GlContext gl, GLenum pname, byte* data) =>
        Write(gl, Find(gl, pname), data, &ToBoolean);

    public static void GetFloatv(GlContext gl, GLenum pname, float* data) => Write(gl, Find(gl, pname), data, &ToFloat);

    public static void GetIntegerv(GlContext gl, GLenum pname, int* data) =>
        Write(gl, Find(gl, pname), data, &ToInteger);

    public static void GetInteger64v(GlContext gl, GLenum pname, long* data) =>
        Write(gl, Find(gl, pname), data, &ToInteger64);

    public static void GetBooleani_v(GlContext gl, GLenum target, uint index, byte* data) =>
        Write(gl, FindIndexed(gl, target, index), data, &ToBoolean);

    public static void GetIntegeri_v(GlContext gl, GLenum target, uint index, int* data) =>
        Write(gl, FindIndexed(gl, target, index), data, &ToInteger);

    public static void GetInteger64i_v(GlContext gl, GLenum target, uint index, long* data) =>
        Write(gl, FindIndexed(gl, target, index), data, &ToInteger64);

    private static StateValue Find(GlContext gl, GLenum pname)
    {
        StateValue value = Look(gl, pname);
        if (!value.Exists)
        {
            gl.InvalidEnum($"pname {pname.Name()} names no state of this context");
        }

        return value;
    }

    private static StateValue FindIndexed(GlContext gl, GLenum target, uint index)
    {
        if (gl.Limits.HasEs31 && (ImageUnitCommands.Read(gl, target, index)
            ?? AttributeArrayCommands.Read(gl, target, index) ?? RasterizerCommands.Read(gl, target, index)) is { } value)
        {
            return value;
        }

        ReadOnlySpan<IndexedBuffer> bindings = target switch
        {
            GL_UNIFORM_BUFFER_BINDING or GL_UNIFORM_BUFFER_START or GL_UNIFORM_BUFFER_SIZE => gl.Buffers.UniformBlocks,
            GL_TRANSFORM_FEEDBACK_BUFFER_BINDING or GL_TRANSFORM_FEEDBACK_BUFFER_START
                or GL_TRANSFORM_FEEDBACK_BUFFER_SIZE => gl.TransformFeedbacks.Bound.Bindings,
            _ => [],
        };
        if (bindings.IsEmpty)
        {
            gl.InvalidEnum($"target {target.Name()} names no indexed state");
            return default;
        }

        if (index >= bindings.Length)
        {
            gl.InvalidValue($"index is {index}, and {target.Name()} has {bindings.Length} binding points");
            return default;
        }

        ref readonly IndexedBuffer binding = ref bindings[(int)index];
        return target switch
        {
            GL_UNIFORM_BUFFER_START or GL_TRANSFORM_FEEDBACK_BUFFER_START => binding.Offset,
            GL_UNIFORM_BUFFER_SIZE or GL_TRANSFORM_FEEDBACK_BUFFER_SIZE => binding.Size,
            _ => StateValue.NameOf(binding.Buffer),
        };
    }

    private static void Write<T>(GlContext gl, in StateValue value, T* data, delegate*<in StateValue, int, T> convert)
        where T : unmanaged
    {
        if (value.Count > 0 && (data is not null || gl.InvalidValue("data is null")))
        {
            for (int i = 0; i < value.Count; i++)
            {
                data[i] = convert(value, i);
            }
        }
    }

    private static byte ToBoolean(in StateValue value, int index) => value.AsBoolean(index) ? (byte)1 : (byte)0;

    private static float ToFloat(in StateValue value, int index) => value.AsFloat(index);

    private static int ToInteger(in StateValue value, int index) => value.AsInteger(index);

    private static long ToInteger64(in StateValue value, int index) => value.AsInteger64(index);
}
