namespace GlesOnVk.Tests.Sequences;

/// <summary>Makes textures and framebuffers that are likely to be complete, and moves pixels between them.</summary>
internal sealed class ImageMoves(Dice dice, Caller caller) : Moves(dice, caller)
{
    private static readonly (GLenum Internal, GLenum Format, GLenum Type)[] Colors =
    [
        (GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE), (GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE),
        (GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE), (GL_R8, GL_RED, GL_UNSIGNED_BYTE),
        (GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5),
        (GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4), (GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE),
        (GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV), (GL_RGBA16F, GL_RGBA, GL_FLOAT),
        (GL_RG32F, GL_RG, GL_FLOAT), (GL_R11F_G11F_B10F, GL_RGB, GL_HALF_FLOAT), (GL_RGB9_E5, GL_RGB, GL_FLOAT),
        (GL_RGBA8UI, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE), (GL_RG32I, GL_RG_INTEGER, GL_INT),
        (GL_RGB16I, GL_RGB_INTEGER, GL_SHORT), (GL_RGB8_SNORM, GL_RGB, GL_BYTE),
        (GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE), (GL_ALPHA, GL_ALPHA, GL_UNSIGNED_BYTE),
        (GL_BGRA_EXT, GL_BGRA_EXT, GL_UNSIGNED_BYTE),
    ];

    private static readonly (GLenum Internal, GLenum Format, GLenum Type)[] Depths =
    [
        (GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT),
        (GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT),
        (GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT),
        (GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8),
        (GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV),
    ];

    public override (int Weight, Action Move)[] All =>
    [
        (20, () => MakeTexture(Dice.Percent(80) ? Dice.Of(Colors) : Dice.Of(Depths))),
        (5, MakeCompressedTexture), (8, () => MakeFramebuffer(GL_FRAMEBUFFER)), (10, Clear), (10, Blit), (10, Copy),
        (8, Read), (3, ShareImage),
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

    private long MakeTexture((GLenum Internal, GLenum Format, GLenum Type) kind)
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
        return texture;
    }

    private void MakeCompressedTexture()
    {
        bool isLayered = TargetOf(BindTexture()) == GL_TEXTURE_2D_ARRAY;
        (GLenum format, int blockBytes) = Dice.Of(
            (GL_COMPRESSED_RGB8_ETC2, 8), (GL_COMPRESSED_RGBA8_ETC2_EAC, 16), (GL_COMPRESSED_SIGNED_R11_EAC, 8),
            (GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8), (GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16));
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

    private void MakeFramebuffer(GLenum target)
    {
        long framebuffer = Name();
        Sometimes(80, "glDeleteFramebuffers", 1, new[] { framebuffer });
        Call("glBindFramebuffer", target, framebuffer);
        int samples = Dice.Of(0, 0, 0, 4);
        int colors = Dice.Of(0, 1, 1, 1, 2);
        for (uint i = 0; i < colors; i++)
        {
            Attach(target, GL_COLOR_ATTACHMENT0 + i, Dice.Percent(30) ? Colors[0] : Dice.Of(Colors), samples);
        }

        if (Dice.Percent(50))
        {
            (GLenum Internal, GLenum Format, GLenum Type) depth = Dice.Of(Depths);
            GLenum attachment = depth.Format == GL_DEPTH_STENCIL
                ? Dice.Of(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT)
                : GL_DEPTH_ATTACHMENT;
            Attach(target, attachment, depth, samples);
        }

        Sometimes(50, "glDrawBuffers", 2, new[] { Dice.Of(GL_COLOR_ATTACHMENT0, GL_NONE), GL_COLOR_ATTACHMENT1 });
        Sometimes(50, "glClear");
    }

    private void Attach(
        GLenum target, GLenum attachment, (GLenum Internal, GLenum Format, GLenum Type) kind, int samples)
    {
        if (samples > 0 || Dice.Percent(30))
        {
            long renderbuffer = Name();
            Call("glBindRenderbuffer", GL_RENDERBUFFER, renderbuffer);
            Call("glRenderbufferStorageMultisample", GL_RENDERBUFFER, samples, kind.Internal, 16, Dice.Of(16, 9));
            Call("glFramebufferRenderbuffer", target, attachment, GL_RENDERBUFFER, renderbuffer);
            return;
        }

        long texture = MakeTexture(kind);
        int level = Dice.Percent(15) ? 1 : 0;
        _ = TargetOf(texture) switch
        {
            GL_TEXTURE_2D => Call("glFramebufferTexture2D", target, attachment, GL_TEXTURE_2D, texture, level),
            GL_TEXTURE_CUBE_MAP => Call(
                "glFramebufferTexture2D", target, attachment, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, texture, level),
            _ => Call("glFramebufferTextureLayer", target, attachment, texture, level),
        };
    }

    private void UseFramebuffer(GLenum target)
    {
        if (!BindCompleteFramebuffer(target))
        {
            MakeFramebuffer(target);
        }
    }

    private void Blit()
    {
        UseFramebuffer(GL_DRAW_FRAMEBUFFER);
        UseFramebuffer(GL_READ_FRAMEBUFFER);
        foreach (GLenum mask in new[] { GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT })
        {
            Sometimes(50, "glBlitFramebuffer", 0, 0, 16, 16, 0, 0, 16, 16, mask, GL_NEAREST);
            Sometimes(50, "glBlitFramebuffer", Any, Any, Any, Any, Any, Any, Any, Any, mask);
        }
    }

    private void Clear()
    {
        UseFramebuffer(GL_DRAW_FRAMEBUFFER);
        Sometimes(70, "glDisable", GL_RASTERIZER_DISCARD);
        Sometimes(50, "glClear");
        Sometimes(50, Dice.Of("glClearBufferfv", "glClearBufferiv", "glClearBufferuiv"), GL_COLOR, Dice.Below(2));
        Sometimes(30, "glClearBufferfi", GL_DEPTH_STENCIL, 0);
        Sometimes(30, Dice.Of("glInvalidateFramebuffer", "glInvalidateSubFramebuffer"), GL_DRAW_FRAMEBUFFER);
    }

    private void Copy()
    {
        UseFramebuffer(GL_READ_FRAMEBUFFER);
        long texture = Name();
        GLenum target = TargetOf(texture);
        GLenum face = target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target;
        Call("glBindTexture", target, texture);
        if (target is GL_TEXTURE_3D or GL_TEXTURE_2D_ARRAY)
        {
            Call("glCopyTexSubImage3D", target, 0, Any, Any, Any, Any, Any, Dice.Below(6), Dice.Below(6));
            return;
        }

        GLenum format = Dice.Of(GL_LUMINANCE, GL_ALPHA, GL_RGB, GL_RGBA, Dice.Of(Colors).Internal);
        Sometimes(70, "glCopyTexImage2D", face, Any, format, Any, Any, 16, 16);
        Call("glCopyTexSubImage2D", face, 0, Any, Any, Any, Any, Dice.Below(12), Dice.Below(12));
    }

    private void Read()
    {
        UseFramebuffer(GL_READ_FRAMEBUFFER);
        Call("glBindBuffer", GL_PIXEL_PACK_BUFFER, Dice.Of(0, Name()));
        glGetIntegerv(GL_IMPLEMENTATION_COLOR_READ_FORMAT, out int format);
        glGetIntegerv(GL_IMPLEMENTATION_COLOR_READ_TYPE, out int type);
        glGetError();
        string read = Dice.Of("glReadPixels", "glReadnPixelsKHR", "glReadnPixelsEXT");
        Call(read, Any, Any, Dice.Below(20), Any, format, type);
        Call("glReadPixels", Any, Any, Any, Any, GL_RGBA, GL_UNSIGNED_BYTE);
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
