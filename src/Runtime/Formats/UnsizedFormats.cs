using GlesOnVk.VulkanBackend.Formats;
using static GlesOnVk.Runtime.Formats.FormatTraits;
using static GlesOnVk.VulkanBackend.Formats.ImageFormat;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The effective internal format of an unsized one and a type (ES 3.0 table 3.12, and extensions).</summary>
internal static class UnsizedFormats
{
    private static readonly InternalFormat[] Rows =
    [
        Sized(GL_RGBA8), Sized(GL_RGBA4), Sized(GL_RGB5_A1), Sized(GL_RGB8), Sized(GL_RGB565), Sized(GL_BGRA8_EXT),
        Sized(GL_LUMINANCE8_EXT),
        Sized(GL_ALPHA8_EXT),
        Sized(GL_LUMINANCE8_ALPHA8_EXT),

        // EXT_texture_type_2_10_10_10_REV, whose formats are not renderable.
        Sized(GL_RGB10_EXT),
        Own(GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, A2B10G10R10UnormPack32),

        // EXT_texture_rg.
        Sized(GL_R8), Sized(GL_RG8), Sized(GL_R16F), Sized(GL_RG16F), Sized(GL_R32F), Sized(GL_RG32F),

        // OES_texture_half_float and OES_texture_float. No extension makes any but the first two renderable.
        Sized(GL_RGBA16F), Sized(GL_RGB16F),
        Sized(GL_LUMINANCE16F_EXT),
        Sized(GL_ALPHA16F_EXT),
        Sized(GL_LUMINANCE_ALPHA16F_EXT),
        Own(GL_RGBA, GL_FLOAT, R32G32B32A32Sfloat),
        Own(GL_RGB, GL_FLOAT, R32G32B32A32Sfloat),
        Sized(GL_LUMINANCE32F_EXT),
        Sized(GL_ALPHA32F_EXT),
        Sized(GL_LUMINANCE_ALPHA32F_EXT),

        // OES_depth_texture and OES_packed_depth_stencil. Unlike sized depth, these may be filtered.
        Own(GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, D16Unorm),
        Own(GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, X8D24UnormPack32, D24UnormS8Uint, D32Sfloat),
        Own(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, D24UnormS8Uint, D32SfloatS8Uint),
    ];

    public static bool IsUnsized(GLenum name) => name is GL_RGBA or GL_RGB or GL_RG or GL_RED or GL_LUMINANCE or
        GL_ALPHA or GL_LUMINANCE_ALPHA or GL_BGRA_EXT or GL_SRGB_EXT or GL_SRGB_ALPHA_EXT or GL_DEPTH_COMPONENT or
        GL_DEPTH_STENCIL;

    /// <summary>The format that such pixels make, when their own format is given as the internal one.</summary>
    public static InternalFormat? Find(ClientFormat pixels)
    {
        if (pixels is { Format: GL_SRGB_EXT or GL_SRGB_ALPHA_EXT, Type: GL_UNSIGNED_BYTE })
        {
            return Sized(pixels.Format == GL_SRGB_EXT ? GL_SRGB8 : GL_SRGB8_ALPHA8);
        }

        foreach (InternalFormat row in Rows)
        {
            if (row.Native == pixels)
            {
                return row;
            }
        }

        return null;
    }

    private static InternalFormat Sized(GLenum name) => FormatTable.Find(name)!;

    private static InternalFormat Own(GLenum format, GLenum type, params ImageFormat[] storages) =>
        new(format, format, [type], Unsized | Filters | (storages[0].Info().HasDepth ? Renders : None), storages);
}
