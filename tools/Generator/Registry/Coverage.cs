namespace GlesOnVk.Generator;

/// <summary>The versions and extensions whose entry points and values are generated.</summary>
internal static class Coverage
{
    /// <summary>Our own extension, which the registry does not have.</summary>
    public const string StreamsExtension = "GL_GLESONVK_transform_feedback_streams";

    public static readonly string[] GlVersions =
        ["GL_ES_VERSION_2_0", "GL_ES_VERSION_3_0", "GL_ES_VERSION_3_1", "GL_ES_VERSION_3_2"];

    /// <summary>Values that the text of a covered extension uses and the registry files under another.</summary>
    public static readonly string[] GlExtraConstants = ["GL_BGRA8_EXT"];

    /// <summary>What <see cref="StreamsExtension"/> takes from desktop GL, with its names and values.</summary>
    public static readonly string[] StreamsNames =
    [
        "glBeginQueryIndexed", "glEndQueryIndexed", "glGetQueryIndexediv", "glDrawTransformFeedback",
        "glDrawTransformFeedbackInstanced", "glDrawTransformFeedbackStream", "glDrawTransformFeedbackStreamInstanced",
        "GL_MAX_VERTEX_STREAMS", "GL_MAX_TRANSFORM_FEEDBACK_BUFFERS", "GL_TRANSFORM_FEEDBACK_OVERFLOW",
        "GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW", "GL_TRANSFORM_FEEDBACK_BUFFER_INDEX",
        "GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE",
    ];

    /// <summary>Parts of the names of functions that exist only with desktop GL or direct state access.</summary>
    public static readonly string[] GlDesktopOnly = ["TextureStorage", "NamedBuffer", "1D"];

    /// <summary>
    /// Extensions whose functions work in every context, and under their core names too, as released programs expect.
    /// </summary>
    public static readonly string[] GlAlwaysCallable =
        ["GL_KHR_debug", "GL_KHR_robustness", "GL_EXT_disjoint_timer_query"];

    public static readonly string[] EglVersions =
    [
        "EGL_VERSION_1_0", "EGL_VERSION_1_1", "EGL_VERSION_1_2", "EGL_VERSION_1_3", "EGL_VERSION_1_4",
        "EGL_VERSION_1_5",
    ];

    public static readonly string[] EglExtensions =
    [
        "EGL_KHR_create_context",
        "EGL_KHR_create_context_no_error",
        "EGL_KHR_debug",
        "EGL_KHR_fence_sync",
        "EGL_KHR_image",
        "EGL_KHR_partial_update",
        "EGL_KHR_platform_wayland",
        "EGL_KHR_platform_x11",
        "EGL_KHR_reusable_sync",
        "EGL_KHR_swap_buffers_with_damage",
        "EGL_KHR_wait_sync",
        "EGL_EXT_buffer_age",
        "EGL_EXT_create_context_robustness",
        "EGL_EXT_device_base",
        "EGL_EXT_device_query_name",
        "EGL_EXT_pixel_format_float",
        "EGL_EXT_platform_base",
        "EGL_EXT_platform_device",
        "EGL_EXT_platform_x11",
        "EGL_EXT_platform_xcb",
        "EGL_IMG_context_priority",
        "EGL_MESA_platform_surfaceless",
    ];

    /// <summary>
    /// The rows of the runtime's table. Khronos' own come first, since messages use a value's first name.
    /// </summary>
    public static string[] GlExtensions(ExtensionRow[] rows) =>
    [
        .. rows.Select(row => row.Name)
            .OrderBy(name => name.Split('_')[1] switch { "KHR" => 0, "OES" => 1, _ => 2 })
            .ThenBy(name => name, StringComparer.Ordinal),
    ];
}
