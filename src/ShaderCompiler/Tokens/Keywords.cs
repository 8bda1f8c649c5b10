using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Tokens;

/// <summary>What a word is in each language: a keyword, reserved, or an ordinary identifier.</summary>
internal sealed record Keyword(TokenKind InEs1, TokenKind InEs3, GlslType? Type = null)
{
    public TokenKind InEs31 { get; init; } = InEs3;

    /// <summary>With any of these parts of the language it is <see cref="InDialect"/>.</summary>
    public Dialect Dialect { get; init; }

    public TokenKind InDialect { get; init; }

    public TokenKind KindIn(int version, Dialect enabled) =>
        (enabled & Dialect) != 0 ? InDialect : version >= 310 ? InEs31 : version >= 300 ? InEs3 : InEs1;
}

/// <summary>Section 3.7 of GLSL ES 1.00 and 3.10, and section 3.8 of GLSL ES 3.00 and 3.20.</summary>
internal static class Keywords
{
    private const string ReservedInBoth =
        "asm class union enum typedef template this goto inline noinline volatile public static extern external "
        + "interface long short double half fixed unsigned superp input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 "
        + "fvec2 fvec3 fvec4 sampler1D sampler1DShadow sampler2DRect sampler3DRect sampler2DRectShadow sizeof cast "
        + "namespace using";

    private const string ReservedInEs3 =
        "coherent restrict readonly writeonly resource atomic_uint noperspective patch sample subroutine common "
        + "partition active filter image1D image2D image3D imageCube iimage1D iimage2D iimage3D iimageCube uimage1D "
        + "uimage2D uimage3D uimageCube image1DArray image2DArray iimage1DArray iimage2DArray uimage1DArray "
        + "uimage2DArray imageBuffer iimageBuffer uimageBuffer sampler1DArray sampler1DArrayShadow isampler1D "
        + "isampler1DArray usampler1D usampler1DArray isampler2DRect usampler2DRect samplerBuffer isamplerBuffer "
        + "usamplerBuffer sampler2DMS isampler2DMS usampler2DMS sampler2DMSArray isampler2DMSArray usampler2DMSArray";

    private const string ReservedInEs31 =
        "precise dmat2 dmat3 dmat4 dmat2x2 dmat2x3 dmat2x4 dmat3x2 dmat3x3 dmat3x4 dmat4x2 dmat4x3 dmat4x4 "
        + "samplerCubeArray samplerCubeArrayShadow isamplerCubeArray usamplerCubeArray image2DRect iimage2DRect "
        + "uimage2DRect imageCubeArray iimageCubeArray uimageCubeArray image2DMS iimage2DMS uimage2DMS "
        + "image2DMSArray iimage2DMSArray uimage2DMSArray";

    public static Dictionary<string, Keyword> List()
    {
        var table = new Dictionary<string, Keyword>(256)
        {
            ["attribute"] = new(TokenKind.Attribute, Reserved),
            ["varying"] = new(Varying, Reserved),
            ["packed"] = new(Reserved, Identifier),
            ["layout"] = new(Identifier, Layout),
            ["centroid"] = new(Identifier, Centroid),
            ["smooth"] = new(Identifier, Smooth),
            ["case"] = new(Identifier, Case),
            ["flat"] = new(Reserved, Flat),
            ["switch"] = new(Reserved, Switch),
            ["default"] = new(Reserved, Default),
            ["void"] = new(TypeName, TypeName, GlslType.Void),
        };
        ReadOnlySpan<(string, TokenKind)> inBoth =
        [
            ("invariant", Invariant), ("const", Const), ("in", In), ("out", Out), ("inout", InOut),
            ("uniform", Uniform), ("lowp", Lowp), ("mediump", Mediump), ("highp", Highp),
            ("precision", TokenKind.Precision), ("struct", Struct), ("true", True), ("false", False), ("if", If),
            ("else", Else), ("for", For), ("while", While), ("do", Do), ("break", Break), ("continue", Continue),
            ("return", Return), ("discard", Discard),
        ];
        foreach ((string word, TokenKind kind) in inBoth)
        {
            table[word] = new(kind, kind);
        }

        Array.ForEach(ReservedInBoth.Split(' '), word => table[word] = new(Reserved, Reserved));
        Array.ForEach(ReservedInEs3.Split(' '), word => table[word] = new(Identifier, Reserved));
        void AddInEs31(string word, TokenKind kind, GlslType? type = null) => table[word] =
            (table.GetValueOrDefault(word) ?? new(Identifier, Identifier)) with { InEs31 = kind, Type = type };
        Array.ForEach(ReservedInEs31.Split(' '), word => AddInEs31(word, Reserved));
        ReadOnlySpan<(string, TokenKind)> inEs31 =
        [
            ("buffer", TokenKind.Buffer), ("shared", Shared), ("coherent", Coherent), ("volatile", TokenKind.Volatile),
            ("restrict", Restrict), ("readonly", ReadOnly), ("writeonly", WriteOnly),
        ];
        foreach ((string word, TokenKind kind) in inEs31)
        {
            AddInEs31(word, kind);
        }

        void AddInDialect(string word, Dialect dialect, TokenKind kind, GlslType? type = null) =>
            table[word] = (table.GetValueOrDefault(word) ?? new(Identifier, Identifier)) with
            {
                Dialect = dialect,
                InDialect = kind,
                Type = type,
            };
        AddInDialect("precise", Dialect.GpuShader5 | Dialect.Tessellation, Precise);
        AddInDialect("sample", Dialect.SampleInterpolation, Sample);
        AddInDialect("patch", Dialect.Tessellation, Patch);
        AddInDialect("noperspective", Dialect.NoPerspective, NoPerspective);
        AddInDialect("layout", Dialect.SeparateShaders, Layout);

        foreach (GlslType type in GlslType.BasicTypes)
        {
            if (DialectOf(type.Data.Dimension) is var dialect and not Dialect.None)
            {
                AddInDialect(type.Name, dialect, TypeName, type);
                continue;
            }

            if (type.IsImage || type.IsCounter || type.Data.Dimension == SamplerDimension.Multisample2D)
            {
                AddInEs31(type.Name, TypeName, type);
                continue;
            }

            table[type.Name] = new(MeaningInEs1(type), TypeName, type);
            if (type.IsMatrix && type.Columns == type.Rows)
            {
                table[$"mat{type.Columns}x{type.Rows}"] = new(Identifier, TypeName, type);
            }
        }

        AddInDialect("sampler3D", Dialect.Volumes, TypeName, table["sampler3D"].Type);
        AddInDialect("sampler2DShadow", Dialect.ShadowSamplers, TypeName, table["sampler2DShadow"].Type);
        return table;
    }

    private static Dialect DialectOf(SamplerDimension dimension) => dimension switch
    {
        SamplerDimension.CubeArray => Dialect.CubeArray,
        SamplerDimension.MultisampleArray2D => Dialect.MultisampleArray,
        SamplerDimension.Buffer => Dialect.TextureBuffer,
        SamplerDimension.External => Dialect.ExternalImages,
        _ => Dialect.None,
    };

    private static TokenKind MeaningInEs1(GlslType type) => type switch
    {
        { Name: "sampler2D" or "samplerCube" } => TypeName,
        { Name: "sampler3D" or "sampler2DShadow" } => Reserved,
        { IsSampler: true } or { Scalar: ScalarKind.Uint } => Identifier,
        _ => type.IsMatrix && type.Columns != type.Rows ? Identifier : TypeName,
    };
}
