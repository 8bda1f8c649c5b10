using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Samplers;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Setting and reading the parameters of textures (ES 3.0 sections 3.8.7 and 6.1.3).</summary>
internal static unsafe class TextureParameterCommands
{
    private static ReadOnlySpan<GLenum> SwizzleSources => [GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE];

    public static void TexParameteri(GlContext gl, GLenum target, GLenum pname, int param) =>
        Set(gl, target, pname, param);

    public static void TexParameterf(GlContext gl, GLenum target, GLenum pname, float param) =>
        Set(gl, target, pname, param);

    public static void TexParameteriv(GlContext gl, GLenum target, GLenum pname, int* param) =>
        Set(gl, target, pname, ParameterValue.Of(pname, param));

    public static void TexParameterfv(GlContext gl, GLenum target, GLenum pname, float* param) =>
        Set(gl, target, pname, ParameterValue.Of(pname, param));

    public static void TexParameterIiv(GlContext gl, GLenum target, GLenum pname, int* param) =>
        Set(gl, target, pname, ParameterValue.OfPure(pname, param));

    public static void TexParameterIuiv(GlContext gl, GLenum target, GLenum pname, uint* param) =>
        Set(gl, target, pname, ParameterValue.OfPure(pname, param));

    public static void GetTexParameteriv(GlContext gl, GLenum target, GLenum pname, int* value) =>
        Get(gl, target, pname, isPure: false).WriteTo(value);

    public static void GetTexParameterfv(GlContext gl, GLenum target, GLenum pname, float* value) =>
        Get(gl, target, pname, isPure: false).WriteTo(value);

    public static void GetTexParameterIiv(GlContext gl, GLenum target, GLenum pname, int* value) =>
        Get(gl, target, pname, isPure: true).WriteTo(value);

    public static void GetTexParameterIuiv(GlContext gl, GLenum target, GLenum pname, uint* value) =>
        GetTexParameterIiv(gl, target, pname, (int*)value);

    private static void Set(GlContext gl, GLenum target, GLenum pname, ParameterValue value)
    {
        if (!gl.Textures.TryGetBound(target, out Texture? texture))
        {
            return;
        }

        (bool isMultisample, bool isExternal) = (texture.Kind.HasSamples(), texture.Kind == ImageKind.External);
        switch (pname)
        {
            case GL_TEXTURE_SWIZZLE_R:
                value.Choose(gl.Errors, pname, ref texture.SwizzleRed, SwizzleSources);
                break;
            case GL_TEXTURE_SWIZZLE_G:
                value.Choose(gl.Errors, pname, ref texture.SwizzleGreen, SwizzleSources);
                break;
            case GL_TEXTURE_SWIZZLE_B:
                value.Choose(gl.Errors, pname, ref texture.SwizzleBlue, SwizzleSources);
                break;
            case GL_TEXTURE_SWIZZLE_A:
                value.Choose(gl.Errors, pname, ref texture.SwizzleAlpha, SwizzleSources);
                break;
            case GL_TEXTURE_BASE_LEVEL or GL_TEXTURE_MAX_LEVEL when value.Integer < 0:
                gl.InvalidValue($"{pname.Name()} is {value.Integer}, and must not be negative");
                return;
            case GL_TEXTURE_BASE_LEVEL when !texture.Kind.HasMipmaps() && value.Integer != 0:
                gl.InvalidOperation($"{pname.Name()} is {value.Integer}, and such a texture has only level 0");
                return;
            case GL_TEXTURE_BASE_LEVEL:
                texture.BaseLevel = value.Integer;
                break;
            case GL_TEXTURE_MAX_LEVEL:
                texture.MaxLevel = value.Integer;
                break;
            case GL_DEPTH_STENCIL_TEXTURE_MODE when gl.Limits.HasEs31:
                value.Choose(gl.Errors, pname, ref texture.DepthStencilMode, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX);
                break;
            case GL_TEXTURE_TILING_EXT when gl.Extensions.Has(ExtensionTable.MemoryObjects):
                _ = TextureImage.CheckMutable(gl.Errors, texture)
                    && value.Choose(gl.Errors, pname, ref texture.Tiling, GL_OPTIMAL_TILING_EXT, GL_LINEAR_TILING_EXT);
                return;
            case GL_TEXTURE_WRAP_S or GL_TEXTURE_WRAP_T when isExternal && value.Enum != GL_CLAMP_TO_EDGE:
            case GL_TEXTURE_MIN_FILTER when isExternal && value.Enum is not (GL_NEAREST or GL_LINEAR):
                gl.InvalidEnum($"{value.Enum.Name()} is not a value of {pname.Name()} for an external texture");
                return;
            case var _ when isMultisample:
                gl.InvalidEnum($"pname is {pname.Name()}, which is not a parameter of multisample textures");
                return;
            default:
                texture.Sampler.Set(gl.Errors, gl.Extensions, gl.Changes, pname, value);
                return;
        }

        texture.Changed(gl.Changes);
    }

    private static StateValue Get(GlContext gl, GLenum target, GLenum pname, bool isPure) =>
        gl.Textures.TryGetBound(target, out Texture? texture) ? Get(gl, texture, pname, isPure) : default;

    private static StateValue Get(GlContext gl, Texture texture, GLenum pname, bool isPure) => pname switch
    {
        GL_TEXTURE_SWIZZLE_R => texture.SwizzleRed,
        GL_TEXTURE_SWIZZLE_G => texture.SwizzleGreen,
        GL_TEXTURE_SWIZZLE_B => texture.SwizzleBlue,
        GL_TEXTURE_SWIZZLE_A => texture.SwizzleAlpha,
        GL_TEXTURE_BASE_LEVEL => texture.BaseLevel,
        GL_TEXTURE_MAX_LEVEL => texture.MaxLevel,
        GL_TEXTURE_IMMUTABLE_FORMAT => texture.ImmutableLevels > 0,
        GL_REQUIRED_TEXTURE_IMAGE_UNITS_OES when texture.Kind == ImageKind.External => 1,
        GL_TEXTURE_TILING_EXT when gl.Extensions.Has(ExtensionTable.MemoryObjects) => texture.Tiling,
        GL_TEXTURE_IMMUTABLE_LEVELS => texture.ImmutableLevels,
        GL_DEPTH_STENCIL_TEXTURE_MODE when gl.Limits.HasEs31 => texture.DepthStencilMode,
        GL_IMAGE_FORMAT_COMPATIBILITY_TYPE when gl.Limits.HasEs31 => GL_IMAGE_FORMAT_COMPATIBILITY_BY_SIZE,
        _ => texture.Sampler.Get(gl.Errors, gl.Extensions, pname, isPure),
    };
}
