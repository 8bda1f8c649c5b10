using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>The layout of pixels in the application's memory (ES 3.0 section 3.7.1).</summary>
internal static class PixelStoreCommands
{
    public static void PixelStorei(GlContext gl, GLenum pname, int param)
    {
        ref int parameter = ref Find(gl, pname);
        if (Unsafe.IsNullRef(ref parameter))
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a pixel storage parameter");
        }
        else if (pname is GL_PACK_ALIGNMENT or GL_UNPACK_ALIGNMENT && param is not (1 or 2 or 4 or 8))
        {
            gl.InvalidValue($"{pname.Name()} is {param}, and must be 1, 2, 4 or 8");
        }
        else if (param < 0 && pname != GL_PACK_REVERSE_ROW_ORDER_ANGLE)
        {
            gl.InvalidValue($"{pname.Name()} is {param}, and must not be negative");
        }
        else
        {
            parameter = param;
        }
    }

    private static ref int Find(GlContext gl, GLenum pname)
    {
        switch (pname)
        {
            case GL_PACK_ALIGNMENT: return ref gl.Pixels.Pack.Alignment;
            case GL_PACK_ROW_LENGTH: return ref gl.Pixels.Pack.RowLength;
            case GL_PACK_SKIP_PIXELS: return ref gl.Pixels.Pack.SkipPixels;
            case GL_PACK_SKIP_ROWS: return ref gl.Pixels.Pack.SkipRows;
            case GL_PACK_REVERSE_ROW_ORDER_ANGLE:
                return ref gl.Pixels.Pack.ReversesRows;
            case GL_UNPACK_ALIGNMENT: return ref gl.Pixels.Unpack.Alignment;
            case GL_UNPACK_ROW_LENGTH: return ref gl.Pixels.Unpack.RowLength;
            case GL_UNPACK_IMAGE_HEIGHT: return ref gl.Pixels.Unpack.ImageHeight;
            case GL_UNPACK_SKIP_PIXELS: return ref gl.Pixels.Unpack.SkipPixels;
            case GL_UNPACK_SKIP_ROWS: return ref gl.Pixels.Unpack.SkipRows;
            case GL_UNPACK_SKIP_IMAGES: return ref gl.Pixels.Unpack.SkipImages;
            default: return ref Unsafe.NullRef<int>();
        }
    }
}
