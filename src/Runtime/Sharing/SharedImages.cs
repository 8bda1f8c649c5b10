using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Sharing;

/// <summary>Why an EGL image cannot be made, as EGL's errors tell the causes apart.</summary>
internal enum SharedImageError
{
    None,
    BadParameter,
    BadMatch,
    BadAccess,
}

/// <summary>
/// The texels behind a display's EGL images (EGL 1.5 section 3.9), by handle. They outlive an EGL image while a GL
/// object shows them. Any thread may use it.
/// </summary>
internal sealed class SharedImages(bool offersImageUnits)
{
    private readonly Dictionary<nint, ImageLevel> _images = [];

    public SharedImageError AddRenderbuffer(nint handle, Caller caller, Renderbuffer? renderbuffer)
    {
        if (renderbuffer?.Image is not { Store: not null, Samples: 0 } image)
        {
            return SharedImageError.BadParameter;
        }

        if (HasToMove(image))
        {
            image.Store.MoveFor(caller, ShaderAccess.Reinterpreted);
            caller.Changes.StorageChanged();
        }

        return Add(handle, image);
    }

    public SharedImageError AddTexture(
        nint handle, Caller caller, GLenum target, Texture? texture, int level, int slice)
    {
        (ImageKind kind, int face) = TextureTargets.ImageOf(target)!.Value;
        if (texture?.Kind != kind)
        {
            return SharedImageError.BadParameter;
        }

        if (texture.IsMipmapComplete)
        {
            // Later, gathering would move the level away from its siblings.
            texture.Gather(caller, texture.LastLevel, lastKept: texture.LastLevel);
        }
        else if (!texture.IsBaseComplete || (texture.Sampler.UsesMipmaps && (level != 0 || HasMipmaps(texture))))
        {
            return SharedImageError.BadParameter;
        }

        if (level < 0 || texture.Levels[level, face] is not { Store: not null } image)
        {
            return SharedImageError.BadMatch;
        }

        if (HasToMove(image))
        {
            texture.Allow(caller, image.Store, ShaderAccess.Reinterpreted);
        }

        slice = kind == ImageKind.Volume ? slice : 0;
        return (uint)slice < image.Size.Depth ? Add(handle, image.Slice(slice)) : SharedImageError.BadParameter;
    }

    /// <summary>The image of a handle, whose store the caller then holds; unspecified if there is none.</summary>
    public ImageLevel Retain(nint handle)
    {
        lock (_images)
        {
            ImageLevel image = _images.GetValueOrDefault(handle);
            image.Store?.Retain();
            return image;
        }
    }

    public void Remove(nint handle)
    {
        ImageLevel image;
        lock (_images)
        {
            _images.Remove(handle, out image);
        }

        image.Store?.Dispose();
    }

    private static bool HasMipmaps(Texture texture)
    {
        bool hasMipmaps = false;
        foreach (ref readonly ImageLevel image in texture.Levels.All[texture.Levels.Faces..])
        {
            hasMipmaps |= image.IsSpecified;
        }

        return hasMipmaps;
    }

    // Later, when an image unit wants it, it could not move away from under its siblings.
    private bool HasToMove(in ImageLevel image) =>
        offersImageUnits && !image.Store!.IsShared && ImageUnitFormats.Has(image.Format.Name);

    private SharedImageError Add(nint handle, in ImageLevel image)
    {
        lock (_images)
        {
            bool isSibling = image.IsBorrowed;
            foreach (ImageLevel other in _images.Values)
            {
                isSibling |= other.IsAt(image);
            }

            if (isSibling)
            {
                return SharedImageError.BadAccess;
            }

            _images.Add(handle, image);
        }

        image.Store!.IsShared = true;
        image.Store.Retain();
        return SharedImageError.None;
    }
}
