using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

// Stages, programs and fixed-function state.
internal static partial class ExtensionTable
{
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
    public static readonly Extension BoundingBox = new(
        "GL_OES_primitive_bounding_box", Alias: "GL_EXT_primitive_bounding_box", Since: GlVersion.Es31);
    public static readonly Extension IndexedBlend = new(
        "GL_OES_draw_buffers_indexed", Alias: "GL_EXT_draw_buffers_indexed");
    public static readonly Extension SampleShading = new("GL_OES_sample_shading", Feature.SampleShading);
    public static readonly Extension AdvancedBlend = new("GL_KHR_blend_equation_advanced", Feature.SampleShading);

    public static readonly Extension SeparateShaders = new("GL_EXT_separate_shader_objects", Since: GlVersion.Es31);

    public static readonly Extension SecondColor = new("GL_EXT_blend_func_extended", Feature.DualSourceBlend);

    public static readonly Extension DepthClamp = new("GL_EXT_depth_clamp", Feature.DepthClamp);

    public static readonly Extension OffsetClamp = new("GL_EXT_polygon_offset_clamp", Feature.DepthBiasClamp);

    public static readonly Extension ClipDistances = new("GL_EXT_clip_cull_distance", Feature.ClipDistances);

    public static readonly Extension CoherentBlend =
        new("GL_KHR_blend_equation_advanced_coherent", Feature.OrderedReads);

    private static Extension[] OfPipeline =>
    [
        GeometryShader, GeometryPointSize, TessellationShader, TessellationPointSize, BoundingBox, IndexedBlend,
        SampleShading, AdvancedBlend, CoherentBlend,
        SeparateShaders,
        SecondColor,
        DepthClamp,
        OffsetClamp,
        ClipDistances,
        new("GL_EXT_blend_minmax"),
        new("GL_EXT_clip_control"),
        new("GL_KHR_parallel_shader_compile"),
        new("GL_OES_get_program_binary"),
        new("GL_OVR_multiview", Alias: "GL_OVR_multiview2"),
    ];
}
