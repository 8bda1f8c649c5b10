using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Runtime.Textures;

namespace GlesOnVk.Egl.Surfaces;

/// <summary>An off-screen surface, whose color buffer can be lent to a texture (EGL 1.5 section 3.6).</summary>
internal sealed class PbufferSurface(DisplayDevice display, EglConfig config, SurfaceRequest request)
    : EglSurface(display, config, request, SizeOf(config, request))
{
    // The context whose texture shows the color buffer.
    private EglContext? _borrower;

    public override int? Query(EGLenum attribute) => attribute switch
    {
        EGL_LARGEST_PBUFFER => Request.TakesLargest ? 1 : 0,
        EGL_MIPMAP_TEXTURE => Request.HasMipmaps ? 1 : 0,
        EGL_MIPMAP_LEVEL => MipmapLevel,
        EGL_TEXTURE_FORMAT => (int)Request.TextureFormat,
        EGL_TEXTURE_TARGET => (int)Request.TextureTarget,
        _ => base.Query(attribute),
    };

    public void RequireTextureFormat()
    {
        if (Request.TextureFormat == EGL_NO_TEXTURE)
        {
            throw new EglException(EGL_BAD_MATCH, "the pbuffer was created without EGL_TEXTURE_FORMAT");
        }
    }

    public void BindToTexture(EglContext context)
    {
        if (IsLent())
        {
            throw new EglException(EGL_BAD_ACCESS, "the pbuffer is already bound to a texture");
        }

        ReleaseTexture();
        context.ThrowIfLost();
        MoveTo(context.Device);
        using (context.Gl.Use())
        {
            Texture texture = context.Gl.Textures.Bound(GL_TEXTURE_2D);
            if (!Images.BindToTexture(texture, context.Gl.Changes, Request.TextureFormat == EGL_TEXTURE_RGBA))
            {
                throw new EglException(EGL_BAD_MATCH, "the bound texture has immutable storage");
            }
        }

        context.Retain();
        _borrower = context;
    }

    public void ReleaseTexture()
    {
        if (_borrower is not { } context)
        {
            return;
        }

        _borrower = null;
        using (context.UseFromAnyThread())
        {
            Images.ReleaseTexture(context.Gl.Changes);
        }

        context.Release();
    }

    protected override void LeaveDevice()
    {
        ReleaseTexture();
        base.LeaveDevice();
    }

    private bool IsLent()
    {
        if (_borrower is not { } context)
        {
            return false;
        }

        using (context.UseFromAnyThread())
        {
            return Images.IsLent(context.Gl.Shared.Textures);
        }
    }

    private static (int Width, int Height) SizeOf(EglConfig config, SurfaceRequest request) =>
        request.TakesLargest || Math.Max(request.Width, request.Height) <= config.MaxSize
            ? (Math.Min(request.Width, config.MaxSize), Math.Min(request.Height, config.MaxSize))
            : throw new EglException(
                EGL_BAD_ALLOC, $"{request.Width} x {request.Height} is above the limit of {config.MaxSize} a side");
}
