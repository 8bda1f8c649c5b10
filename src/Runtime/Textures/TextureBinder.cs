using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Samplers;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Textures;

/// <summary>
/// What a texture gives one sampler state and one type of sampler uniform. The default stands for nothing.
/// </summary>
internal readonly record struct SampledTexture(GpuSampler State, ScalarKind Result, bool IsShadow, SampledImage Image);

/// <summary>
/// Decides what a sampler uniform reads: completeness (ES 3.1 section 8.16), levels, swizzle and filters.
/// </summary>
internal sealed class TextureBinder(TextureUnits units, Caller caller)
{
    private readonly PlaceholderTextures _placeholders = new(caller.Gpu);

    /// <summary>The volatile buffers that the next command samples a copy of, which serves for no other.</summary>
    public List<BufferObject> Fleeting { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SampledImage Resolve(int unit, in SamplerBinding uniform)
    {
        Texture texture = units.At(unit, TextureTargets.KindOf(uniform.Dimension));
        ref readonly SamplerState state = ref units.SamplerAt(unit) is { } sampler
            ? ref sampler.State
            : ref texture.Sampler;
        ref readonly SampledTexture last = ref texture.Sampled;
        return last.State == state.Key && last.Result == uniform.ResultKind && last.IsShadow == uniform.IsShadow
            && last.Image.View is not null
            ? last.Image
            : ResolveAnew(texture, state, uniform);
    }

    /// <summary>The texels for a uniform of a samplerBuffer type. It may flush.</summary>
    public TexelView ResolveTexels(int unit, in SamplerBinding uniform)
    {
        NumberKind numbers = NumbersOf(uniform);
        BufferTexels texels = units.At(unit, ImageKind.Buffer).Texels!;
        if (texels.Buffer is { IsVolatile: true } buffer && texels.NeedsWidening(caller.Gpu))
        {
            Fleeting.Add(buffer);
        }

        return texels.Count > 0 && texels.Format.Info.Kind == numbers
            ? texels.ToSample(caller)
            : caller.Recorder.Buffers.GetEmptyView(PlaceholderTextures.FormatOf(numbers));
    }

    public void Release() => _placeholders.Release();

    private static NumberKind NumbersOf(in SamplerBinding uniform) => uniform.ResultKind switch
    {
        ScalarKind.Int => NumberKind.Int,
        ScalarKind.Uint => NumberKind.Uint,
        _ => NumberKind.Float,
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private SampledImage ResolveAnew(
        Texture texture, in SamplerState state, in SamplerBinding uniform)
    {
        NumberKind numbers = NumbersOf(uniform);
        SamplerDescription sampler = texture.Kind.HasSamples() ? default : state.Description;
        InternalFormat format = texture.Levels[texture.FirstLevel].Format;

        // GL leaves a sampler of the wrong type undefined, and Vulkan forbids it.
        if (!IsComplete(texture, sampler) || (texture.ReadsStencil ? NumberKind.Uint : format.Info.Kind) != numbers ||
            (uniform.IsShadow && (format.IsColor || sampler.Compare is null)))
        {
            return _placeholders.Get(texture.Kind.Shape(), numbers, uniform.IsShadow);
        }

        sampler = texture.ReadsStencil ? sampler with { Anisotropy = 1 } : sampler;
        if (state.ClampsToBorder && !texture.Kind.HasSamples())
        {
            sampler = sampler with { Border = TextureBorders.KindFor(sampler.Border, numbers) };
        }

        bool dependsOnUniform = sampler.SkipsDecode && format.Info.IsSrgb;
        bool isUndecoded = dependsOnUniform && !uniform.IsFetched;
        bool isCustom = sampler.Border == BorderKind.Custom;
        Swizzle swizzle = SwizzleOf(texture, prefersNone: isCustom && !caller.Gpu.Has(Feature.BorderSwizzle));
        var image = new SampledImage(
            View(texture, sampler.Mipmaps != MipmapMode.None, swizzle, isUndecoded),
            Fit(caller.Gpu, sampler with { SkipsDecode = false }, format, uniform.IsShadow));
        if (isCustom)
        {
            // It lasts only for this batch, so the texture cannot keep it.
            ImageFormat viewed = isUndecoded ? image.View.Image.Format.Undecoded() : image.View.Image.Format;
            CustomBorder border = TextureBorders.Of(state.Border, texture, viewed, swizzle);
            return image with { Sampler = caller.Recorder.Borders.Get(image.Sampler, border) };
        }

        if (texture.SliceCopy is null && !dependsOnUniform)
        {
            texture.Sampled = new SampledTexture(state.Key, uniform.ResultKind, uniform.IsShadow, image);
        }

        return image;
    }

    private bool IsComplete(Texture texture, in SamplerDescription sampler)
    {
        if (!(sampler.Mipmaps == MipmapMode.None ? texture.IsBaseComplete : texture.IsMipmapComplete))
        {
            return false;
        }

        InternalFormat format = texture.Levels[texture.FirstLevel].Format;
        bool filters = sampler.LinearMagnify || sampler.LinearMinify || sampler.Mipmaps == MipmapMode.Linear;
        return !filters || (!texture.ReadsStencil
            && (format.FiltersOn(caller.Gpu) || (!format.IsColor && sampler.Compare is not null)));
    }

    private static GpuSampler Fit(GpuDevice device, SamplerDescription sampler, InternalFormat format, bool isShadow)
    {
        if (!isShadow && !device.Supports(format.StorageOn(device), FormatUse.Filtered))
        {
            MipmapMode mipmaps = sampler.Mipmaps == MipmapMode.None ? MipmapMode.None : MipmapMode.Nearest;
            sampler = sampler with { LinearMagnify = false, LinearMinify = false, Mipmaps = mipmaps, Anisotropy = 1 };
        }

        return new GpuSampler(isShadow
            ? sampler with { ClampsReference = format.IsFixedDepthAsFloatOn(device) }
            : sampler with { Compare = null });
    }

    // Vulkan defines a custom border under a swizzle only with an extension, and most textures can do without one.
    private static Swizzle SwizzleOf(Texture texture, bool prefersNone)
    {
        ref readonly ImageLevel top = ref texture.Levels[texture.FirstLevel];
        Swizzle stored = texture.ReadsStencil
            ? new(Channel.Red, Channel.Zero, Channel.Zero, Channel.One)
            : top.Format.Swizzle;
        Channel From(GLenum source) => source switch
        {
            GL_RED => stored.Red,
            GL_GREEN => stored.Green,
            GL_BLUE => stored.Blue,
            GL_ALPHA => stored.Alpha,
            GL_ZERO => Channel.Zero,
            _ => Channel.One,
        };
        var swizzle = new Swizzle(
            From(texture.SwizzleRed), From(texture.SwizzleGreen), From(texture.SwizzleBlue),
            From(texture.SwizzleAlpha));
        bool isImplied = swizzle == stored && stored is { Red: Channel.Red, Green: not Channel.Red }
            && !texture.ReadsStencil && !top.IsBorrowed;
        return prefersNone && isImplied ? default : swizzle;
    }

    private ImageView View(Texture texture, bool usesMipmaps, Swizzle swizzle, bool isUndecoded)
    {
        (int first, int last) = (texture.FirstLevel, usesMipmaps ? texture.LastLevel : texture.LastUsableLevel);
        texture.Gather(caller, last, lastKept: last);

        ImageLevel top = texture.Levels[first];
        bool isFlat = texture.Kind.Shape() == ImageKind.Flat;
        if (isFlat && top.Image.Description.Kind == ImageKind.Volume)
        {
            // Vulkan cannot sample a slice as a flat image.
            var copy = new ImageLevel(
                top.Format, top.Size, texture.SliceCopy ??= new(caller.Gpu, top.Format, ImageKind.Flat, top.Size));
            caller.Recorder.Images.Copy(top.Image, top.Whole, copy.Image, copy.Whole);
            top = copy;
        }

        return top.Image.GetView(
            new(top.Level, last - first + 1, swizzle, isFlat ? top.Layer : -1, texture.ReadsStencil)
            {
                IsUndecoded = isUndecoded,
            });
    }
}
