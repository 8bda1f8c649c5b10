namespace GlesOnVk.Runtime;

/// <summary>The extensions that are offered on one device. Those with a property depend on it.</summary>
internal sealed class GlExtensions
{
    public GlExtensions(GpuDevice device)
    {
        const FormatUse Filtered = FormatUse.Sampled | FormatUse.Filtered;
        bool AllSupport(FormatUse use, params ReadOnlySpan<ImageFormat> formats)
        {
            bool all = true;
            foreach (ImageFormat format in formats)
            {
                all &= device.Supports(format, use);
            }

            return all;
        }

        TextureFloatLinear = AllSupport(
            Filtered, ImageFormat.R32Sfloat, ImageFormat.R32G32Sfloat, ImageFormat.R32G32B32A32Sfloat);
        FloatBlend = AllSupport(
            FormatUse.Blended, ImageFormat.R32Sfloat, ImageFormat.R32G32Sfloat, ImageFormat.R32G32B32A32Sfloat);
        TextureNorm16 =
            AllSupport(
                Filtered | FormatUse.Target,
                ImageFormat.R16Unorm, ImageFormat.R16G16Unorm, ImageFormat.R16G16B16A16Unorm)
            && AllSupport(Filtered, ImageFormat.R16SNorm, ImageFormat.R16G16SNorm, ImageFormat.R16G16B16A16SNorm);
        Anisotropy = device.Has(Feature.Anisotropy);
        TimerQuery = device.Has(Feature.Timestamps);
        S3tc = device.Has(Feature.S3tc);
        Astc = device.Has(Feature.Astc);

        (string Name, bool IsOffered)[] table =
        [
            ("GL_EXT_blend_minmax", true),
            ("GL_EXT_color_buffer_float", true),
            ("GL_EXT_color_buffer_half_float", true),
            ("GL_EXT_disjoint_timer_query", TimerQuery),
            ("GL_EXT_draw_buffers", true),
            ("GL_EXT_draw_transform_feedback", true),
            ("GL_EXT_float_blend", FloatBlend),
            ("GL_EXT_frag_depth", true),
            ("GL_EXT_map_buffer_range", true),
            ("GL_EXT_read_format_bgra", true),
            ("GL_EXT_robustness", true),
            ("GL_EXT_shader_texture_lod", true),
            ("GL_EXT_texture_compression_dxt1", S3tc),
            ("GL_EXT_texture_compression_s3tc", S3tc),
            ("GL_EXT_texture_compression_s3tc_srgb", S3tc),
            ("GL_EXT_texture_filter_anisotropic", Anisotropy),
            ("GL_EXT_texture_format_BGRA8888", true),
            ("GL_EXT_texture_norm16", TextureNorm16),
            ("GL_EXT_unpack_subimage", true),
            ("GL_KHR_debug", true),
            ("GL_KHR_parallel_shader_compile", true),
            ("GL_KHR_robustness", true),
            ("GL_KHR_texture_compression_astc_ldr", Astc),
            ("GL_OES_EGL_image", true),
            ("GL_OES_EGL_sync", true),
            ("GL_OES_compressed_ETC1_RGB8_texture", true),
            ("GL_OES_depth24", true),
            ("GL_OES_depth_texture", true),
            ("GL_OES_element_index_uint", true),
            ("GL_OES_fbo_render_mipmap", true),
            ("GL_OES_get_program_binary", true),
            ("GL_OES_mapbuffer", true),
            ("GL_OES_packed_depth_stencil", true),
            ("GL_OES_rgb8_rgba8", true),
            ("GL_OES_standard_derivatives", true),
            ("GL_OES_surfaceless_context", true),
            ("GL_OES_texture_float", true),
            ("GL_OES_texture_float_linear", TextureFloatLinear),
            ("GL_OES_texture_half_float", true),
            ("GL_OES_texture_half_float_linear", true),
            ("GL_OES_texture_npot", true),
            ("GL_OES_vertex_array_object", true),
        ];
        foreach ((string name, bool isOffered) in table)
        {
            if (isOffered)
            {
                Names.Add(name);
            }
        }
    }

    public List<string> Names { get; } = [];

    public bool TextureFloatLinear { get; }

    public bool FloatBlend { get; }

    public bool TextureNorm16 { get; }

    public bool Anisotropy { get; }

    public bool TimerQuery { get; }

    public bool S3tc { get; }

    public bool Astc { get; }
}
