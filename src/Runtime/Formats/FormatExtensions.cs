namespace GlesOnVk.Runtime;

/// <summary>The extensions that concern images and their formats.</summary>
internal static class FormatExtensions
{
    public static List<string> Names(GpuDevice device)
    {
        bool Has(params ReadOnlySpan<GLenum> formats)
        {
            bool hasAll = true;
            foreach (GLenum format in formats)
            {
                hasAll &= FormatTable.Find(device, format) is not null;
            }

            return hasAll;
        }

        bool Floats(FormatUse use) => device.Supports(ImageFormat.R32Sfloat, use) &&
            device.Supports(ImageFormat.R32G32Sfloat, use) && device.Supports(ImageFormat.R32G32B32A32Sfloat, use);

        string[] If(bool condition, params string[] names) => condition ? names : [];

        return
        [
            "GL_EXT_color_buffer_float",
            "GL_EXT_color_buffer_half_float",
            "GL_EXT_read_format_bgra",
            "GL_EXT_sRGB",
            "GL_EXT_texture_format_BGRA8888",
            "GL_EXT_texture_rg",
            "GL_EXT_unpack_subimage",
            "GL_OES_EGL_image",
            "GL_OES_compressed_ETC1_RGB8_texture",
            "GL_OES_depth24",
            "GL_OES_depth_texture",
            "GL_OES_depth_texture_cube_map",
            "GL_OES_fbo_render_mipmap",
            "GL_OES_packed_depth_stencil",
            "GL_OES_rgb8_rgba8",
            "GL_OES_texture_float",
            "GL_OES_texture_half_float",
            "GL_OES_texture_half_float_linear",
            "GL_OES_texture_npot",
            .. If(Floats(FormatUse.Filtered), "GL_OES_texture_float_linear"),
            .. If(Floats(FormatUse.Blended), "GL_EXT_float_blend"),
            .. If(device.Has(Feature.Anisotropy), "GL_EXT_texture_filter_anisotropic"),
            .. If(device.Has(Feature.Astc), "GL_KHR_texture_compression_astc_ldr"),
            .. If(
                device.Has(Feature.S3tc),
                "GL_EXT_texture_compression_dxt1",
                "GL_EXT_texture_compression_s3tc",
                "GL_EXT_texture_compression_s3tc_srgb"),
            .. If(
                Has(GL_R16_EXT, GL_RG16_EXT, GL_RGBA16_EXT, GL_R16_SNORM_EXT, GL_RG16_SNORM_EXT, GL_RGBA16_SNORM_EXT),
                "GL_EXT_texture_norm16"),
        ];
    }
}
