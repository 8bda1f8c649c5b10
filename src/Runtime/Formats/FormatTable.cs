using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;
using static GlesOnVk.Runtime.Formats.FormatTraits;
using static GlesOnVk.VulkanBackend.Formats.ImageFormat;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// Every sized and compressed internal format (ES 3.0 tables 3.2, 3.13, 3.14 and 3.19, and extensions).
/// </summary>
internal static class FormatTable
{
    private const int AstcBlockSizes = 14;

    // Three channels are stored as four, because few devices have formats of three.
    private static readonly InternalFormat[] Rows =
    [
        new(GL_RGBA8, GL_RGBA, [GL_UNSIGNED_BYTE], FiltersAndRenders, R8G8B8A8Unorm),
        new(GL_RGB8, GL_RGB, [GL_UNSIGNED_BYTE, GL_UNSIGNED_INT_2_10_10_10_REV], FiltersAndRenders, R8G8B8A8Unorm),
        new(GL_RG8, GL_RG, [GL_UNSIGNED_BYTE], FiltersAndRenders, R8G8Unorm),
        new(GL_R8, GL_RED, [GL_UNSIGNED_BYTE], FiltersAndRenders, R8Unorm),
        new(GL_SRGB8_ALPHA8, GL_RGBA, [GL_UNSIGNED_BYTE], FiltersAndRenders, R8G8B8A8Srgb),
        new(GL_SRGB8, GL_RGB, [GL_UNSIGNED_BYTE], Filters, R8G8B8A8Srgb),
        new(GL_BGRA8_EXT, GL_BGRA_EXT, [GL_UNSIGNED_BYTE], FiltersAndRenders, B8G8R8A8Unorm),
        new(GL_RGB565, GL_RGB, [GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_BYTE, GL_UNSIGNED_INT_2_10_10_10_REV],
            FiltersAndRenders, R5G6B5UnormPack16),
        new(GL_RGBA4, GL_RGBA, [GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_BYTE],
            FiltersAndRenders, R4G4B4A4UnormPack16, R8G8B8A8Unorm),
        new(GL_RGB5_A1, GL_RGBA, [GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_BYTE, GL_UNSIGNED_INT_2_10_10_10_REV],
            FiltersAndRenders, R5G5B5A1UnormPack16, R8G8B8A8Unorm),
        new(GL_RGB10_A2, GL_RGBA, [GL_UNSIGNED_INT_2_10_10_10_REV], FiltersAndRenders, A2B10G10R10UnormPack32),
        new(GL_R8_SNORM, GL_RED, [GL_BYTE], Filters, R8SNorm),
        new(GL_RG8_SNORM, GL_RG, [GL_BYTE], Filters, R8G8SNorm),
        new(GL_RGB8_SNORM, GL_RGB, [GL_BYTE], Filters, R8G8B8A8SNorm),
        new(GL_RGBA8_SNORM, GL_RGBA, [GL_BYTE], Filters, R8G8B8A8SNorm),

        // EXT_texture_norm16.
        new(GL_R16_EXT, GL_RED, [GL_UNSIGNED_SHORT], FiltersAndRenders, R16Unorm),
        new(GL_RG16_EXT, GL_RG, [GL_UNSIGNED_SHORT], FiltersAndRenders, R16G16Unorm),
        new(GL_RGB16_EXT, GL_RGB, [GL_UNSIGNED_SHORT], Filters, R16G16B16A16Unorm),
        new(GL_RGBA16_EXT, GL_RGBA, [GL_UNSIGNED_SHORT], FiltersAndRenders, R16G16B16A16Unorm),
        new(GL_R16_SNORM_EXT, GL_RED, [GL_SHORT], Filters, R16SNorm),
        new(GL_RG16_SNORM_EXT, GL_RG, [GL_SHORT], Filters, R16G16SNorm),
        new(GL_RGB16_SNORM_EXT, GL_RGB, [GL_SHORT], Filters, R16G16B16A16SNorm),
        new(GL_RGBA16_SNORM_EXT, GL_RGBA, [GL_SHORT], Filters, R16G16B16A16SNorm),

        // Floats, which the two EXT_color_buffer extensions make renderable.
        new(GL_R16F, GL_RED, [GL_HALF_FLOAT, GL_FLOAT], FiltersAndRenders, R16Sfloat),
        new(GL_RG16F, GL_RG, [GL_HALF_FLOAT, GL_FLOAT], FiltersAndRenders, R16G16Sfloat),
        new(GL_RGB16F, GL_RGB, [GL_HALF_FLOAT, GL_FLOAT], FiltersAndRenders, R16G16B16A16Sfloat),
        new(GL_RGBA16F, GL_RGBA, [GL_HALF_FLOAT, GL_FLOAT], FiltersAndRenders, R16G16B16A16Sfloat),
        new(GL_R32F, GL_RED, [GL_FLOAT], FiltersAndRenders, R32Sfloat),
        new(GL_RG32F, GL_RG, [GL_FLOAT], FiltersAndRenders, R32G32Sfloat),
        new(GL_RGB32F, GL_RGB, [GL_FLOAT], Filters, R32G32B32A32Sfloat),
        new(GL_RGBA32F, GL_RGBA, [GL_FLOAT], FiltersAndRenders, R32G32B32A32Sfloat),
        new(GL_R11F_G11F_B10F, GL_RGB, [GL_UNSIGNED_INT_10F_11F_11F_REV, GL_HALF_FLOAT, GL_FLOAT],
            FiltersAndRenders, B10G11R11UfloatPack32, R16G16B16A16Sfloat),
        new(GL_RGB9_E5, GL_RGB, [GL_UNSIGNED_INT_5_9_9_9_REV, GL_HALF_FLOAT, GL_FLOAT], Filters, E5B9G9R9UfloatPack32),

        // Integers.
        new(GL_R8UI, GL_RED_INTEGER, [GL_UNSIGNED_BYTE], Renders, R8Uint),
        new(GL_RG8UI, GL_RG_INTEGER, [GL_UNSIGNED_BYTE], Renders, R8G8Uint),
        new(GL_RGB8UI, GL_RGB_INTEGER, [GL_UNSIGNED_BYTE], None, R8G8B8A8Uint),
        new(GL_RGBA8UI, GL_RGBA_INTEGER, [GL_UNSIGNED_BYTE], Renders, R8G8B8A8Uint),
        new(GL_R8I, GL_RED_INTEGER, [GL_BYTE], Renders, R8Sint),
        new(GL_RG8I, GL_RG_INTEGER, [GL_BYTE], Renders, R8G8Sint),
        new(GL_RGB8I, GL_RGB_INTEGER, [GL_BYTE], None, R8G8B8A8Sint),
        new(GL_RGBA8I, GL_RGBA_INTEGER, [GL_BYTE], Renders, R8G8B8A8Sint),
        new(GL_R16UI, GL_RED_INTEGER, [GL_UNSIGNED_SHORT], Renders, R16Uint),
        new(GL_RG16UI, GL_RG_INTEGER, [GL_UNSIGNED_SHORT], Renders, R16G16Uint),
        new(GL_RGB16UI, GL_RGB_INTEGER, [GL_UNSIGNED_SHORT], None, R16G16B16A16Uint),
        new(GL_RGBA16UI, GL_RGBA_INTEGER, [GL_UNSIGNED_SHORT], Renders, R16G16B16A16Uint),
        new(GL_R16I, GL_RED_INTEGER, [GL_SHORT], Renders, R16Sint),
        new(GL_RG16I, GL_RG_INTEGER, [GL_SHORT], Renders, R16G16Sint),
        new(GL_RGB16I, GL_RGB_INTEGER, [GL_SHORT], None, R16G16B16A16Sint),
        new(GL_RGBA16I, GL_RGBA_INTEGER, [GL_SHORT], Renders, R16G16B16A16Sint),
        new(GL_R32UI, GL_RED_INTEGER, [GL_UNSIGNED_INT], Renders, R32Uint),
        new(GL_RG32UI, GL_RG_INTEGER, [GL_UNSIGNED_INT], Renders, R32G32Uint),
        new(GL_RGB32UI, GL_RGB_INTEGER, [GL_UNSIGNED_INT], None, R32G32B32A32Uint),
        new(GL_RGBA32UI, GL_RGBA_INTEGER, [GL_UNSIGNED_INT], Renders, R32G32B32A32Uint),
        new(GL_R32I, GL_RED_INTEGER, [GL_INT], Renders, R32Sint),
        new(GL_RG32I, GL_RG_INTEGER, [GL_INT], Renders, R32G32Sint),
        new(GL_RGB32I, GL_RGB_INTEGER, [GL_INT], None, R32G32B32A32Sint),
        new(GL_RGBA32I, GL_RGBA_INTEGER, [GL_INT], Renders, R32G32B32A32Sint),
        new(GL_RGB10_A2UI, GL_RGBA_INTEGER, [GL_UNSIGNED_INT_2_10_10_10_REV], Renders, A2B10G10R10UintPack32),

        // EXT_texture_storage and OES_required_internalformat.
        new(GL_ALPHA8_EXT, GL_ALPHA, [GL_UNSIGNED_BYTE], Filters | Unsized, R8Unorm),
        new(GL_LUMINANCE8_EXT, GL_LUMINANCE, [GL_UNSIGNED_BYTE], Filters | Unsized, R8Unorm),
        new(GL_LUMINANCE8_ALPHA8_EXT, GL_LUMINANCE_ALPHA, [GL_UNSIGNED_BYTE], Filters | Unsized, R8G8Unorm),
        new(GL_LUMINANCE4_ALPHA4_OES, GL_LUMINANCE_ALPHA, [GL_UNSIGNED_BYTE], Filters | Unsized, R8G8Unorm),
        new(GL_ALPHA16F_EXT, GL_ALPHA, [GL_HALF_FLOAT], Filters | Unsized, R16Sfloat),
        new(GL_LUMINANCE16F_EXT, GL_LUMINANCE, [GL_HALF_FLOAT], Filters | Unsized, R16Sfloat),
        new(GL_LUMINANCE_ALPHA16F_EXT, GL_LUMINANCE_ALPHA, [GL_HALF_FLOAT], Filters | Unsized, R16G16Sfloat),
        new(GL_ALPHA32F_EXT, GL_ALPHA, [GL_FLOAT], Filters | Unsized, R32Sfloat),
        new(GL_LUMINANCE32F_EXT, GL_LUMINANCE, [GL_FLOAT], Filters | Unsized, R32Sfloat),
        new(GL_LUMINANCE_ALPHA32F_EXT, GL_LUMINANCE_ALPHA, [GL_FLOAT], Filters | Unsized, R32G32Sfloat),
        new(GL_RGB10_EXT, GL_RGB, [GL_UNSIGNED_INT_2_10_10_10_REV], Filters | Unsized, A2B10G10R10UnormPack32),

        // Depth and stencil.
        new(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, [GL_UNSIGNED_SHORT, GL_UNSIGNED_INT], Renders, D16Unorm),
        new(GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, [GL_UNSIGNED_INT],
            Renders, X8D24UnormPack32, D24UnormS8Uint, D32Sfloat),
        new(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, [GL_FLOAT], Renders, D32Sfloat),
        new(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, [GL_UNSIGNED_INT_24_8], Renders, D24UnormS8Uint, D32SfloatS8Uint),
        new(GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, [GL_FLOAT_32_UNSIGNED_INT_24_8_REV],
            Renders, D32SfloatS8Uint, D24UnormS8Uint),
        new(GL_STENCIL_INDEX8, GL_STENCIL_INDEX, [GL_UNSIGNED_BYTE], Renders, S8Uint, D24UnormS8Uint, D32SfloatS8Uint),

        // ETC and EAC, with what they are decoded to on a device that lacks them.
        new(GL_ETC1_RGB8_OES, GL_RGB, [GL_UNSIGNED_BYTE], Filters, Etc2R8G8B8UnormBlock, R8G8B8A8Unorm),
        new(GL_COMPRESSED_RGB8_ETC2, GL_RGB, [GL_UNSIGNED_BYTE], Filters, Etc2R8G8B8UnormBlock, R8G8B8A8Unorm),
        new(GL_COMPRESSED_SRGB8_ETC2, GL_RGB, [GL_UNSIGNED_BYTE], Filters, Etc2R8G8B8SrgbBlock, R8G8B8A8Srgb),
        new(GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, GL_RGBA, [GL_UNSIGNED_BYTE],
            Filters, Etc2R8G8B8A1UnormBlock, R8G8B8A8Unorm),
        new(GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, GL_RGBA, [GL_UNSIGNED_BYTE],
            Filters, Etc2R8G8B8A1SrgbBlock, R8G8B8A8Srgb),
        new(GL_COMPRESSED_RGBA8_ETC2_EAC, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, Etc2R8G8B8A8UnormBlock, R8G8B8A8Unorm),
        new(GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, GL_RGBA, [GL_UNSIGNED_BYTE],
            Filters, Etc2R8G8B8A8SrgbBlock, R8G8B8A8Srgb),
        new(GL_COMPRESSED_R11_EAC, GL_RED, [GL_UNSIGNED_SHORT], Filters, EacR11UnormBlock, R16Unorm, R16Sfloat),
        new(GL_COMPRESSED_SIGNED_R11_EAC, GL_RED, [GL_SHORT], Filters, EacR11SNormBlock, R16SNorm, R16Sfloat),
        new(GL_COMPRESSED_RG11_EAC, GL_RG, [GL_UNSIGNED_SHORT],
            Filters, EacR11G11UnormBlock, R16G16Unorm, R16G16Sfloat),
        new(GL_COMPRESSED_SIGNED_RG11_EAC, GL_RG, [GL_SHORT], Filters, EacR11G11SNormBlock, R16G16SNorm, R16G16Sfloat),

        // S3TC, RGTC and BPTC exist only where the device has them.
        new(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_RGB, [GL_UNSIGNED_BYTE], Filters, BC1RgbUnormBlock),
        new(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC1RgbaUnormBlock),
        new(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC2UnormBlock),
        new(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC3UnormBlock),
        new(GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, GL_RGB, [GL_UNSIGNED_BYTE], Filters, BC1RgbSrgbBlock),
        new(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC1RgbaSrgbBlock),
        new(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC2SrgbBlock),
        new(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC3SrgbBlock),
        new(GL_COMPRESSED_RED_RGTC1_EXT, GL_RED, [GL_UNSIGNED_BYTE], Filters, BC4UnormBlock),
        new(GL_COMPRESSED_SIGNED_RED_RGTC1_EXT, GL_RED, [GL_BYTE], Filters, BC4SNormBlock),
        new(GL_COMPRESSED_RED_GREEN_RGTC2_EXT, GL_RG, [GL_UNSIGNED_BYTE], Filters, BC5UnormBlock),
        new(GL_COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT, GL_RG, [GL_BYTE], Filters, BC5SNormBlock),
        new(GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT_EXT, GL_RGB, [GL_HALF_FLOAT], Filters, BC6HUfloatBlock),
        new(GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT_EXT, GL_RGB, [GL_HALF_FLOAT], Filters, BC6HSfloatBlock),
        new(GL_COMPRESSED_RGBA_BPTC_UNORM_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC7UnormBlock),
        new(GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM_EXT, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, BC7SrgbBlock),

        // ASTC, which is decoded like ETC.
        .. Astc(GL_COMPRESSED_RGBA_ASTC_4x4_KHR, Astc4x4UnormBlock, R8G8B8A8Unorm),
        .. Astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_4x4_KHR, Astc4x4SrgbBlock, R8G8B8A8Srgb),
    ];

    public static ReadOnlySpan<InternalFormat> All => Rows;

    /// <summary>The row of a name, whether or not a device has it.</summary>
    public static InternalFormat? Find(GLenum name)
    {
        // EXT_texture_format_BGRA8888 lists both names as sized.
        name = name == GL_BGRA_EXT ? GL_BGRA8_EXT : name;
        foreach (InternalFormat row in Rows)
        {
            if (row.Name == name)
            {
                return row;
            }
        }

        return null;
    }

    public static InternalFormat? Find(GpuDevice device, GLenum name) =>
        Find(name) is { } row && row.IsOn(device) ? row : null;

    public static List<GLenum> Compressed(GpuDevice device)
    {
        List<GLenum> names = [];
        foreach (InternalFormat row in Rows)
        {
            if (row.Info.IsCompressed && row.IsOn(device))
            {
                names.Add(row.Name);
            }
        }

        return names;
    }

    public static bool StoresFixedDepthAsFloat(GpuDevice device) =>
        Find(GL_DEPTH_COMPONENT24)!.IsFixedDepthAsFloatOn(device)
        || Find(GL_DEPTH24_STENCIL8)!.IsFixedDepthAsFloatOn(device);

    public static int MaxSamples(GpuDevice device) => SampleCounts.Largest(SampleCounts.Common(device));

    // GL lists all linear block sizes and then all sRGB ones; Vulkan alternates.
    private static InternalFormat[] Astc(GLenum firstName, ImageFormat firstStorage, ImageFormat decoded)
    {
        var rows = new InternalFormat[AstcBlockSizes];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new(firstName + (uint)i, GL_RGBA, [GL_UNSIGNED_BYTE], Filters, firstStorage + (2 * i), decoded);
        }

        return rows;
    }
}
