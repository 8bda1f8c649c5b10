using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>
/// A texture's images. GL lets each have any size and format, so each says where its texels are. A new image goes
/// into a neighbour's store when it fits there, and <see cref="Gather"/> moves the rest before they are sampled.
/// </summary>
internal sealed class TextureLevels(ImageKind kind)
{
    /// <summary>The levels of the largest texture, which has 16384 texels a side.</summary>
    public const int MaxLevels = 15;

    private static readonly ImageLevel Unspecified;

    private ImageLevel[] _images = [];

    public int Faces { get; } = kind == ImageKind.Cube ? ImageSize.CubeFaces : 1;

    /// <summary>No level from this one on has ever been specified.</summary>
    public int Count => _images.Length / Faces;

    public ReadOnlySpan<ImageLevel> All => _images;

    public ref readonly ImageLevel this[int level, int face = 0] =>
        ref level < Count ? ref _images[(level * Faces) + face] : ref Unspecified;

    /// <summary>Finds or makes room for an image. The caller holds a reference on the store that is returned.</summary>
    public ImageLevel Place(GpuDevice device, int level, int face, in ImageLevel image, bool expectsMipmaps)
    {
        if (image.Size.IsEmpty)
        {
            return image;
        }

        // Its own place is tried first, so that specifying a level again moves nothing.
        ImageLevel placed = Beside(this[level, face], 0, face, image);
        for (int i = 0; placed.Store is null && i < _images.Length; i++)
        {
            placed = Beside(_images[i], level - (i / Faces), face, image);
        }

        placed.Store?.Retain();
        int levels = expectsMipmaps ? image.Size.ChainLength(kind) : 1;
        return placed.Store is not null
            ? placed
            : image with { Store = new(device, image.Format, kind, image.Size, levels), Layer = face };
    }

    public void Set(int level, int face, in ImageLevel image)
    {
        if (level >= Count)
        {
            Array.Resize(ref _images, (level == 0 ? 1 : MaxLevels) * Faces);
        }

        ImageLevel.Assign(ref _images[(level * Faces) + face], image);
    }

    public void Clear()
    {
        foreach (ref ImageLevel image in _images.AsSpan())
        {
            ImageLevel.Assign(ref image, default);
        }
    }

    /// <summary>
    /// Whether all faces of some levels have the format of the first, and the sizes that follow from it.
    /// </summary>
    public bool AreConsistent(int first, int last)
    {
        ref readonly ImageLevel top = ref this[first];
        bool consistent = top.Store is not null;
        for (int level = first; consistent && level <= last; level++)
        {
            for (int face = 0; face < Faces; face++)
            {
                ref readonly ImageLevel image = ref this[level, face];
                consistent &= image.Format == top.Format && image.Size == top.Size.Reduced(kind, level - first);
            }
        }

        return consistent;
    }

    /// <summary>Whether some levels follow each other in one store, so that one view can show them.</summary>
    public bool AreGathered(int first, int last)
    {
        ref readonly ImageLevel top = ref this[first];
        bool gathered = true;
        for (int level = first; gathered && level <= last; level++)
        {
            for (int face = 0; face < Faces; face++)
            {
                gathered &= this[level, face].IsAt(
                    top with { Level = top.Level + level - first, Layer = top.Layer + face });
            }
        }

        return gathered;
    }

    /// <summary>
    /// Puts levels into one store. Those up to <paramref name="lastKept"/> are consistent, and keep their texels.
    /// </summary>
    public void Gather(Caller caller, int first, int last, int lastKept)
    {
        ImageLevel top = this[first] with { IsBorrowed = false };
        if (top.Store!.IsShared || top.Level + last - first >= top.Image.Description.Levels)
        {
            var store = new ImageStore(caller.Gpu, top.Format, kind, top.Size, top.Size.ChainLength(kind));
            top = top with { Store = store, Level = 0 };
        }
        else
        {
            top.Store.Retain();
        }

        using ImageStore home = top.Store;
        for (int level = first; level <= last; level++)
        {
            for (int face = 0; face < Faces; face++)
            {
                ImageLevel old = this[level, face];
                ImageSize size = top.Size.Reduced(kind, level - first);
                ImageLevel moved = top with { Size = size, Level = top.Level + level - first, Layer = face };
                if (level <= lastKept && !old.IsAt(moved))
                {
                    caller.Recorder.Images.Copy(old.Image, old.Whole, moved.Image, moved.Whole);
                    old.Store!.Blocks?.CopyTo(old.Whole, home.Blocks!, moved.Whole);
                }

                Set(level, face, moved);
            }
        }
    }

    /// <summary>
    /// The image in the store of one that is some levels above it, or with no store if it does not fit.
    /// </summary>
    private ImageLevel Beside(in ImageLevel neighbour, int levelsBelow, int face, in ImageLevel image)
    {
        int level = neighbour.Level + levelsBelow;
        if (neighbour.Store is not { IsShared: false } store || neighbour.Format != image.Format ||
            (uint)level >= store.Image.Description.Levels)
        {
            return image;
        }

        ImageRegion room = store.Image.Description.Level(level);
        bool fits = image.Size == new ImageSize(room.Width, room.Height, kind == ImageKind.Cube ? 1 : room.Depth);
        return fits ? image with { Store = store, Level = level, Layer = face } : image;
    }
}
