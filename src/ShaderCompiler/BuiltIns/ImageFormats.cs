using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>The format layout qualifiers (GLSL ES 3.10 section 4.4.7).</summary>
internal static class ImageFormats
{
    // In the order of ImageFormat.
    private static readonly string[] Names =
    [
        "", "rgba32f", "rgba16f", "r32f", "rgba8", "rgba8_snorm", "rgba32i", "rgba16i", "rgba8i", "r32i",
        "rgba32ui", "rgba16ui", "rgba8ui", "r32ui",
    ];

    public static ImageFormat Find(string name) => (ImageFormat)Math.Max(Array.IndexOf(Names, name), 0);

    public static string Name(this ImageFormat format) => Names[(int)format];

    public static ScalarKind Kind(this ImageFormat format) =>
        format >= ImageFormat.Rgba32UI ? ScalarKind.Uint
        : format >= ImageFormat.Rgba32I ? ScalarKind.Int
        : ScalarKind.Float;

    /// <summary>Whether one image of this format can be both read and written.</summary>
    public static bool IsOneWord(this ImageFormat format) =>
        format is ImageFormat.R32F or ImageFormat.R32I or ImageFormat.R32UI;
}
