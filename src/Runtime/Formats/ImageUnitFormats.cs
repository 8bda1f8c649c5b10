using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// The formats of image loads and stores (ES 3.1 table 8.27). Every Vulkan device has storage images of them all.
/// </summary>
internal static class ImageUnitFormats
{
    private static readonly InternalFormat?[] Rows = Array.ConvertAll(Names.ToArray(), FormatTable.Find);

    // In the order of the compiler's formats, which start with none.
    private static ReadOnlySpan<GLenum> Names =>
    [
        GL_RGBA32F, GL_RGBA16F, GL_R32F, GL_RGBA8, GL_RGBA8_SNORM,
        GL_RGBA32I, GL_RGBA16I, GL_RGBA8I, GL_R32I,
        GL_RGBA32UI, GL_RGBA16UI, GL_RGBA8UI, GL_R32UI,
    ];

    public static bool Has(GLenum name) => Names.Contains(name);

    public static InternalFormat Of(StorageImageFormat declared) => Rows[(int)declared - 1]!;

    /// <summary>Whether a texture's texels can be taken as those of one of these formats.</summary>
    public static bool AreCompatible(InternalFormat texture, InternalFormat taken) =>
        texture == taken || (Has(texture.Name) && texture.Info.BlockBytes == taken.Info.BlockBytes);
}
