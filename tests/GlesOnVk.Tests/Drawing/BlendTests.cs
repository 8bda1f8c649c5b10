namespace GlesOnVk.Tests;

public sealed class BlendTests : ImageTest
{
    private const string Vertex = "layout(location = 0) in vec4 p; void main() { gl_Position = p; }";

    // The source is (0.2, 0.6, 1) and the target (0.8, 0.4, 0.2), both opaque.
    [TheoryWith("GL_KHR_blend_equation_advanced")]
    [InlineData(GL_MULTIPLY, 41, 61, 51)]
    [InlineData(GL_SCREEN, 214, 194, 255)]
    [InlineData(GL_OVERLAY, 173, 122, 102)]
    [InlineData(GL_COLORDODGE, 255, 255, 255)]
    [InlineData(GL_COLORBURN, 0, 0, 51)]
    [InlineData(GL_SOFTLIGHT, 180, 114, 114)]
    [InlineData(GL_DIFFERENCE, 153, 51, 204)]
    [InlineData(GL_HSL_LUMINOSITY, 211, 109, 58)]
    public void Advanced_equations_give_the_values_of_the_specification(GLenum equation, byte r, byte g, byte b)
    {
        UseBlending(equation, "0.2, 0.6, 1, 1");
        Clear(new Rgba(204, 102, 51, 255));
        DrawQuad();
        AssertPixel(new Rgba(r, g, b, 255), tolerance: 1);
    }

    [FactWith("GL_KHR_blend_equation_advanced")]
    public void After_a_barrier_a_draw_blends_with_the_one_before()
    {
        UseBlending(GL_MULTIPLY, "0.5, 0.5, 0.5, 1");
        Clear(new Rgba(200, 80, 40, 255));
        DrawQuad();
        glBlendBarrierKHR();
        DrawQuad();
        AssertPixel(new Rgba(50, 20, 10, 255), tolerance: 1);
        Use(QuadVertexShader, ColorFragmentShader);
        Assert.Contains("blend_support", AssertError(GL_INVALID_OPERATION, () => DrawQuad()));
    }

    [Fact]
    public void Each_draw_buffer_has_its_own_state()
    {
        MakeFramebuffer(GL_RGBA8);
        Attach(GL_COLOR_ATTACHMENT1, GL_RGBA8);
        glDrawBuffers(GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1);
        glClearColor(0.2f, 0.2f, 0.2f, 0.2f);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnableiOES(GL_BLEND, 1);
        glBlendFunciOES(1, GL_ONE, GL_ONE);
        glColorMaskiOES(0, true, false, true, false);
        UseStages(Vertex, "layout(location = 0) out vec4 c[2]; void main() { c[0] = c[1] = vec4(0.4); }");
        DrawQuad();
        AssertPixel(new Rgba(102, 51, 102, 51));
        glReadBuffer(GL_COLOR_ATTACHMENT1);
        AssertPixel(new Rgba(153, 153, 153, 153));
        AssertError(GL_INVALID_VALUE, () => glEnableiOES(GL_BLEND, (uint)GetInteger(GL_MAX_DRAW_BUFFERS)));
    }

    private static void UseBlending(GLenum equation, string color)
    {
        UseStages(Vertex, $"layout(blend_support_all_equations) out; out vec4 c; void main() {{ c = vec4({color}); }}");
        glEnable(GL_BLEND);
        glBlendEquation(equation);
    }
}
