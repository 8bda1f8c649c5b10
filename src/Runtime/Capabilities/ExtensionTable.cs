using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>A GL extension, and what it takes to offer it.</summary>
/// <param name="Name">Its name in GL_EXTENSIONS.</param>
/// <param name="Needs">The features that the device must have.</param>
/// <param name="Test">What else it must be able to do.</param>
/// <param name="IsLenient">It is offered in earlier versions too, except under GLESONVK_STRICT.</param>
/// <param name="Alias">Another name for the same thing, which is offered with it.</param>
/// <param name="Since">The version that its text asks for.</param>
internal sealed record Extension(
    string Name, Feature Needs = Feature.None, Func<GpuDevice, bool>? Test = null, bool IsLenient = false,
    string? Alias = null, GlVersion Since = GlVersion.Es30)
{
    private static int _count;

    /// <summary>Its place in the answers that <see cref="GlExtensions"/> keeps.</summary>
    public int Index { get; } = _count++;
}

/// <summary>
/// Every GL extension. tools/Generator reads the names here, and writes their entry points, values and bindings.
/// </summary>
internal static class ExtensionTable
{
    // Those that commands ask about have names.
    public static readonly Extension Anisotropy = new("GL_EXT_texture_filter_anisotropic", Feature.Anisotropy);
    public static readonly Extension TimerQuery = new("GL_EXT_disjoint_timer_query", Feature.Timestamps);
    public static readonly Extension GeometryShader = new(
        "GL_OES_geometry_shader", Feature.GeometryShaders, Alias: "GL_EXT_geometry_shader", Since: GlVersion.Es31);
    public static readonly Extension GeometryPointSize = new(
        "GL_OES_geometry_point_size", Feature.GeometryShaders | Feature.StagePointSize,
        Alias: "GL_EXT_geometry_point_size", Since: GlVersion.Es31);
    public static readonly Extension TessellationShader = new(
        "GL_OES_tessellation_shader", Feature.Tessellation, Alias: "GL_EXT_tessellation_shader", Since: GlVersion.Es31);
    public static readonly Extension TessellationPointSize = new(
        "GL_OES_tessellation_point_size", Feature.Tessellation | Feature.StagePointSize,
        Alias: "GL_EXT_tessellation_point_size", Since: GlVersion.Es31);
    public static readonly Extension IoBlocks = new(
        "GL_OES_shader_io_blocks", Alias: "GL_EXT_shader_io_blocks", Since: GlVersion.Es31);
    public static readonly Extension GpuShader5 = new(
        "GL_OES_gpu_shader5", Alias: "GL_EXT_gpu_shader5", Since: GlVersion.Es31);
    public static readonly Extension BoundingBox = new(
        "GL_OES_primitive_bounding_box", Alias: "GL_EXT_primitive_bounding_box", Since: GlVersion.Es31);
    public static readonly Extension TextureBuffer = new(
        "GL_OES_texture_buffer", Alias: "GL_EXT_texture_buffer", Since: GlVersion.Es31);
    public static readonly Extension CubeMapArray = new(
        "GL_OES_texture_cube_map_array", Feature.CubeArrays, Alias: "GL_EXT_texture_cube_map_array",
        Since: GlVersion.Es31);
    public static readonly Extension BorderClamp = new(
        "GL_OES_texture_border_clamp", Feature.BorderColors, Alias: "GL_EXT_texture_border_clamp");
    public static readonly Extension CopyImage = new("GL_OES_copy_image", Alias: "GL_EXT_copy_image");
    public static readonly Extension IndexedBlend = new(
        "GL_OES_draw_buffers_indexed", Alias: "GL_EXT_draw_buffers_indexed");
    public static readonly Extension BaseVertex = new(
        "GL_OES_draw_elements_base_vertex", Alias: "GL_EXT_draw_elements_base_vertex");
    public static readonly Extension MultisampleArray = new(
        "GL_OES_texture_storage_multisample_2d_array", Since: GlVersion.Es31);
    public static readonly Extension StencilTextures = new("GL_OES_texture_stencil8", Since: GlVersion.Es31);
    public static readonly Extension ImageAtomics = new("GL_OES_shader_image_atomic", Since: GlVersion.Es31);
    public static readonly Extension SampleShading = new("GL_OES_sample_shading", Feature.SampleShading);
    public static readonly Extension SampleVariables = new("GL_OES_sample_variables", Feature.SampleShading);
    public static readonly Extension SampleInterpolation = new(
        "GL_OES_shader_multisample_interpolation", Feature.SampleShading);
    public static readonly Extension AdvancedBlend = new("GL_KHR_blend_equation_advanced", Feature.SampleShading);
    public static readonly Extension Streams = new("GL_GLESONVK_transform_feedback_streams");
    public static readonly Extension AndroidPack = new(
        "GL_ANDROID_extension_pack_es31a",
        Test: device => VersionTable.Highest(device.Limits, device.Features) >= GlVersion.Es32, Since: GlVersion.Es31);

    public static readonly Extension[] Rows =
    [
        Anisotropy, TimerQuery, GeometryShader, GeometryPointSize, TessellationShader, TessellationPointSize, IoBlocks,
        GpuShader5, BoundingBox, TextureBuffer, CubeMapArray, BorderClamp, CopyImage, IndexedBlend, BaseVertex,
        MultisampleArray, StencilTextures, ImageAtomics, SampleShading, SampleVariables, SampleInterpolation,
        AdvancedBlend, Streams, AndroidPack,
        new("GL_EXT_blend_minmax"),
        new("GL_EXT_color_buffer_float"),
        new("GL_EXT_color_buffer_half_float"),
        new("GL_EXT_debug_marker"),
        new("GL_EXT_draw_buffers"),
        new("GL_EXT_draw_transform_feedback", IsLenient: true, Since: GlVersion.Es32),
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
        new("GL_KHR_texture_compression_astc_ldr"),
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
