namespace GlesOnVk.Runtime;

/// <summary>Why an EGL image cannot be made, as EGL's errors tell the causes apart.</summary>
internal enum SharedImageError
{
    None,
    BadParameter,
    BadMatch,
    BadAccess,
}

/// <summary>
/// The texels behind an EGL image (EGL 1.5 section 3.9). They outlive it while a GL object shows them.
/// </summary>
internal sealed class SharedImage : IDisposable
{
    private SharedImage(in ImageLevel image)
    {
        Image = image;
        image.Store!.IsShared = true;
        image.Store.Retain();
    }

    public ImageLevel Image { get; }

    public static SharedImageError FromRenderbuffer(GlContext gl, uint name, out SharedImage? shared)
    {
        shared = null;
        return gl.Shared.Renderbuffers[name]?.Image is { Store: not null, Samples: 0 } image
            ? Share(gl, image, out shared)
            : SharedImageError.BadParameter;
    }

    public static SharedImageError FromTexture(
        GlContext gl, GLenum target, uint name, int level, int slice, out SharedImage? shared)
    {
        shared = null;
        (ImageKind kind, int face) = TextureTargets.ImageOf(target)!.Value;
        if (gl.Shared.Textures[name] is not { } texture || texture.Kind != kind)
        {
            return SharedImageError.BadParameter;
        }

        if (texture.IsMipmapComplete)
        {
            // Later, gathering would move the level away from its siblings.
            texture.Gather(gl, texture.LastLevel, lastKept: texture.LastLevel);
        }
        else if (!texture.IsBaseComplete || (texture.Sampler.UsesMipmaps && (level != 0 || HasMipmaps(texture))))
        {
            return SharedImageError.BadParameter;
        }

        if (level < 0 || texture.Levels[level, face] is not { Store: not null } image)
        {
            return SharedImageError.BadMatch;
        }

        slice = kind == ImageKind.Volume ? slice : 0;
        return (uint)slice < image.Size.Depth
            ? Share(gl, image.Slice(slice), out shared)
            : SharedImageError.BadParameter;
    }

    public void Dispose() => Image.Store!.Dispose();

    private static bool HasMipmaps(Texture texture)
    {
        bool hasMipmaps = false;
        foreach (ref readonly ImageLevel image in texture.Levels.All[texture.Levels.Faces..])
        {
            hasMipmaps |= image.IsSpecified;
        }

        return hasMipmaps;
    }

    private static SharedImageError Share(GlContext gl, in ImageLevel image, out SharedImage? shared)
    {
        bool isSibling = image.IsBorrowed;
        lock (gl.Device.Images)
        {
            foreach (SharedImage other in gl.Device.Images.Values)
            {
                isSibling |= other.Image.IsAt(image);
            }
        }

        shared = isSibling ? null : new SharedImage(image);
        return isSibling ? SharedImageError.BadAccess : SharedImageError.None;
    }
}
