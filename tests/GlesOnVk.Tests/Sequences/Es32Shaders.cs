namespace GlesOnVk.Tests.Sequences;

/// <summary>The stages of one program, the primitive that it takes, and the one that it captures.</summary>
internal sealed record StageSet(GLenum Drawn, GLenum Captured, params (GLenum Stage, string Source)[] Stages);

/// <summary>
/// Shaders that between them use every stage and resource of ES 3.2, and vertex streams. Each loop has a fixed length.
/// </summary>
internal static class Es32Shaders
{
    /// <summary>The first of the texture units of a buffer texture, a cube map array and a multisample array.</summary>
    public const uint FirstUnit = 7;

    private const string Head = "#version 320 es\n#extension GL_GLESONVK_transform_feedback_streams : enable\n"
        + "precision highp float; precision highp int;\n";

    private const string Vertex = $$"""
        {{Head}}layout(location = 0) in vec4 position; layout(location = 0) out vec4 shade;
        void main() { shade = gl_Position = position + vec4(gl_VertexID & 1, gl_VertexID & 2, 0, 1); }
        """;

    private const string LaidOutVertex = $$"""
        {{Head}}layout(location = 0) in vec4 position;
        layout(location = 0, xfb_buffer = 1, xfb_offset = 8, xfb_stride = 32) out vec4 shade;
        void main() { shade = gl_Position = position; gl_PointSize = 1.0; }
        """;

    private const string Between = "layout(location = 0) in vec4 given[]; layout(location = 0) out vec4 shade;";

    private const string Control = $$"""
        {{Head}}layout(vertices = 3) out; layout(location = 0) in vec4 shade[]; layout(location = 0) out vec4 given[];
        void main() {
            given[gl_InvocationID] = shade[gl_InvocationID % gl_PatchVerticesIn]; barrier();
            gl_TessLevelOuter = float[](2.0, 1.0, 2.0, 1.0); gl_TessLevelInner = float[](2.0, 3.0);
        }
        """;

    private const string Evaluate = "void main() { shade = gl_Position = given[1] + vec4(gl_TessCoord, 1); }";

    // The loop emits more than max_vertices for some inputs.
    private const string Amplify = """
        void main() {
            for (int i = 0; i < 6; i++) {
                shade = gl_Position = given[i % given.length()]; gl_Layer = gl_InvocationID + gl_PrimitiveIDIn;
                if (i <= gl_PrimitiveIDIn + 2) EmitVertex();
            }
        }
        """;

    private const string Streams = $$"""
        {{Head}}layout(points) in; layout(points, max_vertices = 3) out; layout(location = 0) in vec4 given[];
        layout(location = 0, xfb_offset = 0) out vec4 shade;
        layout(location = 1, stream = 1, xfb_buffer = 1, xfb_offset = 4) out float second;
        layout(location = 2, stream = 3, xfb_buffer = 2, xfb_offset = 0) out vec2 fourth;
        void main() {
            shade = gl_Position = given[0]; EmitVertex(); second = 1.0; EmitStreamVertex(1);
            if (gl_PrimitiveIDIn % 2 == 0) { fourth = given[0].xy; EmitStreamVertex(3); }
        }
        """;

    private static readonly string[] FragmentShaders =
    [
        $"{Head}void main() {{}}",
        $$"""
        {{Head}}layout(location = 0) in vec4 shade; layout(blend_support_all_equations) out; out vec4 result;
        void main() { result = shade; }
        """,
        $$"""
        {{Head}}layout(location = 0) sample in vec4 shade; out vec4 results[2];
        void main() {
            results[0] = interpolateAtOffset(shade, gl_SamplePosition);
            results[1] = vec4(gl_Layer, gl_PrimitiveID, 0, 1); gl_SampleMask[0] = gl_SampleMaskIn[0] >> gl_SampleID;
        }
        """,
        $$"""
        {{Head}}layout(location = 0) in vec4 shade; out vec4 result;
        layout(binding = 7) uniform highp samplerBuffer row; layout(binding = 8) uniform highp samplerCubeArray cubes;
        layout(binding = 9) uniform highp sampler2DMSArray pile;
        void main() {
            result = texelFetch(row, int(shade.x * 99.0)) + texture(cubes, shade) + texelFetch(pile, ivec3(shade), 1);
        }
        """,
    ];

    public static StageSet Of(Dice dice)
    {
        (GLenum, string) vertex = (GL_VERTEX_SHADER, Vertex);
        (GLenum, string) control = (GL_TESS_CONTROL_SHADER, Control);
        (GLenum, string) fragment = (GL_FRAGMENT_SHADER, dice.Of<string>(FragmentShaders));
        return dice.Below(9) switch
        {
            0 => new(GL_TRIANGLE_FAN, GL_TRIANGLES, vertex, fragment),
            1 => new(GL_LINE_LOOP, GL_LINES, (GL_VERTEX_SHADER, LaidOutVertex), fragment),
            2 => new(GL_POINTS, GL_POINTS, vertex, (GL_GEOMETRY_SHADER, Streams), fragment),
            3 => new(GL_POINTS, GL_TRIANGLES, vertex, Geometry("points", "triangle_strip"), fragment),
            4 => new(GL_LINE_STRIP_ADJACENCY, GL_LINES, vertex, Geometry("lines_adjacency", "line_strip"), fragment),
            5 => new(GL_TRIANGLES_ADJACENCY, GL_POINTS, vertex, Geometry("triangles_adjacency", "points"), fragment),
            6 => new(GL_PATCHES, GL_TRIANGLES, vertex, control, Evaluation("quads, cw"), fragment),
            7 => new(GL_PATCHES, GL_POINTS, vertex, control, Evaluation("triangles, point_mode"), fragment),
            _ => new(
                GL_PATCHES, GL_LINES, vertex, control, Evaluation("isolines"), Geometry("lines", "line_strip"),
                fragment),
        };
    }

    private static (GLenum, string) Geometry(string input, string output) => (
        GL_GEOMETRY_SHADER,
        $"{Head}layout({input}, invocations = 2) in; layout({output}, max_vertices = 4) out; {Between} {Amplify}");

    private static (GLenum, string) Evaluation(string layout) =>
        (GL_TESS_EVALUATION_SHADER, $"{Head}layout({layout}) in; {Between} {Evaluate}");
}
