namespace GlesOnVk.Tests;

public sealed class TessellationTests : ImageTest
{
    private const string Levels =
        "gl_TessLevelOuter = float[](2.0, 3.0, 4.0, 5.0); gl_TessLevelInner = float[](3.0, 3.0);";
    private const string Spread = "gl_Position = vec4(2.0 * gl_TessCoord.xy - 1.0, 0, 1);";

    [TheoryWith(Tessellation)]
    [InlineData("ccw", true)]
    [InlineData("cw", false)]
    public void The_winding_is_that_of_GL(string order, bool facesFront)
    {
        UseStages(
            "void main() {}", "out vec4 c; void main() { c = vec4(gl_FrontFacing, 1, 0, 1); }",
            control: $"layout(vertices = 1) out; void main() {{ {Levels} }}",
            evaluation: $"layout(quads, {order}) in; void main() {{ {Spread} }}");
        glDrawArrays(GL_PATCHES, 0, 3);
        Assert.All(ReadPixels(), pixel => Assert.Equal(new Rgba((byte)(facesFront ? 255 : 0), 255, 0, 255), pixel));
    }

    [FactWith(Tessellation)]
    public void Invocations_share_their_outputs_across_a_barrier()
    {
        UseStages(
            "out float id; void main() { id = float(gl_VertexID); gl_Position = vec4(10 * gl_VertexID); }",
            "in vec4 shown; out vec4 c; void main() { c = shown / 255.0; }",
            control: $$"""
                layout(vertices = 4) out;
                in float id[]; out float unread[]; out float turned[]; patch out vec4 parts;
                void main() {
                    unread[gl_InvocationID] = id[gl_InvocationID % gl_PatchVerticesIn];
                    gl_out[gl_InvocationID].gl_Position = gl_in[1].gl_Position;
                    parts[gl_InvocationID] = float(gl_InvocationID + gl_PatchVerticesIn);
                    barrier();
                    turned[gl_InvocationID] = unread[(gl_InvocationID + 1) % 4];
                    {{Levels}}
                }
                """,
            evaluation: $$"""
                layout(quads) in;
                in float turned[]; patch in vec4 parts; out vec4 shown;
                void main() {
                    shown = vec4(turned[0], parts.w, gl_in[3].gl_Position.x, gl_TessLevelOuter[3]);
                    {{Spread}}
                }
                """);
        glPatchParameteriOES(GL_PATCH_VERTICES, 2);
        glDrawArrays(GL_PATCHES, 6, 2);
        AssertPixel(new Rgba(7, 5, 70, 5));
        AssertError(GL_INVALID_OPERATION, () => glDrawArrays(GL_LINES, 0, 2));
    }

    [FactWith(Tessellation, Geometry)]
    public void All_five_stages_draw_alike_from_a_binary()
    {
        uint program = UseStages(
            "out float a; uniform float v; void main() { a = v; }",
            "in float d; uniform float f; out vec4 c; void main() { c = vec4(d + f) / 255.0; }",
            "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; in float e[]; out float d;"
            + "uniform float g; void main() { for (int i = 0; i < 3; i++) {"
            + "d = e[i] + g; gl_Position = gl_in[i].gl_Position; EmitVertex(); } }",
            $"layout(vertices = 1) out; in float a[]; patch out float b; uniform float t;"
            + $"void main() {{ b = a[0] + t; {Levels} }}",
            $"layout(quads) in; patch in float b; out float e; uniform float u; void main() {{ e = b + u; {Spread} }}");
        byte[] binary = new byte[1 << 14];
        glGetProgramBinary<byte>(program, out int length, out GLenum format, binary);
        uint restored = glCreateProgram();
        glProgramBinary<byte>(restored, format, binary.AsSpan(0, length));
        glUseProgram(restored);
        foreach ((int bit, char name) in "vtugf".Index())
        {
            glUniform1f(Uniform($"{name}"), 1 << bit);
        }

        glDrawArrays(GL_PATCHES, 0, 3);
        AssertPixel(new Rgba(31, 31, 31, 31));
    }
}
