using static GlesOnVk.VulkanBackend.Formats.ImageFormat;

namespace GlesOnVk.VulkanBackend.Formats;

/// <summary>What a shader reads from, or writes to, an image.</summary>
public enum NumberKind : byte
{
    /// <summary>Floating-point and normalized formats, and depth.</summary>
    Float,
    Int,
    Uint,
}

/// <summary>The size and kind of a format's texels.</summary>
/// <param name="BlockBytes">The bytes of a texel, or of a block of a compressed format.</param>
/// <param name="Kind">What shaders see.</param>
/// <param name="IsSrgb">Whether colour is stored with the sRGB transfer function.</param>
/// <param name="BlockWidth">The width of a block: 1 unless the format is compressed.</param>
/// <param name="BlockHeight">The height of a block: 1 unless the format is compressed.</param>
/// <param name="DepthBytes">The bytes of a texel's depth in a buffer copy, or 0 without depth.</param>
/// <param name="HasStencil">Whether there is a stencil aspect, which takes one byte in a buffer copy.</param>
public readonly record struct ImageFormatInfo(
    int BlockBytes,
    NumberKind Kind = NumberKind.Float,
    bool IsSrgb = false,
    int BlockWidth = 1,
    int BlockHeight = 1,
    int DepthBytes = 0,
    bool HasStencil = false)
{
    public bool IsCompressed => BlockWidth > 1;

    public bool HasDepth => DepthBytes > 0;

    /// <summary>The blocks, or texels, that cover a rectangle.</summary>
    public long Blocks(int width, int height) =>
        (long)((width + BlockWidth - 1) / BlockWidth) * ((height + BlockHeight - 1) / BlockHeight);
}

/// <summary>Looks up the facts about an <see cref="ImageFormat"/>.</summary>
public static class ImageFormats
{
    private static ReadOnlySpan<byte> AstcWidths => [4, 5, 5, 6, 6, 8, 8, 8, 10, 10, 10, 10, 12, 12];

    private static ReadOnlySpan<byte> AstcHeights => [4, 4, 5, 5, 6, 5, 6, 8, 5, 6, 8, 10, 10, 12];

    public static ImageFormatInfo Info(this ImageFormat format) => format switch
    {
        R8Unorm or R8SNorm => new(1),
        R8G8Unorm or R8G8SNorm or R16Unorm or R16SNorm or R16Sfloat => new(2),
        R4G4B4A4UnormPack16 or R5G6B5UnormPack16 or R5G5B5A1UnormPack16 => new(2),
        R8G8B8A8Unorm or R8G8B8A8SNorm or B8G8R8A8Unorm or R16G16Unorm or R16G16SNorm or R16G16Sfloat => new(4),
        R32Sfloat or A2B10G10R10UnormPack32 or B10G11R11UfloatPack32 or E5B9G9R9UfloatPack32 => new(4),
        R8G8B8A8Srgb or B8G8R8A8Srgb => new(4, IsSrgb: true),
        R16G16B16A16Unorm or R16G16B16A16SNorm or R16G16B16A16Sfloat or R32G32Sfloat => new(8),
        R32G32B32Sfloat => new(12),
        R32G32B32A32Sfloat => new(16),

        R8Uint => new(1, NumberKind.Uint),
        R8G8Uint or R16Uint => new(2, NumberKind.Uint),
        R8G8B8A8Uint or R16G16Uint or R32Uint or A2B10G10R10UintPack32 => new(4, NumberKind.Uint),
        R16G16B16A16Uint or R32G32Uint => new(8, NumberKind.Uint),
        R32G32B32Uint => new(12, NumberKind.Uint),
        R32G32B32A32Uint => new(16, NumberKind.Uint),

        R8Sint => new(1, NumberKind.Int),
        R8G8Sint or R16Sint => new(2, NumberKind.Int),
        R8G8B8A8Sint or R16G16Sint or R32Sint => new(4, NumberKind.Int),
        R16G16B16A16Sint or R32G32Sint => new(8, NumberKind.Int),
        R32G32B32Sint => new(12, NumberKind.Int),
        R32G32B32A32Sint => new(16, NumberKind.Int),

        D16Unorm => new(2, DepthBytes: 2),
        X8D24UnormPack32 or D32Sfloat => new(4, DepthBytes: 4),
        S8Uint => new(1, NumberKind.Uint, HasStencil: true),
        D24UnormS8Uint => new(4, DepthBytes: 4, HasStencil: true),
        D32SfloatS8Uint => new(8, DepthBytes: 4, HasStencil: true),

        BC1RgbUnormBlock or BC1RgbaUnormBlock or Etc2R8G8B8UnormBlock or Etc2R8G8B8A1UnormBlock => Block(8),
        BC1RgbSrgbBlock or BC1RgbaSrgbBlock or Etc2R8G8B8SrgbBlock or Etc2R8G8B8A1SrgbBlock => Block(8, true),
        EacR11UnormBlock or EacR11SNormBlock or BC4UnormBlock or BC4SNormBlock => Block(8),
        BC2UnormBlock or BC3UnormBlock or Etc2R8G8B8A8UnormBlock => Block(16),
        BC2SrgbBlock or BC3SrgbBlock or BC7SrgbBlock or Etc2R8G8B8A8SrgbBlock => Block(16, true),
        >= BC5UnormBlock and <= BC7UnormBlock => Block(16),
        EacR11G11UnormBlock or EacR11G11SNormBlock => Block(16),
        >= Astc4x4UnormBlock and <= Astc12x12SrgbBlock => Astc(format - Astc4x4UnormBlock),
        _ => default,
    };

    /// <summary>The format that reads the bits of an sRGB one without decoding them.</summary>
    public static ImageFormat Undecoded(this ImageFormat format) => format switch
    {
        R8G8B8A8Srgb => R8G8B8A8Unorm,
        B8G8R8A8Srgb => B8G8R8A8Unorm,
        _ => format.Info().IsSrgb ? format - 1 : format,
    };

    private static ImageFormatInfo Block(int bytes, bool srgb = false) =>
        new(bytes, IsSrgb: srgb, BlockWidth: 4, BlockHeight: 4);

    // Each block size has its linear format and then its sRGB one.
    private static ImageFormatInfo Astc(int index) =>
        new(16, IsSrgb: index % 2 == 1, BlockWidth: AstcWidths[index / 2], BlockHeight: AstcHeights[index / 2]);
}
