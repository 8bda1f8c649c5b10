using GlesOnVk.Runtime.Formats;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>A GL extension, and what it takes to offer it.</summary>
/// <param name="Name">Its name in GL_EXTENSIONS.</param>
/// <param name="Needs">The features that the device must have.</param>
/// <param name="Test">What else it must be able to do.</param>
/// <param name="IsLenient">Its text asks for a later version, so GLESONVK_STRICT withholds it.</param>
internal sealed record Extension(
    string Name, Feature Needs = Feature.None, Func<GpuDevice, bool>? Test = null, bool IsLenient = false);

/// <summary>
/// Every GL extension. tools/Generator reads the names here, and writes their entry points, values and bindings.
/// </summary>
internal static class ExtensionTable
{
    // Those that commands ask about have names.
    public static readonly Extension Anisotropy = new("GL_EXT_texture_filter_anisotropic", Feature.Anisotropy);
    public static readonly Extension TimerQuery = new("GL_EXT_disjoint_timer_query", Feature.Timestamps);

    public static readonly Extension[] Rows =
    [
        Anisotropy,
        TimerQuery,
        new("GL_EXT_blend_minmax"),
        new("GL_EXT_color_buffer_float"),
        new("GL_EXT_color_buffer_half_float"),
        new("GL_EXT_debug_marker"),
        new("GL_EXT_draw_buffers"),
        new("GL_EXT_draw_transform_feedback", IsLenient: true),
        new("GL_EXT_float_blend", Test: device => HasFloats(device, FormatUse.Blended)),
        new("GL_EXT_frag_depth"),
        new("GL_EXT_map_buffer_range"),
        new("GL_EXT_read_format_bgra"),
        new("GL_EXT_robustness"),
        new("GL_EXT_sRGB"),
        new("GL_EXT_shader_texture_lod"),
        new("GL_EXT_texture_compression_dxt1", Feature.S3tc),
        new("GL_EXT_texture_compression_s3tc", Feature.S3tc),
        new("GL_EXT_texture_compression_s3tc_srgb", Feature.S3tc),
        new("GL_EXT_texture_format_BGRA8888"),
        new("GL_EXT_texture_norm16", Test: device => HasFormats(
            device, GL_R16_EXT, GL_RG16_EXT, GL_RGBA16_EXT, GL_R16_SNORM_EXT, GL_RG16_SNORM_EXT, GL_RGBA16_SNORM_EXT)),
        new("GL_EXT_texture_rg"),
        new("GL_EXT_unpack_subimage"),
        new("GL_KHR_debug"),
        new("GL_KHR_parallel_shader_compile"),
        new("GL_KHR_robustness"),
        new("GL_KHR_texture_compression_astc_ldr", Feature.Astc),
        new("GL_OES_EGL_image"),
        new("GL_OES_EGL_sync"),
        new("GL_OES_compressed_ETC1_RGB8_texture"),
        new("GL_OES_depth24"),
        new("GL_OES_depth_texture"),
        new("GL_OES_depth_texture_cube_map"),
        new("GL_OES_element_index_uint"),
        new("GL_OES_fbo_render_mipmap"),
        new("GL_OES_get_program_binary"),
        new("GL_OES_mapbuffer"),
        new("GL_OES_packed_depth_stencil"),
        new("GL_OES_rgb8_rgba8"),
        new("GL_OES_standard_derivatives"),
        new("GL_OES_surfaceless_context"),
        new("GL_OES_texture_float"),
        new("GL_OES_texture_float_linear", Test: device => HasFloats(device, FormatUse.Filtered)),
        new("GL_OES_texture_half_float"),
        new("GL_OES_texture_half_float_linear"),
        new("GL_OES_texture_npot"),
        new("GL_OES_vertex_array_object"),
    ];

    private static bool HasFormats(GpuDevice device, params GLenum[] formats) =>
        Array.TrueForAll(formats, format => FormatTable.Find(device, format) is not null);

    private static bool HasFloats(GpuDevice device, FormatUse use) => device.Supports(ImageFormat.R32Sfloat, use)
        && device.Supports(ImageFormat.R32G32Sfloat, use) && device.Supports(ImageFormat.R32G32B32A32Sfloat, use);
}
