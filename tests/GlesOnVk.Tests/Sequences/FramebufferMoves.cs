using static GlesOnVk.Tests.Sequences.TextureMoves;

namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Makes framebuffers that are likely to be complete, and moves pixels into, out of and between them.
/// </summary>
internal sealed class FramebufferMoves(Dice dice, Caller caller) : Moves(dice, caller)
{
    private readonly TextureMoves _textures = new(dice, caller);

    public override (int Weight, Action Move)[] All =>
        [(5, () => MakeFramebuffer(GL_FRAMEBUFFER)), (10, Clear), (10, Blit), (10, Copy), (8, Read)];

    private void MakeFramebuffer(GLenum target)
    {
        long framebuffer = Name();
        Sometimes(80, "glDeleteFramebuffers", 1, new[] { framebuffer });
        Call("glBindFramebuffer", target, framebuffer);
        int samples = Dice.Percent(15) ? 4 : 0;
        int colors = Dice.Of(0, 1, 1, 1, 1, 1, 2, 2);
        for (uint i = 0; i < colors; i++)
        {
            Attach(target, GL_COLOR_ATTACHMENT0 + i, Dice.Percent(30) ? Colors[0] : Dice.Of(Colors), samples);
        }

        if (Dice.Percent(50))
        {
            TextureKind depth = Dice.Of(Depths);
            GLenum attachment = depth.Format == GL_DEPTH_STENCIL
                ? Dice.Of(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT)
                : GL_DEPTH_ATTACHMENT;
            Attach(target, attachment, depth, samples);
        }

        Sometimes(50, "glDrawBuffers", 2, new[] { Dice.Of(GL_COLOR_ATTACHMENT0, GL_NONE), GL_COLOR_ATTACHMENT1 });
        Sometimes(50, "glClear");
    }

    private void Attach(GLenum target, GLenum attachment, TextureKind kind, int samples)
    {
        if (samples > 0 || Dice.Percent(40))
        {
            long renderbuffer = Name();
            Call("glBindRenderbuffer", GL_RENDERBUFFER, renderbuffer);
            Call("glRenderbufferStorageMultisample", GL_RENDERBUFFER, samples, kind.Internal, 16, Dice.Of(16, 9));
            Call("glFramebufferRenderbuffer", target, attachment, GL_RENDERBUFFER, renderbuffer);
            return;
        }

        long texture = _textures.MakeTexture(kind);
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
        bool isComplete = BindCompleteFramebuffer(target);
        for (int tries = 0; tries < 2 && !isComplete; tries++)
        {
            MakeFramebuffer(target);
            isComplete = Call("glCheckFramebufferStatus", target) == (long)GL_FRAMEBUFFER_COMPLETE;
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
        long texture = Dice.Percent(60) ? _textures.MakeTexture(Dice.Of(Colors)) : Name();
        UseFramebuffer(GL_READ_FRAMEBUFFER);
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
}
