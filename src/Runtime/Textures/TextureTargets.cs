using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>The targets of textures, and the limits of each kind.</summary>
internal static class TextureTargets
{
    // In the order of SamplerDimension.
    private static ReadOnlySpan<ImageKind> KindsOfUniforms =>
        [ImageKind.Flat, ImageKind.Flat, ImageKind.Volume, ImageKind.Cube, ImageKind.Array, ImageKind.Multisample];

    /// <summary>The kind of a target whose textures have levels and take pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ImageKind? KindOf(GLenum target) => target switch
    {
        GL_TEXTURE_2D => ImageKind.Flat,
        GL_TEXTURE_CUBE_MAP => ImageKind.Cube,
        GL_TEXTURE_2D_ARRAY => ImageKind.Array,
        GL_TEXTURE_3D => ImageKind.Volume,
        _ => null,
    };

    /// <summary>The kind of any target that textures are bound to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ImageKind? KindOf(GlLimits limits, GLenum target) =>
        target == GL_TEXTURE_2D_MULTISAMPLE && limits.HasEs31 ? ImageKind.Multisample : KindOf(target);

    /// <summary>The kind that a sampler or image uniform stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ImageKind KindOf(SamplerDimension dimension) => KindsOfUniforms[(int)dimension];

    /// <summary>
    /// The kind and face of a target that names an image, in which a cube's faces stand for the cube.
    /// </summary>
    public static (ImageKind Kind, int Face)? ImageOf(GLenum target) => target switch
    {
        >= GL_TEXTURE_CUBE_MAP_POSITIVE_X and <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z =>
            (ImageKind.Cube, (int)(target - GL_TEXTURE_CUBE_MAP_POSITIVE_X)),
        not GL_TEXTURE_CUBE_MAP when KindOf(target) is { } kind => (kind, 0),
        _ => null,
    };

    /// <summary>As <see cref="ImageOf(GLenum)"/>, for the calls that take multisample textures too.</summary>
    public static (ImageKind Kind, int Face)? ImageOf(GlLimits limits, GLenum target) =>
        KindOf(limits, target) == ImageKind.Multisample ? (ImageKind.Multisample, 0) : ImageOf(target);

    /// <summary>How many dimensions the calls for a kind have.</summary>
    public static int Dimensions(this ImageKind kind) => kind is ImageKind.Array or ImageKind.Volume ? 3 : 2;

    public static ImageSize MaxSize(GlLimits limits, ImageKind kind) => kind switch
    {
        ImageKind.Flat or ImageKind.Multisample => new(limits.MaxTextureSize, limits.MaxTextureSize),
        ImageKind.Cube => new(limits.MaxCubeMapTextureSize, limits.MaxCubeMapTextureSize),
        ImageKind.Array => new(limits.MaxTextureSize, limits.MaxTextureSize, limits.MaxArrayTextureLayers),
        _ => new(limits.Max3DTextureSize, limits.Max3DTextureSize, limits.Max3DTextureSize),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Refuse(CallErrors errors, GLenum target) =>
        errors.InvalidEnum($"the target is {target.Name()}, which is not a texture target of this call");

    public static bool CheckLevel(CallErrors errors, GlLimits limits, ImageKind kind, int level)
    {
        int last = kind == ImageKind.Multisample ? 0 : BitOperations.Log2((uint)MaxSize(limits, kind).Width);
        return (uint)level <= last || errors.InvalidValue($"level is {level}, and must be from 0 to {last}");
    }

    public static bool CheckSize(CallErrors errors, GlLimits limits, ImageKind kind, int level, ImageSize size)
    {
        ImageSize max = MaxSize(limits, kind).Reduced(kind, level);
        if ((uint)size.Width > max.Width || (uint)size.Height > max.Height || (uint)size.Depth > max.Depth)
        {
            return errors.InvalidValue($"the size is {size}, and at level {level} must be from 0 to {max}");
        }

        return kind != ImageKind.Cube || size.Width == size.Height ||
            errors.InvalidValue($"the size is {size}, and the faces of a cube map must be square");
    }

    public static bool CheckFormat(CallErrors errors, ImageKind kind, InternalFormat format)
    {
        bool fits = format.Name == GL_ETC1_RGB8_OES
            ? kind.Dimensions() == 2
            : kind != ImageKind.Volume || (format.IsColor && !format.Info.IsCompressed);
        return fits || errors.InvalidOperation($"a texture of this target cannot have the format {format}");
    }
}
