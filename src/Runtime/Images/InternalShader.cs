using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Images;

internal enum InternalJob
{
    ClearColor,
    ClearStencil,
    BlitNearest,
    BlitLinear,
    BlitDepth,
    BlitStencilBit,
}

/// <summary>The GLSL of one of the runtime's own draws. Each has at most one uniform besides its sampler.</summary>
/// <param name="Job">What it does.</param>
/// <param name="Numbers">What it reads and writes.</param>
/// <param name="Location">The colour target that it writes.</param>
internal readonly record struct InternalShader(InternalJob Job, NumberKind Numbers = NumberKind.Float, int Location = 0)
{
    /// <summary>One triangle that covers the viewport.</summary>
    public const string VertexSource = """
        #version 300 es
        void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0); }
        """;

    public string FragmentSource => $"#version 300 es\nprecision highp float;\nprecision highp int;\n{Body}";

    private string Prefix => Numbers switch { NumberKind.Int => "i", NumberKind.Uint => "u", _ => "" };

    private string Output => $"layout(location = {Location}) out {Prefix}vec4 result;";

    // The position comes from gl_FragCoord, not from a varying, so that a whole column or row rounds alike.
    private string Sampling => $$"""
        uniform highp {{Prefix}}sampler2D source;
        uniform vec4 mapping[2];
        vec2 position() { return mapping[0].xy + (gl_FragCoord.xy - mapping[1].xy) * mapping[0].zw; }
        {{Prefix}}vec4 nearest() {
            return texelFetch(source, clamp(ivec2(position()), ivec2(0), textureSize(source, 0) - 1), 0);
        }
        """;

    private string Body => Job switch
    {
        InternalJob.ClearColor => $"{Output} uniform {Prefix}vec4 color; void main() {{ result = color; }}",
        InternalJob.ClearStencil => "void main() {}",
        InternalJob.BlitNearest => $"{Output} {Sampling} void main() {{ result = nearest(); }}",
        InternalJob.BlitLinear => $"{Output} {Sampling} " +
            "void main() { result = textureLod(source, position() / vec2(textureSize(source, 0)), 0.0); }",
        InternalJob.BlitDepth => $"{Sampling} void main() {{ gl_FragDepth = nearest().r; }}",
        _ => $"{Sampling} void main() {{ if ((nearest().r & uint(mapping[1].z)) == 0u) discard; }}",
    };
}
