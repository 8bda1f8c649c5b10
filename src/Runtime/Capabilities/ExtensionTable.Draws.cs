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

    private static Extension[] OfDraws =>
    [
        TimerQuery, BaseVertex, Streams,
        new("GL_EXT_draw_transform_feedback", IsLenient: true, Since: GlVersion.Es32),
        new("GL_OES_element_index_uint"),
        new("GL_OES_vertex_array_object"),
    ];
}
