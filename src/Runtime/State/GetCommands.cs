using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.Runtime.VertexArrays;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.State;

/// <summary>The simple queries (ES 3.0 section 6.1.1): each is a row of a table, and a conversion.</summary>
internal static unsafe partial class GetCommands
{
    private static readonly RangeNames[] IndexedBufferNames =
    [
        new(GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING, GL_UNIFORM_BUFFER_START, GL_UNIFORM_BUFFER_SIZE),
        new(GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, GL_TRANSFORM_FEEDBACK_BUFFER_START,
            GL_TRANSFORM_FEEDBACK_BUFFER_SIZE),
        new(GL_SHADER_STORAGE_BUFFER, GL_SHADER_STORAGE_BUFFER_BINDING, GL_SHADER_STORAGE_BUFFER_START,
            GL_SHADER_STORAGE_BUFFER_SIZE),
        new(GL_ATOMIC_COUNTER_BUFFER, GL_ATOMIC_COUNTER_BUFFER_BINDING, GL_ATOMIC_COUNTER_BUFFER_START,
            GL_ATOMIC_COUNTER_BUFFER_SIZE),
    ];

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
            ?? AttributeArrayCommands.Read(gl, target, index)
            ?? RasterizerCommands.Read(gl, target, index)) is { } value)
        {
            return value;
        }

        if (gl.Limits.HasEs31 && target is GL_MAX_COMPUTE_WORK_GROUP_COUNT or GL_MAX_COMPUTE_WORK_GROUP_SIZE)
        {
            return WorkGroupLimit(gl, target, index);
        }

        if (BlendCommands.Read(gl.State, target, (int)(index % gl.Limits.MaxDrawBuffers)) is { } blending)
        {
            return BlendCommands.CheckBuffer(gl, index) ? blending : default;
        }

        RangeNames row = default;
        foreach (RangeNames names in IndexedBufferNames)
        {
            row = target == names.Binding || target == names.Start || target == names.Size ? names : row;
        }

        ReadOnlySpan<IndexedBuffer> bindings = IndexedBufferCommands.PointsOf(gl, row.Target);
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
        return target == row.Start ? binding.Offset
            : target == row.Size ? binding.Size
            : StateValue.NameOf(binding.Buffer);
    }

    private static StateValue WorkGroupLimit(GlContext gl, GLenum target, uint axis)
    {
        CompilerLimits limits = gl.Limits.Compiler;
        GridSize most = target == GL_MAX_COMPUTE_WORK_GROUP_COUNT
            ? limits.MaxComputeWorkGroupCount
            : limits.MaxComputeWorkGroupSize;
        return axis < 3 || gl.InvalidValue($"index is {axis}, and work groups have 3 dimensions")
            ? most[(int)axis]
            : default(StateValue);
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

    private readonly record struct RangeNames(GLenum Target, GLenum Binding, GLenum Start, GLenum Size);
}
