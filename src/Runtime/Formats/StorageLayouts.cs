using GlesOnVk.VulkanBackend.Formats;
using static GlesOnVk.Runtime.Formats.ComponentKind;
using static GlesOnVk.VulkanBackend.Formats.ImageFormat;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The layout of the device's uncompressed formats in uploads and downloads.</summary>
internal static class StorageLayouts
{
    public static TexelLayout Layout(this ImageFormat format, Aspect aspect = Aspect.Color) => format switch
    {
        _ when aspect == Aspect.Stencil => TexelLayout.Array(Uint, 8, 1),
        R8Unorm or R8G8Unorm or R8G8B8A8Unorm or R8G8B8A8Srgb => Array(format, Unorm, 8),
        R8SNorm or R8G8SNorm or R8G8B8A8SNorm => Array(format, Snorm, 8),
        R8Uint or R8G8Uint or R8G8B8A8Uint => Array(format, Uint, 8),
        R8Sint or R8G8Sint or R8G8B8A8Sint => Array(format, Int, 8),
        R16Unorm or R16G16Unorm or R16G16B16A16Unorm or D16Unorm => Array(format, Unorm, 16),
        R16SNorm or R16G16SNorm or R16G16B16A16SNorm => Array(format, Snorm, 16),
        R16Uint or R16G16Uint or R16G16B16A16Uint => Array(format, Uint, 16),
        R16Sint or R16G16Sint or R16G16B16A16Sint => Array(format, Int, 16),
        R16Sfloat or R16G16Sfloat or R16G16B16A16Sfloat => Array(format, Float, 16),
        R32Uint or R32G32Uint or R32G32B32A32Uint => Array(format, Uint, 32),
        R32Sint or R32G32Sint or R32G32B32A32Sint => Array(format, Int, 32),
        R32Sfloat or R32G32Sfloat or R32G32B32A32Sfloat => Array(format, Float, 32),
        B8G8R8A8Unorm or B8G8R8A8Srgb => TexelLayout.Rgba8.RedAndBlueSwapped,
        R4G4B4A4UnormPack16 => TexelLayout.Rgba4,
        R5G6B5UnormPack16 => TexelLayout.Rgb565,
        R5G5B5A1UnormPack16 => TexelLayout.Rgb5A1,
        A2B10G10R10UnormPack32 => TexelLayout.Rgb10A2,
        A2B10G10R10UintPack32 => TexelLayout.Rgb10A2 with { Kind = Uint },
        B10G11R11UfloatPack32 => TexelLayout.R11G11B10,
        E5B9G9R9UfloatPack32 => TexelLayout.Rgb9E5,
        X8D24UnormPack32 or D24UnormS8Uint => new TexelLayout(4, Unorm, new Field(0, 24)),
        D32Sfloat or D32SfloatS8Uint => TexelLayout.Array(FloatDepth, 32, 1),
        _ => default,
    };

    private static TexelLayout Array(ImageFormat format, ComponentKind kind, int bits) =>
        TexelLayout.Array(kind, bits, format.Info().BlockBytes * 8 / bits);
}
