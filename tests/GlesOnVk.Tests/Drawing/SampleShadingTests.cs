namespace GlesOnVk.Tests;

public sealed class SampleShadingTests : ImageTest
{
    private const string Vertex =
        "layout(location = 0) in vec4 p; out float x; void main() { gl_Position = p; x = 32.0 * p.x; }";

    // Of four standard samples, one is in the first quarter of its pixel, and the centre is not.
    [TheoryWith("GL_OES_sample_shading")]
    [InlineData("in float x;", "fract(x) < 0.25", false, 0)]
    [InlineData("in float x;", "fract(x) < 0.25", true, 64)]
    [InlineData("sample in float x;", "fract(x) < 0.25", false, 64)]
    [InlineData("", "gl_SamplePosition.x < 0.25", false, 64)]
    [InlineData("", "gl_SampleID < gl_NumSamples - 1", false, 191)]
    [InlineData("in float x;", "fract(interpolateAtOffset(x, vec2(-0.375, 0))) < 0.25", false, 255)]
    [InlineData("in float x;", "fract(interpolateAtSample(x, 2)) < 0.25", false, 255)]
    [InlineData("", "(gl_SampleMask[0] = 5) > 0", false, 128)]
    public void Samples_are_shaded_as_asked(string input, string isLit, bool shadesSamples, byte expected)
    {
        MakeFramebuffer(GL_RGBA8, samples: 4);
        Clear(default);
        UseStages(Vertex, $"{input} out vec4 c; void main() {{ c = vec4({isLit}); }}");
        glMinSampleShadingOES(shadesSamples ? 1 : 0);
        glEnable(GL_SAMPLE_SHADING);
        DrawQuad();
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, Size, Size, 0, 0, Size, Size, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
        AssertPixel(new Rgba(expected, expected, expected, expected), x: 40, y: 9, tolerance: 1);
    }

    [FactWith("GL_OES_sample_variables")]
    public void The_mask_does_nothing_without_multisampling()
    {
        UseStages(Vertex, "out vec4 c; void main() { gl_SampleMask[0] = 0; c = vec4(gl_NumSamples) / 255.0; }");
        DrawQuad();
        AssertPixel(new Rgba(1, 1, 1, 1));
    }
}
