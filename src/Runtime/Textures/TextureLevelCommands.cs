using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Asking about one image of a texture (ES 3.1 section 8.10.3).</summary>
internal static unsafe class TextureLevelCommands
{
    private const int SharedExponentBits = 5;

    public static void GetTexLevelParameteriv(GlContext gl, GLenum target, int level, GLenum pname, int* value)
    {
        if (Find(gl, target, level, pname) is { } found)
        {
            *value = found;
        }
    }

    public static void GetTexLevelParameterfv(GlContext gl, GLenum target, int level, GLenum pname, float* value)
    {
        if (Find(gl, target, level, pname) is { } found)
        {
            *value = found;
        }
    }

    private static int? Find(GlContext gl, GLenum target, int level, GLenum pname)
    {
        if (gl.Textures.ImageOf(target) is not var (kind, face))
        {
            TextureTargets.Refuse(gl.Errors, target);
            return null;
        }

        if (!TextureTargets.CheckLevel(gl.Errors, gl.Limits, kind, level))
        {
            return null;
        }

        Texture texture = gl.Textures.At(gl.Textures.Active, kind);
        ImageLevel image = texture.Texels is { Buffer: not null } texels
            ? new(texels.Format, new(texels.Count, 1))
            : texture.Levels[level, face];
        int? found = Read(gl, texture, image, pname);
        if (found is null)
        {
            gl.InvalidEnum($"pname is {pname.Name()}, which is not a parameter of texture images");
        }

        return found;
    }

    private static int? Read(GlContext gl, Texture texture, in ImageLevel image, GLenum pname)
    {
        InternalFormat? format = image.IsSpecified ? image.Format : null;
        ComponentBits bits = format?.BitsOn(gl.Gpu) ?? default;
        int TypeOf(int size) => (int)(size > 0 ? format!.ComponentType : GL_NONE);
        return pname switch
        {
            GL_TEXTURE_WIDTH => image.Size.Width,
            GL_TEXTURE_HEIGHT => image.Size.Height,
            GL_TEXTURE_DEPTH => image.Size.Depth,
            GL_TEXTURE_SAMPLES => image.Samples,
            GL_TEXTURE_FIXED_SAMPLE_LOCATIONS => texture.HasFixedSampleLocations ? 1 : 0,
            GL_TEXTURE_INTERNAL_FORMAT => (int)(texture.Texels?.Format.Name ?? NameAsGiven(image)),
            GL_TEXTURE_COMPRESSED => format is { Info.IsCompressed: true } ? 1 : 0,
            GL_TEXTURE_RED_SIZE => bits.Red,
            GL_TEXTURE_GREEN_SIZE => bits.Green,
            GL_TEXTURE_BLUE_SIZE => bits.Blue,
            GL_TEXTURE_ALPHA_SIZE => bits.Alpha,
            GL_TEXTURE_DEPTH_SIZE => bits.Depth,
            GL_TEXTURE_STENCIL_SIZE => bits.Stencil,
            GL_TEXTURE_SHARED_SIZE => format?.Name == GL_RGB9_E5 ? SharedExponentBits : 0,
            GL_TEXTURE_RED_TYPE => TypeOf(bits.Red),
            GL_TEXTURE_GREEN_TYPE => TypeOf(bits.Green),
            GL_TEXTURE_BLUE_TYPE => TypeOf(bits.Blue),
            GL_TEXTURE_ALPHA_TYPE => TypeOf(bits.Alpha),
            GL_TEXTURE_DEPTH_TYPE => TypeOf(bits.Depth),
            _ => gl.Extensions.Has(ExtensionTable.TextureBuffer) ? ReadRange(texture.Texels, pname) : null,
        };
    }

    private static int? ReadRange(BufferTexels? texels, GLenum pname) => pname switch
    {
        GL_TEXTURE_BUFFER_DATA_STORE_BINDING => (int)(texels?.Buffer?.Name ?? 0),
        GL_TEXTURE_BUFFER_OFFSET => (int)(texels?.Offset ?? 0),
        GL_TEXTURE_BUFFER_SIZE => (int)(texels?.Size ?? 0),
        _ => null,
    };

    private static GLenum NameAsGiven(in ImageLevel image) =>
        !image.IsSpecified ? GL_RGBA
        : !image.IsUnsized ? image.Format.Name
        : !image.Format.Info.IsSrgb ? image.Format.Native.Format
        : image.Format.HasAlpha ? GL_SRGB_ALPHA_EXT
        : GL_SRGB_EXT;
}
