using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Sharing;

/// <summary>Showing an EGL image in a texture or renderbuffer (OES_EGL_image, EXT_EGL_image_storage).</summary>
internal static unsafe class SharedImageCommands
{
    public static void EGLImageTargetTexture2D(GlContext gl, GLenum target, nint image)
    {
        if (target is GL_TEXTURE_2D or GL_TEXTURE_EXTERNAL_OES || TextureTargets.Refuse(gl.Errors, target))
        {
            Show(gl, gl.Textures.Bound(target), image, isImmutable: false);
        }
    }

    public static void EGLImageTargetTexStorage(GlContext gl, GLenum target, nint image, int* attributes)
    {
        if (gl.Textures.TryGetBound(target, out Texture? texture)
            && (attributes is null || *attributes == 0 || gl.InvalidValue("attrib_list must be null or empty"))
            && (texture.Kind.Shape() == ImageKind.Flat
                || gl.InvalidOperation($"an EGL image is one flat image, and the target is {target.Name()}"))
            && (texture.Name != 0 || gl.InvalidOperation($"the default texture is bound to {target.Name()}")))
        {
            Show(gl, texture, image, isImmutable: true);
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

    private static void Show(GlContext gl, Texture texture, nint image, bool isImmutable)
    {
        if (!TryRetain(gl, image, out ImageLevel shared))
        {
            return;
        }

        using ImageStore held = shared.Store!;
        bool fits = texture.Kind == ImageKind.External
            ? shared.Format is { IsColor: true, IsInteger: false }
            : shared.Format.Aspects != Aspect.Stencil || gl.Extensions.Has(ExtensionTable.StencilTextures);
        if (TextureImage.CheckMutable(gl.Errors, texture)
            && (fits || gl.InvalidOperation($"no texture of this target can be {shared.Format}")))
        {
            texture.Borrow(gl.Changes, shared, isImmutable);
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
