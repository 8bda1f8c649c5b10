using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Textures;

/// <summary>What glBindImageTexture gave one unit (ES 3.1 table 20.32).</summary>
internal readonly record struct ImageUnit(
    Texture? Texture, int Level, bool IsLayered, int Layer, GLenum Access, GLenum Format)
{
    public static ImageUnit Initial => new(null, 0, false, 0, GL_READ_ONLY, GL_R32UI);
}

/// <summary>A context's image units, and what an image uniform reaches through them (ES 3.1 section 8.22).</summary>
internal sealed class ImageUnits
{
    private readonly Caller _caller;
    private readonly ImageUnit[] _units;
    private readonly PlaceholderImages _placeholders;
    private readonly SliceCopies _slices;

    // Those that the next command may store to.
    private readonly List<BufferObject> _storedBuffers = [];

    public ImageUnits(int count, Caller caller)
    {
        (_caller, _units, _placeholders, _slices) = (caller, new ImageUnit[count], new(caller.Gpu), new(caller));
        Array.Fill(_units, ImageUnit.Initial);
    }

    public int Count => _units.Length;

    /// <summary>Whether <see cref="AfterCommand"/> has to follow the draw or dispatch that was resolved for.</summary>
    public bool NeedsWriteBack { get; private set; }

    public ref readonly ImageUnit this[int unit] => ref _units[unit];

    public void Bind(int unit, in ImageUnit binding)
    {
        ImageUnit previous = _units[unit];
        if (binding != previous)
        {
            binding.Texture?.Retain();
            _units[unit] = binding;
            previous.Texture?.Release();
            _caller.Changes.Dirty |= DirtyBits.Images;
        }
    }

    public void Unbind(Texture texture)
    {
        for (int unit = 0; unit < Count; unit++)
        {
            if (_units[unit].Texture == texture)
            {
                Bind(unit, ImageUnit.Initial);
            }
        }
    }

    /// <summary>The storage image for a uniform. It may record transfers, flush, and set dirty bits.</summary>
    public ImageView Resolve(in ImageBinding binding)
    {
        ref readonly ImageUnit unit = ref _units[binding.Unit];
        InternalFormat declared = ImageUnitFormats.Of(binding.Format);
        ImageFormat format = ViewFormat(binding);
        ImageKind kind = TextureTargets.KindOf(binding.Dimension);
        ImageLevel image = Find(unit, kind);
        if (image.Store is null || !ImageUnitFormats.AreCompatible(image.Format, declared)
            || image.Store is { IsShared: true, Image.Description.IsStorage: false })
        {
            // Resolving again is what clears it of this command's stores.
            NeedsWriteBack |= binding.IsRead && binding.IsWritten;
            return _placeholders.Get(kind, format, binding.IsWritten);
        }

        bool isOfVolume = image.Image.Description.Kind == ImageKind.Volume;
        var view = new ViewDescription(0, 1, StorageFormat: format);
        if (isOfVolume && kind == ImageKind.Flat && !_caller.Gpu.Has(Feature.SliceViews))
        {
            NeedsWriteBack = true;
            return _slices.Lend(image, binding.IsWritten).GetView(view);
        }

        // A texture that shows a slice of a shared volume samples a copy.
        NeedsWriteBack |= isOfVolume && image.Store.IsShared && binding.IsWritten;
        unit.Texture!.Allow(
            _caller, image.Store, image.Image.Format == format ? ShaderAccess.Storage : ShaderAccess.Reinterpreted);
        return image.Image.GetView(
            view with { BaseLevel = image.Level, Layer = kind == ImageKind.Flat ? image.Layer : -1 });
    }

    /// <summary>The texels for a uniform of an imageBuffer type.</summary>
    public TexelView ResolveTexels(in ImageBinding binding)
    {
        if (_units[binding.Unit].Texture?.Texels is not { Count: > 0 } texels
            || !ImageUnitFormats.AreCompatible(texels.Format, ImageUnitFormats.Of(binding.Format)))
        {
            return _caller.Recorder.Buffers.GetEmptyView(ViewFormat(binding));
        }

        if (binding.IsWritten && !_storedBuffers.Contains(texels.Buffer!))
        {
            _storedBuffers.Add(texels.Buffer!);
            NeedsWriteBack = true;
        }

        return texels.ViewAs(_caller, ViewFormat(binding));
    }

    /// <summary>Puts a command's stores where they belong, and has the next make its copies anew.</summary>
    public void AfterCommand()
    {
        _slices.WriteBack();
        foreach (BufferObject buffer in _storedBuffers)
        {
            // All of it, since it may move now, and the command may have stored to it in other ways too.
            buffer.Gpu?.StoredUpTo(buffer.Size);
            buffer.Written(_caller);
        }

        _storedBuffers.Clear();
        _caller.Changes.Dirty |= DirtyBits.Images | DirtyBits.Textures;
        NeedsWriteBack = false;
    }

    public void Release()
    {
        Array.ForEach(_units, unit => unit.Texture?.Release());
        _placeholders.Release();
        _slices.Release();
    }

    private static ImageFormat ViewFormat(in ImageBinding binding) =>
        binding.IsViewedAsUint ? ImageFormat.R32Uint : ImageUnitFormats.Of(binding.Format).BestStorage;

    /// <summary>What a unit has for a uniform of some kind; unspecified if that is nothing.</summary>
    private static ImageLevel Find(in ImageUnit unit, ImageKind kind)
    {
        if (unit.Texture is not { } texture || unit.Level < texture.FirstLevel || unit.Level > texture.LastLevel)
        {
            return default;
        }

        bool isWhole = unit.IsLayered || !texture.Kind.HasLayers();
        return texture.Kind.HasSamples() || kind != (isWhole ? texture.Kind.Shape() : ImageKind.Flat) ? default
            : isWhole ? texture.Levels[unit.Level]
            : texture.Kind != ImageKind.Cube ? texture.Levels[unit.Level].Slice(unit.Layer)
            : unit.Layer < ImageSize.CubeFaces ? texture.Levels[unit.Level, unit.Layer]
            : default;
    }
}
