using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>The targets of textures, and the limits of each kind.</summary>
internal static class TextureTargets
{
    // In the order of SamplerDimension.
    private static ReadOnlySpan<ImageKind> KindsOfUniforms =>
    [
        ImageKind.Flat, ImageKind.Flat, ImageKind.Volume, ImageKind.Cube, ImageKind.Array, ImageKind.Multisample,
        ImageKind.CubeArray, ImageKind.MultisampleArray, ImageKind.Buffer, ImageKind.External,
    ];

    /// <summary>The kind of a target, whether or not a context offers it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ImageKind? KindOf(GLenum target) => target == GL_TEXTURE_2D ? ImageKind.Flat : target switch
    {
        GL_TEXTURE_CUBE_MAP => ImageKind.Cube,
        GL_TEXTURE_2D_ARRAY => ImageKind.Array,
        GL_TEXTURE_3D => ImageKind.Volume,
        GL_TEXTURE_2D_MULTISAMPLE => ImageKind.Multisample,
        GL_TEXTURE_CUBE_MAP_ARRAY => ImageKind.CubeArray,
        GL_TEXTURE_2D_MULTISAMPLE_ARRAY => ImageKind.MultisampleArray,
        GL_TEXTURE_BUFFER => ImageKind.Buffer,
        GL_TEXTURE_EXTERNAL_OES => ImageKind.External,
        _ => null,
    };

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
        not (GL_TEXTURE_CUBE_MAP or GL_TEXTURE_EXTERNAL_OES) when KindOf(target) is { } kind => (kind, 0),
        _ => null,
    };

    public static bool IsOffered(this ImageKind kind, GlLimits limits, GlExtensions extensions) => kind switch
    {
        ImageKind.Multisample => limits.HasEs31,
        ImageKind.CubeArray => extensions.Has(ExtensionTable.CubeMapArray),
        ImageKind.MultisampleArray => extensions.Has(ExtensionTable.MultisampleArray),
        ImageKind.Buffer => extensions.Has(ExtensionTable.TextureBuffer),
        _ => true,
    };

    /// <summary>Whether its textures have levels, and take pixels.</summary>
    public static bool HasMipmaps(this ImageKind kind) =>
        !kind.HasSamples() && kind is not (ImageKind.Buffer or ImageKind.External);

    /// <summary>How many dimensions the calls for a kind have.</summary>
    public static int Dimensions(this ImageKind kind) =>
        kind == ImageKind.Buffer ? 1 : kind.HasLayers() && kind != ImageKind.Cube ? 3 : 2;

    public static ImageSize MaxSize(GlLimits limits, ImageKind kind)
    {
        int side = kind == ImageKind.Volume ? limits.Max3DTextureSize
            : kind.HasFaces() ? limits.MaxCubeMapTextureSize
            : limits.MaxTextureSize;
        return new(
            side, side, kind == ImageKind.Volume ? side : kind.Dimensions() == 3 ? limits.MaxArrayTextureLayers : 1);
    }

    /// <summary>A sized or compressed format that textures can have on a device.</summary>
    public static InternalFormat? FindFormat(GpuDevice device, GlExtensions extensions, GLenum name) =>
        name != GL_STENCIL_INDEX8 || extensions.Has(ExtensionTable.StencilTextures)
            ? FormatTable.Find(device, name)
            : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Refuse(CallErrors errors, GLenum target) =>
        errors.InvalidEnum($"the target is {target.Name()}, which is not a texture target of this call");

    public static bool CheckLevel(CallErrors errors, GlLimits limits, ImageKind kind, int level)
    {
        int last = kind.HasMipmaps() ? BitOperations.Log2((uint)MaxSize(limits, kind).Width) : 0;
        return (uint)level <= last || errors.InvalidValue($"level is {level}, and must be from 0 to {last}");
    }

    public static bool CheckSize(CallErrors errors, GlLimits limits, ImageKind kind, int level, ImageSize size)
    {
        ImageSize max = MaxSize(limits, kind).Reduced(kind, level);
        if ((uint)size.Width > max.Width || (uint)size.Height > max.Height || (uint)size.Depth > max.Depth)
        {
            return errors.InvalidValue($"the size is {size}, and at level {level} must be from 0 to {max}");
        }

        return (!kind.HasFaces() || size.Width == size.Height ||
                errors.InvalidValue($"the size is {size}, and the faces of a cube map must be square")) &&
            (kind != ImageKind.CubeArray || size.Depth % ImageSize.CubeFaces == 0 ||
                errors.InvalidValue($"the depth is {size.Depth}, and a cube map array has six layers for each cube"));
    }

    public static bool CheckFormat(CallErrors errors, ImageKind kind, InternalFormat format)
    {
        bool fits = format.Name == GL_ETC1_RGB8_OES
            ? kind.Dimensions() == 2
            : kind != ImageKind.Volume || format is { IsColor: true, Info.IsCompressed: false } or { IsBptc: true };
        return fits || errors.InvalidOperation($"a texture of this target cannot have the format {format}");
    }
}
