using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.Samplers;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>A context's texture units, and its default textures, which have the name 0.</summary>
internal sealed class TextureUnits
{
    public const int Kinds = (int)ImageKind.External + 1;

    private readonly GlLimits _limits;
    private readonly ChangeTracker _changes;
    private readonly CallErrors _errors;
    private readonly Texture[] _defaults = new Texture[Kinds];
    private readonly Texture[] _textures;
    private readonly Sampler?[] _samplers;

    // A bit for each kind.
    private readonly int _offered;

    public TextureUnits(GlLimits limits, GlExtensions extensions, ChangeTracker changes, CallErrors errors)
    {
        (_limits, _changes, _errors) = (limits, changes, errors);
        _samplers = new Sampler?[limits.MaxCombinedTextureImageUnits];
        _textures = new Texture[Count * Kinds];
        for (int i = 0; i < _textures.Length; i++)
        {
            _textures[i] = _defaults[i % Kinds] ??= new Texture(0, (ImageKind)(i % Kinds));
            _textures[i].Retain();
        }

        foreach (Texture texture in _defaults)
        {
            _offered |= texture.Kind.IsOffered(limits, extensions) ? 1 << (int)texture.Kind : 0;
        }
    }

    public int Count => _samplers.Length;

    public int Active { get; set; }

    public Sampler? ActiveSampler => _samplers[Active];

    public Texture At(int unit, ImageKind kind) => _textures[(unit * Kinds) + (int)kind];

    public Sampler? SamplerAt(int unit) => _samplers[unit];

    public Texture Default(ImageKind kind) => _defaults[(int)kind];

    /// <summary>The kind of a target that this context offers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ImageKind? KindOf(GLenum target) => TextureTargets.KindOf(target) is { } kind && Offers(kind) ? kind : null;

    /// <summary>As <see cref="TextureTargets.ImageOf"/>, among the targets that this context offers.</summary>
    public (ImageKind Kind, int Face)? ImageOf(GLenum target) =>
        TextureTargets.ImageOf(target) is { } image && Offers(image.Kind) ? image : null;

    /// <summary>The active unit's texture of a target that is known to be one.</summary>
    public Texture Bound(GLenum target) => At(Active, TextureTargets.KindOf(target)!.Value);

    /// <summary>Finds the active unit's texture of a target that has parameters, or sets the error.</summary>
    public bool TryGetBound(GLenum target, [NotNullWhen(true)] out Texture? texture)
    {
        texture = KindOf(target) is { } kind and not ImageKind.Buffer ? At(Active, kind) : null;
        if (texture is null)
        {
            TextureTargets.Refuse(_errors, target);
        }

        return texture is not null;
    }

    /// <summary>Finds the image of the active unit's texture that a call names, or sets the error.</summary>
    public bool TryFindImage(int dimensions, GLenum target, int level, out TextureImage image)
    {
        image = default;
        if (ImageOf(target) is not var (kind, face) || !kind.HasMipmaps() || kind.Dimensions() != dimensions)
        {
            return TextureTargets.Refuse(_errors, target);
        }

        image = new TextureImage(At(Active, kind), level, face);
        return TextureTargets.CheckLevel(_errors, _limits, kind, level);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bind(Texture texture) => Replace(ref _textures[(Active * Kinds) + (int)texture.Kind], texture);

    public void BindSampler(int unit, Sampler? sampler)
    {
        if (_samplers[unit] != sampler)
        {
            GlObject.Assign(ref _samplers[unit], sampler);
            _changes.Dirty |= DirtyBits.Textures;
        }
    }

    public void Unbind(Texture texture)
    {
        for (int i = (int)texture.Kind; i < _textures.Length; i += Kinds)
        {
            if (_textures[i] == texture)
            {
                Replace(ref _textures[i], Default(texture.Kind));
            }
        }
    }

    public void Unbind(Sampler sampler)
    {
        for (int unit = 0; unit < Count; unit++)
        {
            if (_samplers[unit] == sampler)
            {
                BindSampler(unit, null);
            }
        }
    }

    public void Release()
    {
        Array.ForEach(_samplers, sampler => sampler?.Release());
        Array.ForEach(_textures, texture => texture.Release());
        Array.ForEach(_defaults, texture => texture.Release());
    }

    private bool Offers(ImageKind kind) => (_offered >> (int)kind & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replace(ref Texture binding, Texture texture)
    {
        Texture previous = binding;
        if (previous != texture)
        {
            texture.Retain();
            binding = texture;
            previous.Release();
            _changes.Dirty |= DirtyBits.Textures;
        }
    }
}
