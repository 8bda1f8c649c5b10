namespace GlesOnVk.Tests.Sequences;

/// <summary>An internal format, and a format and type that it can be filled from.</summary>
internal readonly record struct TextureKind(GLenum Internal, GLenum Format, GLenum Type);

/// <summary>Makes textures that are likely to be complete.</summary>
internal sealed class TextureMoves(Dice dice, Caller caller) : Moves(dice, caller)
{
    public static readonly TextureKind[] Colors =
    [
        new(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE), new(GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE),
        new(GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE), new(GL_R8, GL_RED, GL_UNSIGNED_BYTE),
        new(GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5),
        new(GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4), new(GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE),
        new(GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV), new(GL_RGBA16F, GL_RGBA, GL_FLOAT),
        new(GL_RG32F, GL_RG, GL_FLOAT), new(GL_R11F_G11F_B10F, GL_RGB, GL_HALF_FLOAT),
        new(GL_RGB9_E5, GL_RGB, GL_FLOAT),
        new(GL_RGBA8UI, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE), new(GL_RG32I, GL_RG_INTEGER, GL_INT),
        new(GL_RGB16I, GL_RGB_INTEGER, GL_SHORT), new(GL_RGB8_SNORM, GL_RGB, GL_BYTE),
        new(GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE), new(GL_ALPHA, GL_ALPHA, GL_UNSIGNED_BYTE),
        new(GL_BGRA_EXT, GL_BGRA_EXT, GL_UNSIGNED_BYTE),
    ];

    public static readonly TextureKind[] Depths =
    [
        new(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT),
        new(GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT),
        new(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT),
        new(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8),
        new(GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV),
        new(GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE),
    ];

    public override (int Weight, Action Move)[] All =>
    [
        (20, () => MakeTexture(Dice.Percent(80) ? Dice.Of(Colors) : Dice.Of(Depths))),
        (5, MakeCompressedTexture), (3, ShareImage),
    ];

    /// <summary>Each name keeps to one target, or most binds would fail.</summary>
    public static GLenum TargetOf(long texture) =>
        texture switch { 1 => GL_TEXTURE_CUBE_MAP, 2 => GL_TEXTURE_3D, 3 => GL_TEXTURE_2D_ARRAY, _ => GL_TEXTURE_2D };

    private long BindTexture()
    {
        long texture = Name();
        Sometimes(70, "glDeleteTextures", 1, new[] { texture });
        Call("glBindTexture", TargetOf(texture), texture);
        Sometimes(90, "glBindBuffer", GL_PIXEL_UNPACK_BUFFER, 0);
        return texture;
    }

    public long MakeTexture(TextureKind kind)
    {
        long texture = BindTexture();
        GLenum target = TargetOf(texture);
        int size = Dice.Of(16, 16, 1, 5, 32);
        bool isFlat = target is GL_TEXTURE_2D or GL_TEXTURE_CUBE_MAP;
        GLenum first = target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target;
        if (Dice.Percent(30))
        {
            Call(isFlat ? "glTexStorage2D" : "glTexStorage3D", target, Any, kind.Internal, size, size);
        }

        for (int level = Dice.Of(0, 0, 1, 2); level >= 0; level--)
        {
            int extent = Math.Max(1, size >> level);
            for (uint face = 0; face < (target == GL_TEXTURE_CUBE_MAP ? 6 : 1); face++)
            {
                _ = isFlat
                    ? Call(
                        "glTexImage2D", first + face, level, kind.Internal, extent, extent, 0, kind.Format, kind.Type)
                    : Call("glTexImage3D", target, level, kind.Internal, extent, extent, 4, 0, kind.Format, kind.Type);
            }
        }

        int part = Dice.Below(size + 1);
        Sometimes(20, "glBindBuffer", GL_PIXEL_UNPACK_BUFFER);
        _ = isFlat
            ? Call("glTexSubImage2D", first, 0, Any, Any, part, part, kind.Format, kind.Type)
            : Call("glTexSubImage3D", target, 0, Any, Any, Any, part, part, 1, kind.Format, kind.Type);
        Sometimes(30, "glGenerateMipmap", target);
        Sometimes(70, "glTexParameteri", target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        Sometimes(50, "glTexParameteri", target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        Sometimes(10, "glTexParameteri", target, Dice.Of(GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL), Dice.Below(4));
        Sometimes(10, "glTexParameteri", target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        Sometimes(15, "glTexParameteri", target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
        Sometimes(15, Dice.Of("glTexParameterfv", "glTexParameterIiv"), target, GL_TEXTURE_BORDER_COLOR);
        return texture;
    }

    private void MakeCompressedTexture()
    {
        bool isLayered = TargetOf(BindTexture()) == GL_TEXTURE_2D_ARRAY;
        (GLenum format, int blockBytes) = Dice.Of(
            (GL_COMPRESSED_RGB8_ETC2, 8), (GL_COMPRESSED_RGBA8_ETC2_EAC, 16), (GL_COMPRESSED_SIGNED_R11_EAC, 8),
            (GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8), (GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16),
            (GL_COMPRESSED_RGBA_ASTC_4x4, 16), (GL_COMPRESSED_SRGB8_ALPHA8_ASTC_4x4, 16));
        int size = Dice.Of(1, 6, 8, 16);
        int bytes = (size + 3) / 4 * ((size + 3) / 4) * blockBytes;
        if (isLayered)
        {
            Call("glCompressedTexImage3D", GL_TEXTURE_2D_ARRAY, Any, format, size, size, 2, 0, 2 * bytes);
            Call("glCompressedTexSubImage3D", GL_TEXTURE_2D_ARRAY, 0, Any, 4, Any, 4, 4, 1, format, blockBytes);
        }
        else
        {
            Call("glCompressedTexImage2D", GL_TEXTURE_2D, Any, format, size, size, 0, bytes);
            Call("glCompressedTexSubImage2D", GL_TEXTURE_2D, 0, Any, 4, 4, 4, format, blockBytes);
        }
    }

    private void ShareImage()
    {
        long texture = MakeTexture(Dice.Of(Colors));
        EGLenum target = TargetOf(texture) switch
        {
            GL_TEXTURE_CUBE_MAP => EGLenum.EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_Y,
            GL_TEXTURE_3D => EGLenum.EGL_GL_TEXTURE_3D,
            _ => Dice.Of(EGLenum.EGL_GL_TEXTURE_2D, EGLenum.EGL_GL_RENDERBUFFER),
        };
        long image = Call("eglCreateImage", Any, EGL.eglGetCurrentContext(), target, texture, 0);
        BindTexture();
        Call("glEGLImageTargetTexture2DOES", GL_TEXTURE_2D, image);
        Sometimes(50, "glEGLImageTargetRenderbufferStorageOES", GL_RENDERBUFFER, image);
        Sometimes(70, "eglDestroyImage", Any, image);
    }
}
