using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Images;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>The colour, depth and stencil buffers of an EGL surface.</summary>
internal sealed class SurfaceImages : IDisposable
{
    private readonly GpuDevice _device;
    private readonly Renderbuffer _color = new(0);
    private readonly Renderbuffer _depthStencil = new(0);
    private ImageStore? _resolved;
    private Texture? _borrower;

    /// <summary><paramref name="depthStencil"/> may be GL_NONE, and <paramref name="samples"/> 0.</summary>
    public SurfaceImages(GpuDevice device, int width, int height, GLenum color, GLenum depthStencil, int samples)
    {
        _device = device;
        _color.Allocate(_device, color, width, height, samples);
        try
        {
            if (depthStencil != GL_NONE)
            {
                _depthStencil.Allocate(_device, depthStencil, width, height, samples);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public int Width => _color.Image.Size.Width;

    public int Height => _color.Image.Size.Height;

    public GpuImage Color => _color.Image.Image;

    /// <summary>Makes a surface's buffers, or none, those of a default framebuffer.</summary>
    public static void Attach(SurfaceImages? surface, Framebuffer framebuffer)
    {
        Aspect aspects = surface?._depthStencil.Image.Format?.Aspects ?? 0;
        framebuffer.Attach(0, new(surface?._color));
        framebuffer.Attach(Framebuffer.DepthPoint, new(aspects.HasFlag(Aspect.Depth) ? surface!._depthStencil : null));
        framebuffer.Attach(
            Framebuffer.StencilPoint, new(aspects.HasFlag(Aspect.Stencil) ? surface!._depthStencil : null));
    }

    /// <summary>The colour buffer with one sample for each pixel, to present.</summary>
    public GpuImage ResolvedColor(ImageTransfers transfers)
    {
        ref readonly ImageLevel color = ref _color.Image;
        if (color.Samples == 0)
        {
            return Color;
        }

        _resolved ??= new ImageStore(_device, color.Format, ImageKind.Flat, color.Size);
        transfers.Resolve(Color, color.Whole, _resolved.Image, color.Whole);
        return _resolved.Image;
    }

    /// <summary>Lends the colour buffer to a 2D texture. False if that is immutable.</summary>
    public bool BindToTexture(Texture texture, ChangeTracker changes, bool withAlpha)
    {
        if (texture.ImmutableLevels > 0)
        {
            return false;
        }

        ImageLevel image = _color.Image;
        if (image.Format.HasAlpha && !withAlpha)
        {
            image = image with { Format = FormatTable.Find(image.Format.Info.IsSrgb ? GL_SRGB8 : GL_RGB8)! };
        }

        image.Store!.IsShared = true;
        texture.Borrow(changes, image);
        GlObject.Assign(ref _borrower, texture);
        return true;
    }

    /// <summary>False once the texture has been deleted or given another image (EGL 1.5 section 3.6.2).</summary>
    public bool IsLent(NameTable<Texture> names) => _borrower is { } texture && texture.Levels[0].IsAt(_color.Image)
        && (texture.Name == 0 || names[texture.Name] == texture);

    public void ReleaseTexture(ChangeTracker changes)
    {
        if (_borrower is not null && _borrower.Levels[0].IsAt(_color.Image))
        {
            _borrower.Borrow(changes, default);
        }

        GlObject.Assign(ref _borrower, null);
    }

    public void Dispose()
    {
        _color.Release();
        _depthStencil.Release();
        _resolved?.Dispose();
    }
}
