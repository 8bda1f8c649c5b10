using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Sharing;

/// <summary>Showing an EGL image in a texture or renderbuffer (OES_EGL_image).</summary>
internal static class SharedImageCommands
{
    public static void EGLImageTargetTexture2D(GlContext gl, GLenum target, nint image)
    {
        if ((target == GL_TEXTURE_2D || TextureTargets.Refuse(gl.Errors, target))
            && TryRetain(gl, image, out ImageLevel shared))
        {
            using ImageStore held = shared.Store!;
            Texture texture = gl.Textures.Bound(target);
            if (TextureImage.CheckMutable(gl.Errors, texture) &&
                (shared.Format.Aspects != Aspect.Stencil || gl.Extensions.Has(ExtensionTable.StencilTextures) ||
                    gl.InvalidOperation($"no texture can be {shared.Format}")))
            {
                texture.Borrow(gl.Changes, shared);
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
                gl.Changes.StorageChanged();
            }
        }
    }

    private static bool TryRetain(GlContext gl, nint handle, out ImageLevel image)
    {
        image = gl.Device.Images.Retain(handle);
        if (image.Store is null)
        {
            return gl.InvalidValue($"0x{handle:X} is not an EGL image of this display");
        }

        gl.StartSharingFromCall();
        return true;
    }
}
