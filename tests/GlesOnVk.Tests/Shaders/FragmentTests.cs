namespace GlesOnVk.Tests;

/// <summary>What passes between the stages, and what only fragment shaders have.</summary>
public sealed class FragmentTests : ShaderTest
{
    private const string Head = "#version 300 es\nprecision highp float;\n";

    [Fact]
    public void Packed_varyings_of_every_kind_arrive_while_some_are_captured()
    {
        const string Varyings =
            "struct S { vec3 v; int i; }; flat ? S s; ? float a[3]; centroid ? mat2x3 m; flat ? uvec2 u;";
        Use(
            Head + Varyings.Replace("?", "out") + """
                void main() {
                    s = S(vec3(1, 2, 3), -4); a = float[](5.0, 6.0, 7.0); m = mat2x3(8, 9, 10, 11, 12, 13);
                    u = uvec2(14, ~0u); gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 8.0;
                }
                """,
            Head + Varyings.Replace("?", "in") + """
                out vec4 color;
                void main() {
                    color = vec4(s == S(vec3(1, 2, 3), -4), distance(vec3(a[0], a[1], a[2]), vec3(5, 6, 7)) < 0.01,
                        distance(m[0] + m[1] * 2.0, vec3(30, 33, 36)) < 0.01, u == uvec2(14, ~0u));
                }
                """,
            ["a[2]", "s.v", "gl_PointSize", "a[0]", "m"]);
        Assert.Equal([7, 1, 2, 3, 8, 5, 8, 9, 10, 11, 12, 13], CaptureOneVertex<float>(12));
        glDrawArrays(GL_POINTS, 0, 1);
        AssertPixel(Rgba.White);
    }

    [Fact]
    public void Window_coordinates_and_derivatives_rise_upwards()
    {
        Use(QuadVertexShader, Head + """
            in vec2 uv; out vec4 color;
            void main() { color = vec4(floor(gl_FragCoord.xy) / 255.0, dFdy(uv.y) * 64.0, gl_FrontFacing); }
            """);
        DrawQuad();
        AssertPixel(new Rgba(3, 50, 255, 255), 3, 50);
    }

    [Fact]
    public void Point_coordinates_start_at_the_top_left()
    {
        Use(
            Head + "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 32.0; }",
            Head + "out vec4 color; void main() { color = vec4(step(0.5, gl_PointCoord), 0, 1); }");
        glDrawArrays(GL_POINTS, 0, 1);
        AssertPixel(Rgba.Red, 40, 40);
        AssertPixel(Rgba.Green, 24, 24);
    }

    [Fact]
    public void A_fragment_can_be_discarded_or_moved_in_depth()
    {
        glClearColor(0, 0, 1, 1);
        glClearDepthf(0.5f);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        Use(QuadVertexShader, Head + """
            in vec2 uv; out vec4 color;
            void cut() { if (uv.y > 0.5) discard; }
            void main() { color = vec4(1); cut(); gl_FragDepth = uv.x * 4.0 - 1.5; }
            """);
        DrawQuad(0.9f);
        Assert.Equal([Rgba.White, Rgba.Blue, Rgba.Blue], [ReadPixel(5, 5), ReadPixel(60, 5), ReadPixel(5, 60)]);
    }

    [Theory]
    [InlineData(
        Head + "layout(location = 0) out vec4 c[2]; void main() { c[0] = vec4(1, 0, 0, 1); c[1] = vec4(1); }", false)]
    [InlineData("#extension GL_EXT_draw_buffers : require\n"
        + "void main() { gl_FragData[0] = vec4(1, 0, 0, 1); gl_FragData[1] = vec4(1); }", false)]
    [InlineData("#extension GL_EXT_draw_buffers : require\nvoid main() { gl_FragColor = vec4(1); }", true)]
    public void Outputs_reach_their_draw_buffers(string fragment, bool isBroadcast)
    {
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        GLenum[] attachments = [GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1];
        foreach (GLenum attachment in attachments)
        {
            uint renderbuffer = glGenRenderbuffer();
            glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
            glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, Size, Size);
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
        }

        glDrawBuffers(attachments);
        bool isEs3 = fragment.StartsWith(Head, StringComparison.Ordinal);
        Use(isEs3 ? QuadVertexShader : "attribute vec4 p; void main() { gl_Position = p; }", fragment);
        DrawQuad();
        AssertPixel(isBroadcast ? Rgba.White : Rgba.Red);
        glReadBuffer(GL_COLOR_ATTACHMENT1);
        AssertPixel(Rgba.White);
    }
}
