namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Shaders that between them use every kind of input and output. None has a loop, so every draw ends.
/// </summary>
internal static class SequenceShaders
{
    private const string Head = "#version 300 es\nprecision highp float;\n";
    private const string Outputs = "out vec4 shade; flat out ivec2 tag;";
    private const string Inputs = "in vec4 shade; flat in ivec2 tag;";

    /// <summary>Sampler i of this list is given unit i.</summary>
    public static readonly string[] Samplers = ["plain", "cube", "volume", "layers", "shadow", "counts"];

    public static readonly string[] Names =
    [
        "shade", "tag", "gl_Position", "gl_PointSize", "position", "extra", "offsets", "offsets[1]", "offsets[9]",
        "turn", "Block", "Block.tint", "plain", "result", "results[1]", "", "[", "gl_", "é", "glClear",
        "Store", "items[0]", "Source[1]", "offsets[1][0]", "counters", new('x', 5000),
    ];

    private static readonly string[] VertexShaders =
    [
        $"{Head}in vec4 position; {Outputs} void main() {{ shade = gl_Position = position; tag = ivec2(1); }}",
        $$"""
        {{Head}}in vec4 position; in ivec2 extra; in mat2 turn; uniform vec4 offsets[3]; {{Outputs}}
        void main() {
            gl_Position = position + offsets[extra.x]; gl_PointSize = turn[1].y;
            shade = vec4(turn[0], gl_DepthRange.near, 1.0); tag = extra + gl_InstanceID;
        }
        """,
        $$"""
        {{Head}}uniform Block { vec4 tint; mat3 bend[2]; }; uniform sampler2D plain; uniform mat4 turn; {{Outputs}}
        void main() {
            gl_Position = turn[0] + vec4(gl_VertexID & 1, gl_VertexID & 2, 0, 1); gl_PointSize = 2.0;
            shade = tint * texelFetch(plain, ivec2(gl_VertexID), 1); tag = ivec2(bend[gl_VertexID][0]);
        }
        """,
    ];

    private static readonly string[] FragmentShaders =
    [
        $"{Head}void main() {{}}",
        $"{Head}{Inputs} uniform bool off; out vec4 result; void main() {{ if (off) discard; result = shade; }}",
        $"{Head}{Inputs} out ivec4 result; void main() {{ result = tag.xyxy; gl_FragDepth = shade.x; }}",
        $$"""
        {{Head}}{{Inputs}} uniform sampler2D plain; out vec4 results[2];
        void main() { results[0] = texture(plain, shade.xy); results[1] = gl_FragCoord; }
        """,
        $$"""
        {{Head}}{{Inputs}} uniform samplerCube cube; uniform highp sampler3D volume; out vec4 result;
        void main() { result = texture(cube, shade.xyz) + vec4(textureSize(volume, 0), 1); }
        """,
        $$"""
        {{Head}}{{Inputs}} uniform highp sampler2DArray layers; uniform highp sampler2DShadow shadow;
        uniform highp usampler2D counts; out uvec4 result;
        void main() { result = texelFetch(counts, tag, 0) + uvec4(textureSize(layers, 0), texture(shadow, shade.xyz)); }
        """,
    ];

    public static (string Vertex, string Fragment) OldStyle { get; } = (
        "attribute vec4 position; varying vec4 shade; void main() { shade = gl_Position = position; }",
        "varying mediump vec4 shade; uniform sampler2D plain;"
            + "void main() { gl_FragColor = texture2D(plain, shade.xy); }");

    public static string Vertex(Dice dice) => dice.Of<string>(VertexShaders);

    public static string Fragment(Dice dice) => dice.Of<string>(FragmentShaders);
}
