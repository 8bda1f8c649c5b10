using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.Capabilities;

// Draws, captures and queries.
internal static partial class ExtensionTable
{
    public static readonly Extension TimerQuery = new("GL_EXT_disjoint_timer_query", Feature.Timestamps);
    public static readonly Extension BaseVertex = new(
        "GL_OES_draw_elements_base_vertex", Alias: "GL_EXT_draw_elements_base_vertex");
    public static readonly Extension Streams = new("GL_GLESONVK_transform_feedback_streams");

    public static readonly Extension BaseInstance = new("GL_EXT_base_instance", Feature.BaseInstance);

    public static readonly Extension MultiDrawIndirect = new("GL_EXT_multi_draw_indirect", Since: GlVersion.Es31);

    private static Extension[] OfDraws =>
    [
        TimerQuery, BaseVertex, Streams,
        BaseInstance,
        MultiDrawIndirect,
        new("GL_EXT_draw_transform_feedback", IsLenient: true, Since: GlVersion.Es32),
        new("GL_EXT_instanced_arrays", Alias: "GL_ANGLE_instanced_arrays"),
        new("GL_EXT_multi_draw_arrays"),
        new("GL_EXT_occlusion_query_boolean"),
        new("GL_OES_element_index_uint"),
        new("GL_OES_vertex_array_object"),
        new("GL_OES_vertex_half_float"),
    ];
}
