using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>The format layout qualifiers (GLSL ES 3.10 section 4.4.7).</summary>
internal static class ImageFormats
{
    // In the order of StorageImageFormat.
    private static readonly string[] Names =
    [
        "", "rgba32f", "rgba16f", "r32f", "rgba8", "rgba8_snorm", "rgba32i", "rgba16i", "rgba8i", "r32i",
        "rgba32ui", "rgba16ui", "rgba8ui", "r32ui",
    ];

    public static StorageImageFormat Find(string name) => (StorageImageFormat)Math.Max(Array.IndexOf(Names, name), 0);

    public static string Name(this StorageImageFormat format) => Names[(int)format];

    public static ScalarKind Kind(this StorageImageFormat format) =>
        format >= StorageImageFormat.Rgba32UI ? ScalarKind.Uint
        : format >= StorageImageFormat.Rgba32I ? ScalarKind.Int
        : ScalarKind.Float;

    /// <summary>Whether one image of this format can be both read and written.</summary>
    public static bool IsOneWord(this StorageImageFormat format) =>
        format is StorageImageFormat.R32F or StorageImageFormat.R32I or StorageImageFormat.R32UI;
}
