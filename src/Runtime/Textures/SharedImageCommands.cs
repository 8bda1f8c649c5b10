namespace GlesOnVk.Runtime;

/// <summary>Showing an EGL image in a texture or renderbuffer (OES_EGL_image).</summary>
internal static class SharedImageCommands
{
    public static void EGLImageTargetTexture2D(GlContext gl, GLenum target, nint image)
    {
        if ((target == GL_TEXTURE_2D || TextureTargets.Refuse(gl, target))
            && TryRetain(gl, image, out ImageLevel shared))
        {
            using ImageStore held = shared.Store!;
            Texture texture = gl.Textures.Bound(target);
            if (TextureImage.CheckMutable(gl, texture) &&
                (shared.Format.Aspects != Aspect.Stencil || gl.InvalidOperation($"no texture can be {shared.Format}")))
            {
                texture.Borrow(gl, shared);
            }
        }
    }

    public static void EGLImageTargetRenderbufferStorage(GlContext gl, GLenum target, nint image)
    {
        if (RenderbufferCommands.Bound(gl, target) is { } renderbuffer && TryRetain(gl, image, out ImageLevel shared))
        {
            using ImageStore held = shared.Store!;
            if (shared.Format.IsRenderable
                || gl.InvalidOperation($"the image is {shared.Format}, which is not renderable"))
            {
                renderbuffer.Specify(shared.Format.Name, shared with { IsBorrowed = true });
                gl.Framebuffers.StorageChanged();
            }
        }
    }

    private static bool TryRetain(GlContext gl, nint handle, out ImageLevel image)
    {
        lock (gl.Device.Images)
        {
            image = gl.Device.Images.TryGetValue(handle, out SharedImage? shared) ? shared.Image : default;
            image.Store?.Retain();
        }

        if (image.Store is null)
        {
            return gl.InvalidValue($"0x{handle:X} is not an EGL image of this display");
        }

        gl.StartSharingFromCall();
        return true;
    }
}
