namespace GlesOnVk.Runtime;

/// <summary>The extensions that are offered on one device.</summary>
internal sealed class GlExtensions(GpuDevice device)
{
    private List<string>? _names;

    /// <summary>In alphabetical order. Made on first use, since it asks the device about many formats.</summary>
    public List<string> Names => _names ??= List();

    public bool Anisotropy => device.Has(Feature.Anisotropy);

    public bool TimerQuery => device.Has(Feature.Timestamps);

    private List<string> List()
    {
        List<string> names =
        [
            "GL_EXT_blend_minmax",
            "GL_EXT_debug_marker",
            "GL_EXT_draw_buffers",
            "GL_EXT_frag_depth",
            "GL_EXT_map_buffer_range",
            "GL_EXT_robustness",
            "GL_EXT_shader_texture_lod",
            "GL_KHR_debug",
            "GL_KHR_parallel_shader_compile",
            "GL_KHR_robustness",
            "GL_OES_EGL_sync",
            "GL_OES_element_index_uint",
            "GL_OES_get_program_binary",
            "GL_OES_mapbuffer",
            "GL_OES_standard_derivatives",
            "GL_OES_surfaceless_context",
            "GL_OES_vertex_array_object",
            .. FormatExtensions.Names(device),
        ];
        if (Settings.Current?.IsStrict != true)
        {
            names.Add("GL_EXT_draw_transform_feedback");
        }

        if (TimerQuery)
        {
            names.Add("GL_EXT_disjoint_timer_query");
        }

        names.Sort(StringComparer.Ordinal);
        return names;
    }
}
