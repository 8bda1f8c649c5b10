namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>The format that an image is declared with. GLSL names them in lower case.</summary>
public enum StorageImageFormat : byte
{
    None,
    Rgba32F, Rgba16F, R32F, Rgba8, Rgba8Snorm,
    Rgba32I, Rgba16I, Rgba8I, R32I,
    Rgba32UI, Rgba16UI, Rgba8UI, R32UI,
}
