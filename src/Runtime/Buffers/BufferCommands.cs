using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.Buffers.BufferObject;

namespace GlesOnVk.Runtime.Buffers;

/// <summary>Naming, binding, filling and copying buffers (ES 3.0 section 2.10).</summary>
internal static unsafe class BufferCommands
{
    public static void GenBuffers(GlContext gl, int n, uint* buffers) =>
        Names.Generate(gl.Errors, gl.Shared.Buffers, n, buffers);

    public static bool IsBuffer(GlContext gl, uint buffer) => gl.Shared.Buffers[buffer] is not null;

    public static void DeleteBuffers(GlContext gl, int n, uint* buffers)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, n, buffers))
        {
            if (gl.Shared.Buffers[name] is { } buffer)
            {
                if (buffer.IsMapped)
                {
                    buffer.Unmap(gl.Caller);
                }

                // Only this context's binding points, and the containers bound to them, let go (appendix D.1.2).
                gl.Buffers.Unbind(buffer);
                gl.VertexArrays.Bound.Unbind(buffer);
                IndexedBuffer.Unbind(gl.TransformFeedbacks.Bound.Bindings, buffer);
                gl.Dirty |= DirtyBits.VertexInput | DirtyBits.UniformBuffers | DirtyBits.StorageBuffers;
            }

            gl.Shared.Buffers.Delete(name);
        }
    }

    public static void BindBuffer(GlContext gl, GLenum target, uint buffer)
    {
        ref BufferObject? point = ref Point(gl, target);
        if (!Unsafe.IsNullRef(ref point))
        {
            GlObject.Assign(ref point, gl.Buffers.Resolve(buffer));
        }
    }

    public static void BufferData(GlContext gl, GLenum target, nint size, void* data, GLenum usage)
    {
        if (usage is not (GL_STREAM_DRAW or GL_STREAM_READ or GL_STREAM_COPY or GL_STATIC_DRAW or GL_STATIC_READ
            or GL_STATIC_COPY or GL_DYNAMIC_DRAW or GL_DYNAMIC_READ or GL_DYNAMIC_COPY))
        {
            gl.InvalidEnum($"usage is {usage.Name()}, which is not a buffer usage");
        }
        else if (size < 0)
        {
            gl.InvalidValue($"size is {size}, and must not be negative");
        }
        else if (TryGetMutable(gl, target, out BufferObject? buffer))
        {
            buffer.Specify(gl.Caller, size, data, usage);
        }
    }

    public static void BufferStorage(GlContext gl, GLenum target, nint size, void* data, GLenum flags)
    {
        const GLenum Known = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT_EXT | GL_MAP_COHERENT_BIT_EXT
            | GL_DYNAMIC_STORAGE_BIT_EXT | GL_CLIENT_STORAGE_BIT_EXT;
        bool persists = (flags & GL_MAP_PERSISTENT_BIT_EXT) != 0;
        string? fault = size <= 0 ? $"size is {size}, and must be positive"
            : (flags & ~Known) != 0 ? $"flags has the bits 0x{(uint)(flags & ~Known):X}, which storage does not take"
            : persists && (flags & (GL_MAP_READ_BIT | GL_MAP_WRITE_BIT)) == 0
                ? "GL_MAP_PERSISTENT_BIT_EXT needs GL_MAP_READ_BIT or GL_MAP_WRITE_BIT"
            : !persists && (flags & GL_MAP_COHERENT_BIT_EXT) != 0
                ? "GL_MAP_COHERENT_BIT_EXT needs GL_MAP_PERSISTENT_BIT_EXT"
            : null;
        if (TryGetMutable(gl, target, out BufferObject? buffer) && (fault is null || gl.InvalidValue(fault)))
        {
            buffer.MakeImmutable(gl.Caller, size, data, flags);
        }
    }

    public static void BufferSubData(GlContext gl, GLenum target, nint offset, nint size, void* data)
    {
        if (TryGetBound(gl, target, out BufferObject? buffer) && CheckRange(gl, buffer, offset, size)
            && CheckUnmapped(gl.Errors, buffer)
            && (!buffer.IsImmutable || CheckAllowed(gl, buffer, GL_DYNAMIC_STORAGE_BIT_EXT))
            && size > 0 && data is not null)
        {
            buffer.Write(gl.Caller, offset, new ReadOnlySpan<byte>(data, (int)size));
        }
    }

    public static void CopyBufferSubData(
        GlContext gl, GLenum readTarget, GLenum writeTarget, nint readOffset, nint writeOffset, nint size)
    {
        if (!TryGetBound(gl, readTarget, out BufferObject? source)
            || !TryGetBound(gl, writeTarget, out BufferObject? destination)
            || !CheckUnmapped(gl.Errors, source) || !CheckUnmapped(gl.Errors, destination)
            || !CheckRange(gl, source, readOffset, size) || !CheckRange(gl, destination, writeOffset, size))
        {
            return;
        }

        if (source == destination && Math.Abs(readOffset - writeOffset) < size)
        {
            gl.InvalidValue($"the {size} bytes at {readOffset} and those at {writeOffset} overlap in one buffer");
        }
        else if (size > 0)
        {
            gl.Recorder.Buffers.Copy(source.Gpu!, readOffset, destination.Gpu!, writeOffset, size);
            destination.Written(gl.Caller);
        }
    }

    public static void GetBufferParameteriv(GlContext gl, GLenum target, GLenum pname, int* value)
    {
        if (Parameter(gl, target, pname) is { } result)
        {
            *value = int.CreateSaturating(result);
        }
    }

    public static void GetBufferParameteri64v(GlContext gl, GLenum target, GLenum pname, long* value)
    {
        if (Parameter(gl, target, pname) is { } result)
        {
            *value = result;
        }
    }

    public static bool CheckRange(GlContext gl, BufferObject buffer, long offset, long size) =>
        (offset >= 0 && size >= 0 && size <= buffer.Size - offset)
        || gl.InvalidValue(
            $"{size} bytes at offset {offset} are not inside buffer {buffer.Name}, which has {buffer.Size}");

    /// <summary>Finds the buffer that is bound to a target, or sets the error.</summary>
    public static bool TryGetBound(GlContext gl, GLenum target, [NotNullWhen(true)] out BufferObject? buffer)
    {
        ref BufferObject? point = ref Point(gl, target);
        buffer = Unsafe.IsNullRef(ref point) ? null : point;
        if (buffer is null && !Unsafe.IsNullRef(ref point))
        {
            gl.InvalidOperation($"no buffer is bound to {target.Name()}");
        }

        return buffer is not null;
    }

    public static bool TryGetMutable(GlContext gl, GLenum target, [NotNullWhen(true)] out BufferObject? buffer) =>
        TryGetBound(gl, target, out buffer)
        && (!buffer.IsImmutable || gl.InvalidOperation($"buffer {buffer.Name} has immutable storage"));

    public static bool CheckAllowed(GlContext gl, BufferObject buffer, GLenum flags) =>
        (flags & ~buffer.StorageFlags) == 0 || gl.InvalidOperation(
            $"buffer {buffer.Name} has storage without the flags 0x{(uint)(flags & ~buffer.StorageFlags):X}");

    /// <summary>The binding point of a target, or a null reference after INVALID_ENUM.</summary>
    private static ref BufferObject? Point(GlContext gl, GLenum target)
    {
        ref BufferObject? point =
            ref target == GL_ELEMENT_ARRAY_BUFFER ? ref gl.VertexArrays.Bound.Elements : ref gl.Buffers.Point(target);
        if (Unsafe.IsNullRef(ref point))
        {
            gl.InvalidEnum($"target is {target.Name()}, which is not a buffer target");
        }

        return ref point;
    }

    private static long? Parameter(GlContext gl, GLenum target, GLenum pname)
    {
        if (pname is not (GL_BUFFER_SIZE or GL_BUFFER_USAGE or GL_BUFFER_MAPPED or GL_BUFFER_ACCESS_FLAGS
            or GL_BUFFER_MAP_OFFSET or GL_BUFFER_MAP_LENGTH or GL_BUFFER_ACCESS_OES
            or GL_BUFFER_IMMUTABLE_STORAGE_EXT or GL_BUFFER_STORAGE_FLAGS_EXT))
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a buffer parameter");
            return null;
        }

        return !TryGetBound(gl, target, out BufferObject? buffer) ? null : pname switch
        {
            GL_BUFFER_SIZE => buffer.Size,
            GL_BUFFER_USAGE => (long)buffer.Usage,
            GL_BUFFER_MAPPED => buffer.IsMapped ? 1 : 0,
            GL_BUFFER_ACCESS_FLAGS => (long)buffer.Mapping.Access,
            GL_BUFFER_IMMUTABLE_STORAGE_EXT => buffer.IsImmutable ? 1 : 0,
            GL_BUFFER_STORAGE_FLAGS_EXT => (long)buffer.StorageFlags,
            GL_BUFFER_MAP_OFFSET => buffer.Mapping.Offset,
            GL_BUFFER_MAP_LENGTH => buffer.Mapping.Length,
            _ => (long)GL_WRITE_ONLY_OES,
        };
    }
}
