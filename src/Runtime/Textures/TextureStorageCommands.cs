using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Images;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Calls that make a whole chain of levels (ES 3.1 sections 8.8, 8.13.4 and 8.17).</summary>
internal static class TextureStorageCommands
{
    public static void TexStorage2D(
        GlContext gl, GLenum target, int levels, GLenum internalformat, int width, int height) =>
        Allocate(gl, 2, target, levels, internalformat, new(width, height));

    public static void TexStorage3D(
        GlContext gl, GLenum target, int levels, GLenum internalformat, int width, int height, int depth) =>
        Allocate(gl, 3, target, levels, internalformat, new(width, height, depth));

    public static void TexStorage2DMultisample(
        GlContext gl, GLenum target, int samples, GLenum internalformat, int width, int height,
        bool fixedsamplelocations) =>
        AllocateSamples(gl, 2, target, samples, internalformat, new(width, height), fixedsamplelocations);

    public static void TexStorage3DMultisample(
        GlContext gl, GLenum target, int samples, GLenum internalformat, int width, int height, int depth,
        bool fixedsamplelocations) =>
        AllocateSamples(gl, 3, target, samples, internalformat, new(width, height, depth), fixedsamplelocations);

    public static void GenerateMipmap(GlContext gl, GLenum target)
    {
        if (!gl.Textures.TryGetBound(target, out Texture? texture)
            || !(texture.Kind.HasMipmaps() || TextureTargets.Refuse(gl.Errors, target))
            || !CheckMipmapSource(gl, texture))
        {
            return;
        }

        (int first, int last) = (texture.FirstLevel, Math.Min(texture.LastLevel, TextureLevels.MaxLevels - 1));
        if (last > first)
        {
            texture.Gather(gl.Caller, last, lastKept: first);
            MipmapGenerator.Generate(
                gl.Caller, gl.Copier, texture.Kind, texture.Levels[first], last - first,
                texture.Sampler.Description.SkipsDecode);
        }
    }

    internal static void Allocate(
        GlContext gl, int dimensions, GLenum target, int levels, GLenum internalformat, ImageSize size,
        ForeignMemory? memory = null)
    {
        if (gl.Textures.KindOf(target) is not { } kind || !kind.HasMipmaps() || kind.Dimensions() != dimensions)
        {
            TextureTargets.Refuse(gl.Errors, target);
        }
        else if (TextureTargets.FindFormat(gl.Gpu, gl.Extensions, internalformat)
            is not { } format)
        {
            gl.InvalidEnum($"internalformat is {internalformat.Name()}, which is not a sized texture format");
        }
        else if (CheckChain(gl, kind, levels, size) && TextureTargets.CheckFormat(gl.Errors, kind, format)
            && FindWithoutStorage(gl, target) is { } texture && (memory is null || CheckImport(gl, texture, format)))
        {
            texture.MakeImmutable(gl.Caller, format, size, levels, samples: 1, memory);
        }
    }

    internal static void AllocateSamples(
        GlContext gl, int dimensions, GLenum target, int samples, GLenum internalformat, ImageSize size,
        bool hasFixedLocations, ForeignMemory? memory = null)
    {
        if (gl.Textures.KindOf(target) is not { } kind || !kind.HasSamples() || kind.Dimensions() != dimensions)
        {
            TextureTargets.Refuse(gl.Errors, target);
        }
        else if (MultisampleCommands.FindRenderable(gl, internalformat) is { } format && CheckChain(gl, kind, 1, size)
            && (samples > 0 || gl.InvalidValue($"samples is {samples}, and must be at least 1"))
            && MultisampleCommands.ChooseCount(gl, format, samples) is { } count
            && FindWithoutStorage(gl, target) is { } texture && (memory is null || CheckImport(gl, texture, format)))
        {
            texture.MakeImmutable(gl.Caller, format, size, levels: 1, count, memory);
            texture.HasFixedSampleLocations = hasFixedLocations;
        }
    }

    private static Texture? FindWithoutStorage(GlContext gl, GLenum target) =>
        gl.Textures.Bound(target) is var texture && TextureImage.CheckMutable(gl.Errors, texture)
        && (texture.Name != 0 || gl.InvalidOperation($"the default texture is bound to {target.Name()}"))
            ? texture
            : null;

    private static bool CheckImport(GlContext gl, Texture texture, InternalFormat format) =>
        (texture.Tiling == GL_OPTIMAL_TILING_EXT || gl.InvalidOperation("only GL_OPTIMAL_TILING_EXT can be imported"))
        && (!format.Info.IsCompressed || format.StorageOn(gl.Gpu) == format.BestStorage
            || gl.InvalidOperation($"the device has no images of {format}"));

    private static bool CheckChain(GlContext gl, ImageKind kind, int levels, ImageSize size) =>
        ((levels > 0 && !size.IsEmpty) ||
            gl.InvalidValue($"the {levels} levels and the size {size} must be at least 1")) &&
        TextureTargets.CheckSize(gl.Errors, gl.Limits, kind, 0, size) &&
        (levels <= size.ChainLength(kind) ||
            gl.InvalidOperation($"levels is {levels}, and a texture of {size} has at most {size.ChainLength(kind)}"));

    private static bool CheckMipmapSource(GlContext gl, Texture texture)
    {
        ref readonly ImageLevel top = ref texture.Levels[texture.FirstLevel];
        if (!top.IsSpecified)
        {
            return gl.InvalidOperation($"the base level of texture {texture.Name} has not been specified");
        }

        InternalFormat format = top.Format;
        if (!format.IsColor || !format.FiltersOn(gl.Gpu) || !(format.IsRenderable || format.IsUnsized))
        {
            return gl.InvalidOperation($"{format} is not both color-renderable and filterable");
        }

        return texture.IsBaseComplete ||
            (texture.Kind.HasFaces() && gl.InvalidOperation($"texture {texture.Name} is not cube complete"));
    }
}
