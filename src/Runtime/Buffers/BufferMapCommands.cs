using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.Buffers.BufferCommands;

namespace GlesOnVk.Runtime.Buffers;

/// <summary>Mapping buffers (ES 3.0 section 2.10.3, OES_mapbuffer).</summary>
internal static unsafe class BufferMapCommands
{
    private const GLenum WriteOnlyBits =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
    private const GLenum StorageBits =
        GL_MAP_READ_BIT | GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT_EXT | GL_MAP_COHERENT_BIT_EXT;

    private const GLenum AllBits = StorageBits | GL_MAP_FLUSH_EXPLICIT_BIT | WriteOnlyBits;

    public static void* MapBufferRange(GlContext gl, GLenum target, nint offset, nint length, GLenum access) =>
        TryGetBound(gl, target, out BufferObject? buffer)
        && CheckRange(gl, buffer, offset, length) && CheckAccess(gl, access)
        && (length > 0 || gl.InvalidOperation("length is 0"))
        && CheckMappable(gl, buffer, access)
            ? buffer.Map(gl.Caller, offset, length, access)
            : null;

    public static void* MapBuffer(GlContext gl, GLenum target, GLenum access) =>
        (access == GL_WRITE_ONLY_OES || gl.InvalidEnum($"access is {access.Name()}, and must be GL_WRITE_ONLY_OES"))
        && TryGetBound(gl, target, out BufferObject? buffer)
        && CheckMappable(gl, buffer, buffer.IsImmutable ? GL_MAP_WRITE_BIT : 0)
            ? buffer.Map(gl.Caller, 0, buffer.Size, GL_MAP_WRITE_BIT)
            : null;

    public static bool UnmapBuffer(GlContext gl, GLenum target)
    {
        if (!TryGetBound(gl, target, out BufferObject? buffer) || !CheckMapped(gl, buffer))
        {
            return false;
        }

        buffer.Unmap(gl.Caller);
        return true;
    }

    public static void FlushMappedBufferRange(GlContext gl, GLenum target, nint offset, nint length)
    {
        if (!TryGetBound(gl, target, out BufferObject? buffer) || !CheckMapped(gl, buffer))
        {
            return;
        }

        if ((buffer.Mapping.Access & GL_MAP_FLUSH_EXPLICIT_BIT) == 0)
        {
            gl.InvalidOperation($"buffer {buffer.Name} was mapped without GL_MAP_FLUSH_EXPLICIT_BIT");
        }
        else if (offset < 0 || length < 0 || length > buffer.Mapping.Length - offset)
        {
            gl.InvalidValue(
                $"{length} bytes at offset {offset} are not inside the {buffer.Mapping.Length} that are mapped");
        }
        else
        {
            buffer.FlushMapped(offset, length);
        }
    }

    public static void GetBufferPointerv(GlContext gl, GLenum target, GLenum pname, void** pointer)
    {
        if (pname != GL_BUFFER_MAP_POINTER)
        {
            gl.InvalidEnum($"pname is {pname.Name()}, and must be GL_BUFFER_MAP_POINTER");
        }
        else if (TryGetBound(gl, target, out BufferObject? buffer))
        {
            *pointer = (void*)buffer.Mapping.Pointer;
        }
    }

    private static bool CheckMappable(GlContext gl, BufferObject buffer, GLenum access) =>
        (!buffer.IsMapped || gl.InvalidOperation($"buffer {buffer.Name} is mapped"))
        && CheckAllowed(gl, buffer, access & StorageBits);

    private static bool CheckMapped(GlContext gl, BufferObject buffer) =>
        buffer.IsMapped || gl.InvalidOperation($"buffer {buffer.Name} is not mapped");

    private static bool CheckAccess(GlContext gl, GLenum access)
    {
        if ((access & ~AllBits) != 0)
        {
            return gl.InvalidValue($"access is 0x{(uint)access:X}, which has bits that are not GL_MAP_ bits");
        }

        if ((access & (GL_MAP_READ_BIT | GL_MAP_WRITE_BIT)) == 0)
        {
            return gl.InvalidOperation("access has neither GL_MAP_READ_BIT nor GL_MAP_WRITE_BIT");
        }

        if ((access & GL_MAP_READ_BIT) != 0 && (access & WriteOnlyBits) != 0)
        {
            return gl.InvalidOperation("a mapping for reading can be neither invalidating nor unsynchronized");
        }

        return (access & (GL_MAP_FLUSH_EXPLICIT_BIT | GL_MAP_WRITE_BIT)) != GL_MAP_FLUSH_EXPLICIT_BIT
            || gl.InvalidOperation("GL_MAP_FLUSH_EXPLICIT_BIT needs GL_MAP_WRITE_BIT");
    }
}
