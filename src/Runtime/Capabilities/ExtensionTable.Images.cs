using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Capabilities;

// Textures, their formats, framebuffers and buffers.
internal static partial class ExtensionTable
{
    public static readonly Extension Anisotropy = new("GL_EXT_texture_filter_anisotropic", Feature.Anisotropy);
    public static readonly Extension TextureBuffer = new(
        "GL_OES_texture_buffer", Alias: "GL_EXT_texture_buffer", Since: GlVersion.Es31);
    public static readonly Extension CubeMapArray = new(
        "GL_OES_texture_cube_map_array", Feature.CubeArrays, Alias: "GL_EXT_texture_cube_map_array",
        Since: GlVersion.Es31);
    public static readonly Extension BorderClamp = new(
        "GL_OES_texture_border_clamp", Feature.BorderColors, Alias: "GL_EXT_texture_border_clamp");
    public static readonly Extension CopyImage = new("GL_OES_copy_image", Alias: "GL_EXT_copy_image");
    public static readonly Extension MultisampleArray = new(
        "GL_OES_texture_storage_multisample_2d_array", Since: GlVersion.Es31);
    public static readonly Extension StencilTextures = new("GL_OES_texture_stencil8", Since: GlVersion.Es31);

    public static readonly Extension MirrorClamp = new("GL_EXT_texture_mirror_clamp_to_edge", Feature.MirrorClamp);

    public static readonly Extension ImplicitSamples =
        new("GL_EXT_multisampled_render_to_texture", Feature.ImplicitSamples);

    private static Extension[] OfImages =>
    [
        Anisotropy, TextureBuffer, CubeMapArray, BorderClamp, CopyImage, MultisampleArray, StencilTextures,
        MirrorClamp,
        ImplicitSamples,
        new("GL_ANGLE_pack_reverse_row_order"),
        new("GL_ANGLE_texture_compression_dxt3", Feature.S3tc),
        new("GL_ANGLE_texture_compression_dxt5", Feature.S3tc),
        new("GL_EXT_buffer_storage"),
        new("GL_EXT_clear_texture"),
        new("GL_EXT_color_buffer_float"),
        new("GL_EXT_color_buffer_half_float"),
        new("GL_EXT_compressed_ETC1_RGB8_sub_texture"),
        new("GL_EXT_discard_framebuffer"),
        new("GL_EXT_draw_buffers"),
        new("GL_EXT_float_blend", Test: device => HasFloats(device, FormatUse.Blended)),
        new("GL_EXT_map_buffer_range"),
        new("GL_EXT_read_format_bgra"),
        new("GL_EXT_sRGB"),
        new("GL_EXT_texture_compression_bptc", Feature.S3tc),
        new("GL_EXT_texture_compression_dxt1", Feature.S3tc),
        new("GL_EXT_texture_compression_rgtc", Feature.S3tc),
        new("GL_EXT_texture_compression_s3tc", Feature.S3tc),
        new("GL_EXT_texture_compression_s3tc_srgb", Feature.S3tc),
        new("GL_EXT_texture_format_BGRA8888"),
        new("GL_EXT_texture_norm16", Test: device => HasFormats(
            device, GL_R16_EXT, GL_RG16_EXT, GL_RGBA16_EXT, GL_R16_SNORM_EXT, GL_RG16_SNORM_EXT, GL_RGBA16_SNORM_EXT)),
        new("GL_EXT_texture_rg"),
        new("GL_EXT_texture_sRGB_decode"),
        new("GL_EXT_texture_storage"),
        new("GL_EXT_texture_type_2_10_10_10_REV"),
        new("GL_EXT_unpack_subimage"),
        new("GL_KHR_texture_compression_astc_ldr"),
        new("GL_NV_pack_subimage"),
        new("GL_NV_pixel_buffer_object"),
        new("GL_NV_read_depth"),
        new("GL_NV_read_depth_stencil"),
        new("GL_NV_read_stencil"),
        new("GL_OES_compressed_ETC1_RGB8_texture"),
        new("GL_OES_depth24"),
        new("GL_OES_depth_texture"),
        new("GL_OES_depth_texture_cube_map"),
        new("GL_OES_fbo_render_mipmap"),
        new("GL_OES_mapbuffer"),
        new("GL_OES_packed_depth_stencil"),
        new("GL_OES_required_internalformat"),
        new("GL_OES_rgb8_rgba8"),
        new("GL_OES_texture_3D"),
        new("GL_OES_texture_float"),
        new("GL_OES_texture_float_linear", Test: device => HasFloats(device, FormatUse.Filtered)),
        new("GL_OES_texture_half_float"),
        new("GL_OES_texture_half_float_linear"),
        new("GL_OES_texture_npot"),
    ];

    private static bool HasFormats(GpuDevice device, params GLenum[] formats) =>
        Array.TrueForAll(formats, format => FormatTable.Find(device, format) is not null);

    private static bool HasFloats(GpuDevice device, FormatUse use) => device.Supports(ImageFormat.R32Sfloat, use)
        && device.Supports(ImageFormat.R32G32Sfloat, use) && device.Supports(ImageFormat.R32G32B32A32Sfloat, use);
}
