using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Attaching buffers to buffer textures (ES 3.2 section 8.9).</summary>
internal static class BufferTextureCommands
{
    public static void TexBuffer(GlContext gl, GLenum target, GLenum internalformat, uint buffer)
    {
        if (Find(gl, target, internalformat, buffer) is var (format, found))
        {
            Attach(gl, format, found, 0, 0);
        }
    }

    public static void TexBufferRange(
        GlContext gl, GLenum target, GLenum internalformat, uint buffer, nint offset, nint size)
    {
        if (Find(gl, target, internalformat, buffer) is var (format, found)
            && (found is null || CheckRange(gl, found, offset, size)))
        {
            Attach(gl, format, found, offset, size);
        }
    }

    private static (InternalFormat Format, BufferObject? Buffer)? Find(
        GlContext gl, GLenum target, GLenum internalformat, uint name)
    {
        (InternalFormat? format, BufferObject? buffer) =
            (BufferFormats.Find(gl.Gpu, internalformat), gl.Shared.Buffers[name]);
        return (target == GL_TEXTURE_BUFFER || TextureTargets.Refuse(gl.Errors, target))
            && (format is not null
                || gl.InvalidEnum($"internalformat is {internalformat.Name()}, which no buffer texture can have"))
            && (name == 0 || buffer is not null || gl.InvalidOperation($"{name} is not the name of a buffer"))
            ? (format!, buffer)
            : null;
    }

    private static bool CheckRange(GlContext gl, BufferObject buffer, long offset, long size) =>
        (size > 0 || gl.InvalidValue($"size is {size}, and must be at least 1"))
        && BufferCommands.CheckRange(gl, buffer, offset, size)
        && (offset % gl.Limits.TextureBufferOffsetAlignment == 0 || gl.InvalidValue(
            $"offset is {offset}, and must be a multiple of {gl.Limits.TextureBufferOffsetAlignment}"));

    private static void Attach(GlContext gl, InternalFormat format, BufferObject? buffer, long offset, long size)
    {
        Texture texture = gl.Textures.Bound(GL_TEXTURE_BUFFER);
        texture.Texels!.Attach(gl.Limits, format, buffer, offset, size);
        texture.Changed(gl.Changes);
    }
}
