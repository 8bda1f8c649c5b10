using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.Runtime.Formats.ComponentKind;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The format and type that describe pixels in the application's memory (ES 3.0 section 3.7.2).</summary>
internal readonly record struct ClientFormat(GLenum Format, GLenum Type)
{
    /// <summary>ES 2.0's extension has its own value for halves; both mean the same.</summary>
    public GLenum Type { get; } = Type == GL_HALF_FLOAT_OES ? GL_HALF_FLOAT : Type;

    /// <summary>The size of one datum, of which an offset into a buffer must be a multiple; 0 for no type.</summary>
    public int TypeBytes => Type switch
    {
        GL_UNSIGNED_BYTE or GL_BYTE => 1,
        GL_UNSIGNED_SHORT or GL_SHORT or GL_HALF_FLOAT or GL_UNSIGNED_SHORT_5_6_5 or GL_UNSIGNED_SHORT_4_4_4_4 or
            GL_UNSIGNED_SHORT_5_5_5_1 or GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT or GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT => 2,
        GL_UNSIGNED_INT or GL_INT or GL_FLOAT or GL_UNSIGNED_INT_2_10_10_10_REV or GL_UNSIGNED_INT_10F_11F_11F_REV or
            GL_UNSIGNED_INT_5_9_9_9_REV or GL_UNSIGNED_INT_24_8 or GL_FLOAT_32_UNSIGNED_INT_24_8_REV => 4,
        _ => 0,
    };

    /// <summary>The layout of the colour or depth. The pair must be one that some table allows.</summary>
    public TexelLayout Layout => Type switch
    {
        GL_UNSIGNED_BYTE when Format == GL_BGRA_EXT => TexelLayout.Rgba8.RedAndBlueSwapped,
        GL_UNSIGNED_BYTE or GL_UNSIGNED_SHORT or GL_UNSIGNED_INT => Array(IsInteger ? Uint : Unorm),
        GL_BYTE or GL_SHORT or GL_INT => Array(IsInteger ? Int : Snorm),
        GL_HALF_FLOAT or GL_FLOAT => Array(Float),
        GL_UNSIGNED_SHORT_5_6_5 => TexelLayout.Rgb565,
        GL_UNSIGNED_SHORT_4_4_4_4 => TexelLayout.Rgba4,
        GL_UNSIGNED_SHORT_5_5_5_1 => TexelLayout.Rgb5A1,
        GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT => new(2, Unorm, new(8, 4), new(4, 4), new(0, 4), new(12, 4)),
        GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT => new(2, Unorm, new(10, 5), new(5, 5), new(0, 5), new(15, 1)),
        GL_UNSIGNED_INT_2_10_10_10_REV when Format == GL_RGB => TexelLayout.Rgb10A2 with { Alpha = default },
        GL_UNSIGNED_INT_2_10_10_10_REV => TexelLayout.Rgb10A2 with { Kind = IsInteger ? Uint : Unorm },
        GL_UNSIGNED_INT_10F_11F_11F_REV => TexelLayout.R11G11B10,
        GL_UNSIGNED_INT_5_9_9_9_REV => TexelLayout.Rgb9E5,
        GL_UNSIGNED_INT_24_8 => new(4, Unorm, new Field(8, 24)),
        _ => new(8, Float, new Field(0, 32)),
    };

    public TexelLayout StencilLayout => Type switch
    {
        GL_UNSIGNED_BYTE => Layout,
        GL_UNSIGNED_INT_24_8 => new(4, Uint, new Field(0, 8)),
        _ => new(8, Uint, new Field(32, 8)),
    };

    private bool IsInteger =>
        Format is GL_RED_INTEGER or GL_RG_INTEGER or GL_RGB_INTEGER or GL_RGBA_INTEGER or GL_STENCIL_INDEX;

    private int Components => Format switch
    {
        GL_RED or GL_RED_INTEGER or GL_ALPHA or GL_LUMINANCE or GL_DEPTH_COMPONENT or GL_STENCIL_INDEX => 1,
        GL_RG or GL_RG_INTEGER or GL_LUMINANCE_ALPHA or GL_DEPTH_STENCIL => 2,
        GL_RGB or GL_RGB_INTEGER or GL_SRGB_EXT => 3,
        GL_RGBA or GL_RGBA_INTEGER or GL_BGRA_EXT or GL_SRGB_ALPHA_EXT => 4,
        _ => 0,
    };

    /// <summary>ES 2.0's extensions, and so the unsized formats, have another name for halves than ES 3.0.</summary>
    public static bool CheckHalves(CallErrors errors, GLenum type, bool isUnsized) => isUnsized
        ? type != GL_HALF_FLOAT || errors.Tolerates(GL_INVALID_OPERATION, "an unsized format takes GL_HALF_FLOAT_OES")
        : type != GL_HALF_FLOAT_OES || errors.Tolerates(GL_INVALID_OPERATION, "a sized format takes GL_HALF_FLOAT");

    /// <summary>Checks each of the two by itself.</summary>
    public bool CheckEnums(CallErrors errors, bool takesStencil = false) =>
        ((Components > 0 && (takesStencil || Format != GL_STENCIL_INDEX)) ||
            errors.InvalidEnum($"format is {Format.Name()}, which is not a pixel format")) &&
        (TypeBytes > 0 || errors.InvalidEnum($"type is {Type.Name()}, which is not a pixel type"));

    public override string ToString() => $"format {Format.Name()} with type {Type.Name()}";

    private TexelLayout Array(ComponentKind kind) => TexelLayout.Array(kind, 8 * TypeBytes, Components);
}
