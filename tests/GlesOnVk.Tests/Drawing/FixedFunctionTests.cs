namespace GlesOnVk.Tests;

/// <summary>Rasterization and per-fragment state, where GL's conventions differ from Vulkan's.</summary>
public sealed class FixedFunctionTests : GlTest
{
    [Fact]
    public void Window_coordinates_rise_upwards_and_depth_follows_the_range()
    {
        Use(QuadVertexShader, Showing("vec4(gl_FragCoord.xy / 255.0, gl_FragCoord.z, dFdy(uv.y) > 0.0)"));
        glDepthRangef(0.2f, 0.6f);

        DrawQuad(z: -0.5f);

        AssertPixel(new Rgba(10, 50, 77, 255), 10, 50, tolerance: 1);
    }

    [Fact]
    public void Counter_clockwise_is_the_front_until_that_is_changed()
    {
        Use(QuadVertexShader, Showing("vec4(!gl_FrontFacing, gl_FrontFacing, 0, 1)"));
        DrawQuad();
        AssertPixel(Rgba.Green);

        glFrontFace(GL_CW);
        glEnable(GL_CULL_FACE);
        DrawQuad();
        AssertPixel(Rgba.Green);

        glCullFace(GL_FRONT);
        DrawQuad();
        AssertPixel(Rgba.Red);
    }

    [Fact]
    public void Point_coordinates_start_at_the_top_left()
    {
        Use(
            """
            #version 300 es
            out vec2 uv;
            void main() { uv = vec2(0); gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 32.0; }
            """,
            Showing("vec4(gl_PointCoord, 0, 1)"));

        glDrawArrays(GL_POINTS, 0, 1);

        AssertPixel(Rgba.Black, 16, 47, tolerance: 5);
        AssertPixel(Rgba.Transparent, 15, 47);
    }

    [Fact]
    public void Polygon_offset_wins_a_tie_in_depth()
    {
        Use(QuadVertexShader, ColorFragmentShader);
        glEnable(GL_DEPTH_TEST);
        glClear(GL_DEPTH_BUFFER_BIT);
        Fill(1, 0, 0);
        Fill(0, 0, 1);
        AssertPixel(Rgba.Red);

        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(0, -4);
        Fill(0, 1, 0);
        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void The_stencil_reference_is_clamped_and_the_scissor_box_holds()
    {
        Use(QuadVertexShader, ColorFragmentShader);
        glClear(GL_STENCIL_BUFFER_BIT);
        glEnable(GL_STENCIL_TEST);
        glEnable(GL_SCISSOR_TEST);
        glScissor(-5, -5, 15, 25);
        glStencilFunc(GL_ALWAYS, 256, 0xFF);
        glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
        Fill(1, 0, 0);

        glDisable(GL_SCISSOR_TEST);
        glStencilFunc(GL_EQUAL, 255, 0xFF);
        Fill(0, 1, 0);

        Assert.Equal(10 * 20, ReadPixels().Count(pixel => pixel == Rgba.Green));
    }

    [Fact]
    public void Blend_state_changes_between_draws_of_one_pass()
    {
        Use(QuadVertexShader, ColorFragmentShader);
        Fill(1, 1, 1);
        glEnable(GL_BLEND);
        glBlendColor(0.2f, 0.4f, 0.6f, 1);
        glBlendFunc(GL_ZERO, GL_CONSTANT_COLOR);
        Fill(0, 0, 0);
        glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
        glBlendFunc(GL_ONE, GL_ONE);
        glColorMask(true, true, false, false);
        Fill(0, 0.2f, 1);

        AssertPixel(new Rgba(51, 51, 153, 255), tolerance: 1);
    }

    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(int.MaxValue, int.MinValue, int.MaxValue, 5)]
    public void A_viewport_that_covers_nothing_draws_nothing(int x, int y, int width, int height)
    {
        Use(QuadVertexShader, ColorFragmentShader);
        glViewport(x, y, width, height);

        Fill(1, 0, 0);

        Assert.All(ReadPixels(), pixel => Assert.Equal(Rgba.Transparent, pixel));
    }

    private static string Showing(string value) => $$"""
        #version 300 es
        precision highp float;
        in vec2 uv;
        out vec4 result;
        void main() { result = {{value}}; }
        """;

    private static void Fill(float red, float green, float blue)
    {
        glUniform4f(Uniform("color"), red, green, blue, 1);
        DrawQuad();
    }
}
