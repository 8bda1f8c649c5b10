namespace GlesOnVk.Generator;

/// <summary>The versions and extensions whose entry points and values are generated.</summary>
internal static class Coverage
{
    public static readonly string[] GlVersions = ["GL_ES_VERSION_2_0", "GL_ES_VERSION_3_0"];

    public static readonly string[] GlExtensions =
    [
        "GL_KHR_debug",
        "GL_KHR_parallel_shader_compile",
        "GL_KHR_robustness",
        "GL_KHR_texture_compression_astc_ldr",
        "GL_OES_EGL_image",
        "GL_OES_compressed_ETC1_RGB8_texture",
        "GL_OES_depth24",
        "GL_OES_depth_texture",
        "GL_OES_element_index_uint",
        "GL_OES_get_program_binary",
        "GL_OES_mapbuffer",
        "GL_OES_packed_depth_stencil",
        "GL_OES_required_internalformat",
        "GL_OES_rgb8_rgba8",
        "GL_OES_standard_derivatives",
        "GL_OES_surfaceless_context",
        "GL_OES_texture_float",
        "GL_OES_texture_half_float",
        "GL_OES_vertex_array_object",
        "GL_OES_vertex_half_float",
        "GL_EXT_color_buffer_float",
        "GL_EXT_color_buffer_half_float",
        "GL_EXT_debug_marker",
        "GL_EXT_disjoint_timer_query",
        "GL_EXT_draw_buffers",
        "GL_EXT_draw_transform_feedback",
        "GL_EXT_map_buffer_range",
        "GL_EXT_read_format_bgra",
        "GL_EXT_robustness",
        "GL_EXT_sRGB",
        "GL_EXT_texture_compression_dxt1",
        "GL_EXT_texture_compression_s3tc",
        "GL_EXT_texture_compression_s3tc_srgb",
        "GL_EXT_texture_filter_anisotropic",
        "GL_EXT_texture_format_BGRA8888",
        "GL_EXT_texture_norm16",
    ];

    /// <summary>Values that the text of a covered extension uses and the registry files under another.</summary>
    public static readonly string[] GlExtraConstants = ["GL_BGRA8_EXT"];

    public static readonly string[] EglVersions =
    [
        "EGL_VERSION_1_0", "EGL_VERSION_1_1", "EGL_VERSION_1_2", "EGL_VERSION_1_3", "EGL_VERSION_1_4",
        "EGL_VERSION_1_5",
    ];

    public static readonly string[] EglExtensions =
    [
        "EGL_KHR_create_context",
        "EGL_KHR_fence_sync",
        "EGL_KHR_image",
        "EGL_KHR_platform_wayland",
        "EGL_KHR_platform_x11",
        "EGL_KHR_reusable_sync",
        "EGL_KHR_wait_sync",
        "EGL_EXT_buffer_age",
        "EGL_EXT_create_context_robustness",
        "EGL_EXT_platform_base",
        "EGL_EXT_platform_x11",
        "EGL_EXT_platform_xcb",
        "EGL_MESA_platform_surfaceless",
    ];
}
