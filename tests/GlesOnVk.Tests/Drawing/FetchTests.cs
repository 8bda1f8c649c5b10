namespace GlesOnVk.Tests;

/// <summary>Shaders that read their own pixel, in the order of the primitives.</summary>
public sealed class FetchTests : ImageTest
{
    private const string Fetch = "GL_EXT_shader_framebuffer_fetch";

    // Each instance covers the viewport.
    private const string Covering =
        "void main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }";

    [TheoryWith(Fetch)]
    [InlineData(0)]
    [InlineData(4)]
    public void Each_primitive_sees_the_one_before_in_each_sample(int samples)
    {
        uint framebuffer = MakeFramebuffer(GL_RGBA8, samples: samples);
        Clear(new(1, 0, 0, 0));
        glEnable(GL_SAMPLE_COVERAGE);
        glSampleCoverage(0.5f, false);
        Paint(new(3, 0, 0, 0));
        glDisable(GL_SAMPLE_COVERAGE);
        UseStages(Covering, "inout vec4 color; void main() { color = vec4(color.r * 2.0, color.r > 0.2, 0, 1); }");
        glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 3);
        glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 3);

        MakeFramebuffer(GL_RGBA8);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
        glBlitFramebuffer(0, 0, Size, Size, 0, 0, Size, Size, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, (uint)GetInteger(GL_DRAW_FRAMEBUFFER_BINDING));
        AssertPixel(samples == 0 ? new(192, 255, 0, 255) : new(128, 128, 0, 255), tolerance: 1);
    }

    [FactWith(Fetch)]
    public void Targets_of_other_kinds_are_read_and_a_missing_one_gives_zeros()
    {
        MakeFramebuffer(GL_RGBA8);
        Attach(GL_COLOR_ATTACHMENT2, GL_R8UI);
        glDrawBuffers(GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2);
        glClearBufferuiv(GL_COLOR, 2, 49u, 0u, 0u, 0u);
        UseStages(Covering, """
            layout(location = 0) out vec4 color;
            layout(location = 1) inout vec2 missing;
            layout(location = 2) inout uint count;
            void main() { count++; color = vec4(float(count) / 255.0, missing, 1); }
            """);
        glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 2);
        AssertPixel(new(51, 0, 0, 255));
    }

    [FactWith(Fetch)]
    public void An_ES_2_shader_reads_the_last_colour_and_needs_the_directive()
    {
        const string Source = "highp vec4 gl_LastFragData[gl_MaxDrawBuffers];"
            + "void main() { gl_FragColor = gl_LastFragData[0].gbra; }";
        Clear(Rgba.Red);
        Use("attribute vec4 p; void main() { gl_Position = p; }", $"#extension {Fetch} : require\n{Source}");
        DrawQuad();
        AssertPixel(Rgba.Blue);
        Assert.Contains("gl_LastFragData", glGetShaderInfoLog(TryCompile(GL_FRAGMENT_SHADER, Source)));
    }

    [FactWith(Fetch, "GL_EXT_multisampled_render_to_texture")]
    public void A_texture_that_is_drawn_to_with_samples_is_read_too()
    {
        uint texture = MakeTexture();
        Specify(0, Size, new(10, 0, 0, 255));
        RenderTo(0);
        glFramebufferTexture2DMultisampleEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0, 4);
        UseStages(Covering, "inout vec4 color; void main() { color.r *= 2.0; }");
        glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 3);
        AssertPixel(new(80, 0, 0, 255));
    }

    [FactWith("GL_KHR_blend_equation_advanced_coherent")]
    public void Advanced_blending_of_primitives_that_overlap_needs_no_barrier()
    {
        Clear(Rgba.White);
        UseStages(Covering, """
            layout(blend_support_multiply) out;
            out vec4 color;
            void main() { color = vec4(0.5, 1, 1, 1); }
            """);
        glEnable(GL_BLEND);
        glBlendEquation(GL_MULTIPLY);
        glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 3);
        AssertPixel(new(32, 255, 255, 255), tolerance: 1);
        Assert.True(glIsEnabled(GL_BLEND_ADVANCED_COHERENT_KHR));
    }
}
