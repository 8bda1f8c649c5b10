using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.Samplers;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.Runtime.Textures;

/// <summary>A texture object (ES 3.0 section 3.8).</summary>
internal sealed class Texture(uint name, ImageKind kind) : GlObject(name)
{
    public SamplerState Sampler = kind == ImageKind.External ? SamplerState.External : new();
    public GLenum SwizzleRed = GL_RED;
    public GLenum SwizzleGreen = GL_GREEN;
    public GLenum SwizzleBlue = GL_BLUE;
    public GLenum SwizzleAlpha = GL_ALPHA;
    public int BaseLevel;
    public int MaxLevel = 1000;
    public GLenum DepthStencilMode = GL_DEPTH_COMPONENT;

    /// <summary>That of memory which it may import.</summary>
    public GLenum Tiling = GL_OPTIMAL_TILING_EXT;

    /// <summary>As the application asked. Every image has the standard locations.</summary>
    public bool HasFixedSampleLocations = true;

    /// <summary>What <see cref="TextureBinder"/> last worked out.</summary>
    public SampledTexture Sampled;

    public ImageKind Kind { get; } = kind;

    /// <summary>To read. They change through the texture, which then tells those that depend on them.</summary>
    public TextureLevels Levels { get; } = new(kind);

    /// <summary>What a buffer texture has in place of levels; null for every other kind.</summary>
    public BufferTexels? Texels { get; } = kind == ImageKind.Buffer ? new() : null;

    /// <summary>The levels from glTexStorage, or 0 while the texture is mutable.</summary>
    public int ImmutableLevels { get; private set; }

    /// <summary>Until it is, no framebuffer has to hear of a change.</summary>
    public bool WasAttached { get; set; }

    /// <summary>A flat copy to sample, for a texture that shows one slice of a volume.</summary>
    public ImageStore? SliceCopy { get; set; }

    /// <summary>The base level in effect (section 3.8.10).</summary>
    public int FirstLevel => ImmutableLevels > 0 ? Math.Min(BaseLevel, ImmutableLevels - 1) : BaseLevel;

    /// <summary>The last level that mipmapping reads, which the specification calls q.</summary>
    public int LastLevel
    {
        get
        {
            int first = FirstLevel;
            int limit = ImmutableLevels > 0 ? Math.Clamp(MaxLevel, first, ImmutableLevels - 1) : MaxLevel;
            return (int)Math.Min(limit, (long)first + Levels[first].Size.ChainLength(Kind) - 1);
        }
    }

    /// <summary>The last level that textureSize and texelFetch can reach while the filter uses no mipmaps.</summary>
    public int LastUsableLevel
    {
        get
        {
            // Gathering would take a level away from the EGL image that shows it.
            (int first, int last) = (FirstLevel, FirstLevel);
            bool canGather = Levels[first].Store is { IsShared: false };
            while (last < LastLevel && Levels.AreConsistent(first, last + 1)
                && (canGather || Levels.AreGathered(first, last + 1)))
            {
                last++;
            }

            return last;
        }
    }

    /// <summary>The base level has texels, and for a cube map is cube complete.</summary>
    public bool IsBaseComplete => Levels.AreConsistent(FirstLevel, FirstLevel);

    /// <summary>Whether shaders get the base level's stencil, and not its depth or colour.</summary>
    public bool ReadsStencil => Levels[FirstLevel].Format is { Info.HasStencil: true } format
        && (DepthStencilMode == GL_STENCIL_INDEX || !format.Info.HasDepth);

    public bool IsMipmapComplete =>
        LastLevel is int last && last >= FirstLevel && Levels.AreConsistent(FirstLevel, last);

    public override string? Label
    {
        get => base.Label;
        set
        {
            base.Label = value;
            NameImages();
        }
    }

    /// <summary>Room for an image, to fill and then <see cref="Specify"/>. The caller disposes its store.</summary>
    public ImageLevel Place(Caller caller, int level, int face, in ImageLevel image)
    {
        bool expectsMipmaps = level > BaseLevel || (Sampler.UsesMipmaps && MaxLevel > level);
        return Levels.Place(caller.Gpu, level, face, image, expectsMipmaps);
    }

    public void Specify(ChangeTracker changes, int level, int face, in ImageLevel image)
    {
        if (Levels[level, face] != image)
        {
            Levels.Set(level, face, image);
            ImagesChanged(changes);
        }
    }

    /// <summary>Drops all images, and takes another object's as level 0 if one is given.</summary>
    public void Borrow(ChangeTracker changes, in ImageLevel image, bool isImmutable = false)
    {
        ImmutableLevels = isImmutable ? 1 : 0;
        Levels.Clear();
        Levels.Set(0, 0, image with { IsBorrowed = image.IsSpecified });
        ImagesChanged(changes);
    }

    public void MakeImmutable(
        Caller caller, InternalFormat format, ImageSize size, int levels, int samples, ForeignMemory? memory)
    {
        using var store = new ImageStore(caller.Gpu, format, Kind, size, levels, samples, memory);
        Levels.Clear();
        for (int level = 0; level < levels; level++)
        {
            for (int face = 0; face < Levels.Faces; face++)
            {
                Levels.Set(level, face, new ImageLevel(format, size.Reduced(Kind, level), store, level, face));
            }
        }

        ImmutableLevels = levels;
        ImagesChanged(caller.Changes);
    }

    /// <summary>Brings the levels from the base on into one store; see <see cref="TextureLevels.Gather"/>.</summary>
    public void Gather(Caller caller, int last, int lastKept)
    {
        if (Levels.AreGathered(FirstLevel, last))
        {
            return;
        }

        try
        {
            Levels.Gather(caller, FirstLevel, last, lastKept);
        }
        finally
        {
            ImagesChanged(caller.Changes);
        }
    }

    /// <summary>Lets shaders load and store the texels in one of its stores, which moves them the first time.</summary>
    public void Allow(Caller caller, ImageStore store, ShaderAccess access)
    {
        if (store.Image.Description.Access < access)
        {
            store.MoveFor(caller, access);
            ImagesChanged(caller.Changes);
        }
    }

    /// <summary>Called after a change to the images, the range of levels, the swizzle or the aspect.</summary>
    public void Changed(ChangeTracker changes)
    {
        Sampled = default;
        changes.Dirty |= DirtyBits.Textures | DirtyBits.Images;
        if (WasAttached)
        {
            changes.StorageChanged();
        }
    }

    protected override void Destroy()
    {
        Levels.Clear();
        Texels?.Release();
        SliceCopy?.Dispose();
    }

    private void ImagesChanged(ChangeTracker changes)
    {
        SliceCopy?.Dispose();
        SliceCopy = null;
        Changed(changes);
        if (Label is not null)
        {
            NameImages();
        }
    }

    private void NameImages()
    {
        foreach (ref readonly ImageLevel image in Levels.All)
        {
            image.Store?.Image.SetName(Label);
        }
    }
}
