using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Buffers;

/// <summary>Binding ranges of buffers to indexed binding points (ES 3.1 section 6.1.1).</summary>
internal static class IndexedBufferCommands
{
    public static void BindBufferBase(GlContext gl, GLenum target, uint index, uint buffer)
    {
        if (CheckTarget(gl, target, index))
        {
            Bind(gl, target, index, buffer, 0, 0);
        }
    }

    public static void BindBufferRange(GlContext gl, GLenum target, uint index, uint buffer, nint offset, nint size)
    {
        if (CheckTarget(gl, target, index) && (buffer == 0 || CheckRange(gl, target, offset, size)))
        {
            Bind(gl, target, index, buffer, offset, size);
        }
    }

    /// <summary>The binding points of a target; none for one that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<IndexedBuffer> PointsOf(GlContext gl, GLenum target) => target switch
    {
        GL_UNIFORM_BUFFER => gl.Buffers.UniformBlocks,
        GL_TRANSFORM_FEEDBACK_BUFFER => gl.TransformFeedbacks.Bound.Bindings,
        GL_SHADER_STORAGE_BUFFER => gl.Buffers.StorageBlocks,
        GL_ATOMIC_COUNTER_BUFFER => gl.Buffers.Counters,
        _ => default(Span<IndexedBuffer>),
    };

    private static bool CheckTarget(GlContext gl, GLenum target, uint index)
    {
        int count = PointsOf(gl, target).Length;
        if (index >= count)
        {
            return count == 0
                ? gl.InvalidEnum($"target is {target.Name()}, which has no indexed binding points")
                : gl.InvalidValue($"index is {index}, and {target.Name()} has {count} binding points");
        }

        return target != GL_TRANSFORM_FEEDBACK_BUFFER || !gl.TransformFeedbacks.Bound.IsActive
            || gl.InvalidOperation("the buffers of a transform feedback object cannot change while it is active");
    }

    private static bool CheckRange(GlContext gl, GLenum target, long offset, long size)
    {
        int alignment = target switch
        {
            GL_UNIFORM_BUFFER => gl.Limits.UniformBufferOffsetAlignment,
            GL_SHADER_STORAGE_BUFFER => gl.Limits.ShaderStorageBufferOffsetAlignment,
            _ => 4,
        };
        if (offset < 0 || (offset & (alignment - 1)) != 0)
        {
            return gl.InvalidValue($"offset is {offset}, and must be a multiple of {alignment} that is not negative");
        }

        return (size > 0 && (target != GL_TRANSFORM_FEEDBACK_BUFFER || size % 4 == 0))
            || gl.InvalidValue($"size is {size}, and must be positive, and for transform feedback a multiple of 4");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Bind(GlContext gl, GLenum target, uint index, uint name, long offset, long size)
    {
        BufferObject? buffer = gl.Buffers.Resolve(name);
        GlObject.Assign(ref gl.Buffers.Point(target), buffer);
        PointsOf(gl, target)[(int)index].Set(buffer, offset, size);
        gl.Dirty |= target switch
        {
            GL_UNIFORM_BUFFER => DirtyBits.UniformBuffers,
            GL_TRANSFORM_FEEDBACK_BUFFER => DirtyBits.None,
            _ => DirtyBits.StorageBuffers,
        };
    }
}
