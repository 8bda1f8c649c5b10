namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Shaders that between them use every resource of ES 3.1, at indices that often lie outside it. None has a loop.
/// </summary>
internal static class Es31Shaders
{
    /// <summary>The storage binding of <see cref="CommandWriter"/>, which no other shader writes.</summary>
    public const int CommandBinding = 3;

    private const string Head = "#version 310 es\nprecision highp float; precision highp int;\n";
    private const string Outputs = "layout(location = 0) out vec4 shade; layout(location = 1) flat out ivec2 tag;";
    private const string Inputs = "layout(location = 0) in vec4 shade; layout(location = 1) flat in ivec2 tag;";

    private static readonly string[] ComputeShaders =
    [
        $"{Head}layout(local_size_x = 1) in; void main() {{}}",
        $$"""
        {{Head}}layout(local_size_x = 4, local_size_y = 2) in; uniform int reach; shared uint sums[8];
        layout(std430, binding = 0) buffer Store { uint total; vec4 items[]; };
        layout(binding = 1) readonly buffer Source { ivec4 places[2][2]; } sources[2];
        void main() {
            sums[gl_LocalInvocationIndex] = uint(items.length()); barrier();
            items[sources[1].places[reach][1].x] += vec4(gl_NumWorkGroups, atomicAdd(total, sums[reach]));
        }
        """,
        $$"""
        {{Head}}layout(local_size_x = 2) in; uniform Block { vec4 tint; mat3 bend[2]; };
        layout(binding = 0, offset = 4) uniform atomic_uint counters[2]; layout(binding = 4) uniform sampler2D plain;
        layout(rgba8, binding = 0) writeonly uniform highp image2D picture;
        layout(r32ui, binding = 1) uniform highp uimage2DArray stack;
        void main() {
            ivec2 at = ivec2(atomicCounterIncrement(counters[1]), gl_GlobalInvocationID.x);
            imageStore(picture, at, tint + textureGather(plain, vec2(at), 1));
            imageStore(stack, imageSize(stack) - 1, imageLoad(stack, at.xyx));
        }
        """,
        $$"""
        {{Head}}layout(local_size_z = 3) in; layout(binding = 6) uniform highp sampler2DMS samples;
        layout(r32f, binding = 2) uniform highp imageCube faces;
        layout(rgba16f, binding = 3) readonly uniform highp image3D box;
        void main() {
            ivec3 at = ivec3(gl_GlobalInvocationID);
            imageStore(faces, at, imageLoad(box, at) + texelFetch(samples, at.xy, at.z * 3));
        }
        """,
    ];

    private static readonly string[] VertexShaders =
    [
        $$"""
        {{Head}}layout(location = 0) in vec4 position; layout(location = 3) uniform vec4 offsets[2][2]; {{Outputs}}
        void main() { shade = gl_Position = position + offsets[1][gl_InstanceID]; gl_PointSize = 1.0; tag = ivec2(2); }
        """,
        $$"""
        {{Head}}uniform Block { vec4 tint; mat3 bend[2]; }; {{Outputs}}
        void main() {
            gl_Position = vec4(gl_VertexID & 1, gl_VertexID & 2, 0, 1); gl_PointSize = 2.0;
            shade = tint; tag = bitfieldReverse(ivec2(gl_VertexID));
        }
        """,
    ];

    private static readonly string[] FragmentShaders =
    [
        $$"""
        {{Head}}{{Inputs}} layout(binding = 6) uniform highp sampler2DMS samples; out vec4 result;
        layout(binding = 5) uniform highp usampler2D counts;
        void main() {
            result = texelFetch(samples, tag, tag.y) + vec4(textureGatherOffset(counts, shade.xy, ivec2(1)));
        }
        """,
        $$"""
        {{Head}}{{Inputs}} layout(early_fragment_tests) in; layout(binding = 0) uniform atomic_uint counter;
        layout(std430, binding = 0) buffer Store { uint total; vec4 items[]; };
        void main() { items[atomicCounterIncrement(counter)] = shade; }
        """,
        $$"""
        {{Head}}{{Inputs}} layout(rgba8, binding = 0) writeonly uniform highp image2D picture; out vec4 result;
        void main() { imageStore(picture, tag, shade); result = shade; }
        """,
    ];

    /// <summary>Writes a command that is as small for a dispatch as for either kind of draw.</summary>
    public static string CommandWriter { get; } = $$"""
        {{Head}}layout(local_size_x = 1) in; layout(std430, binding = {{CommandBinding}}) buffer B { uvec4 command; };
        void main() { command = uvec4(3, 2, 1, 0); }
        """;

    public static string Of(Dice dice, GLenum stage) => dice.Of<string>(stage switch
    {
        GL_VERTEX_SHADER => VertexShaders,
        GL_FRAGMENT_SHADER => FragmentShaders,
        _ => ComputeShaders,
    });
}
