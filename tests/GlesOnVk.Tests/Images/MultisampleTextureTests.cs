using System.Numerics;

namespace GlesOnVk.Tests;

/// <summary>Textures with samples, the sample mask, and framebuffers without attachments.</summary>
public sealed unsafe class MultisampleTextureTests : ImageTest
{
    private const GLenum Target = GL_TEXTURE_2D_MULTISAMPLE;

    private static GLenum Status => glCheckFramebufferStatus(GL_FRAMEBUFFER);

    [Fact]
    public void The_mask_picks_the_samples_that_a_draw_writes_and_a_clear_ignores_it()
    {
        uint framebuffer = RenderTo(Make(GL_RGB8), target: Target);
        glEnable(GL_SAMPLE_MASK);
        glSampleMaski(0, 0b0110);
        Clear(Rgba.Red);
        Paint(Rgba.Green);
        Rgba[] expected = [Rgba.Red, Rgba.Green, Rgba.Green, Rgba.Red];
        for (int sample = 0; sample < expected.Length; sample++)
        {
            AssertNear(expected[sample], Fetch(sample));
        }

        Resolve(framebuffer, GL_RGB8);
        AssertPixel(new Rgba(128, 128, 0, 255), tolerance: 1);
    }

    [Fact]
    public void Samples_lie_where_they_are_said_to()
    {
        RenderTo(Make(GL_RGBA32F), target: Target);
        float[] position = new float[2];
        for (uint sample = 0; sample < 4; sample++)
        {
            // A tiny triangle in pixel (1, 1), around the position.
            glGetMultisamplefv(GL_SAMPLE_POSITION, sample, position);
            Use(
                """
                #version 300 es
                uniform vec2 center;
                const vec2 corners[3] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(0, 1));
                void main() { gl_Position = vec4((1.0 + center + corners[gl_VertexID] / 8.0) / 32.0 - 1.0, 0, 1); }
                """,
                ColorFragmentShader);
            glUniform2f(Uniform("center"), position[0], position[1]);
            glUniform4f(Uniform("color"), sample + 1, 0, 0, 0);
            glDrawArrays(GL_TRIANGLES, 0, 3);
        }

        AssertError(GL_INVALID_VALUE, () => glGetMultisamplefv(GL_SAMPLE_POSITION, 4, position));
        Assert.Equal([1f, 2, 3, 4], Enumerable.Range(0, 4).Select(sample => Fetch(sample).X).ToArray());
    }

    [Fact]
    public void Integers_are_fetched_and_resolved_without_averaging()
    {
        uint framebuffer = RenderTo(Make(GL_RGBA8UI), target: Target);
        glClearBufferuiv(GL_COLOR, 0, 10, 0, 0, 0);
        glEnable(GL_SAMPLE_MASK);
        glSampleMaski(0, 0b1100);
        Use(QuadVertexShader, "#version 300 es\nout highp uvec4 result; void main() { result = uvec4(200); }");
        DrawQuad();
        Resolve(framebuffer, GL_RGBA8UI);

        uint[] resolved = new uint[4];
        glReadPixels(1, 1, 1, 1, GL_RGBA_INTEGER, GL_UNSIGNED_INT, resolved.AsSpan());
        Assert.Contains(resolved[0], new uint[] { 10, 200 });
        Assert.Equal((10, 200), (Fetch(0, "usampler2DMS").X, Fetch(3, "usampler2DMS").X));
    }

    [Theory]
    [InlineData(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT)]
    [InlineData(GL_STENCIL_INDEX8, GL_STENCIL_ATTACHMENT)]
    public void Depth_and_stencil_are_fetched(GLenum format, GLenum point)
    {
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTexture2D(GL_FRAMEBUFFER, point, Target, Make(format), 0);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.25f, 77);
        AssertNear(new Vector4(format == GL_STENCIL_INDEX8 ? 0 : 0.25f, 0, 0, 1), Fetch(2));

        glTexParameteri(Target, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
        Assert.Equal(new Vector4(77, 0, 0, 1), Fetch(2, "usampler2DMS"));
    }

    [Fact]
    public void A_texture_without_storage_is_incomplete_and_a_sampler_object_is_ignored()
    {
        Assert.Equal(Incomplete, Fetch(1));
        Assert.Equal(Incomplete, Fetch(1, "isampler2DMS"));

        RenderTo(Make(GL_R32I), target: Target);
        glClearBufferiv(GL_COLOR, 0, -5, 0, 0, 0);
        glBindSampler(0, glGenSampler());
        Assert.Equal(new Vector4(-5, 0, 0, 1), Fetch(1, "isampler2DMS"));
    }

    [Fact]
    public void Attachments_must_agree_in_their_samples_and_in_fixed_locations()
    {
        RenderTo(Make(GL_RGBA8, isFixed: false), target: Target);
        Assert.Equal(GL_FRAMEBUFFER_COMPLETE, Status);
        Attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, samples: 4);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, Status);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, Target, Make(GL_RGBA8), 0);
        Assert.Equal(GL_FRAMEBUFFER_COMPLETE, Status);
        Attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, Status);
    }

    [Fact]
    public void Calls_for_levels_pixels_and_filters_refuse_the_target()
    {
        AssertError(GL_INVALID_OPERATION, () => glTexStorage2DMultisample(Target, 4, GL_RGBA8, 1, 1, true));
        glBindTexture(Target, glGenTexture());
        AssertError(GL_INVALID_VALUE, () => glTexStorage2DMultisample(Target, 0, GL_RGBA8, 1, 1, true));
        AssertError(GL_INVALID_OPERATION, () => glTexStorage2DMultisample(Target, 64, GL_RGBA8, 1, 1, true));
        AssertError(GL_INVALID_ENUM, () => glTexStorage2DMultisample(Target, 4, GL_RGBA, 1, 1, true));
        AssertError(GL_INVALID_ENUM, () => glTexStorage2D(Target, 1, GL_RGBA8, 1, 1));
        AssertError(GL_INVALID_ENUM, () => Specify(0, 1, Rgba.Red, Target));

        uint texture = Make(GL_RGBA8);
        AssertError(GL_INVALID_ENUM, () => glGenerateMipmap(Target));
        AssertError(GL_INVALID_ENUM, () => glTexParameteri(Target, GL_TEXTURE_MIN_FILTER, GL_NEAREST));
        AssertError(GL_INVALID_OPERATION, () => glTexParameteri(Target, GL_TEXTURE_BASE_LEVEL, 1));
        AssertError(GL_INVALID_VALUE, () => RenderTo(texture, 1, Target));
        AssertError(GL_INVALID_VALUE, () => glSampleMaski(1, 0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_framebuffer_without_attachments_has_its_default_size(int samples)
    {
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, 8);
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_SAMPLES, samples);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, Status);
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_HEIGHT, 4);
        Assert.Equal((GL_FRAMEBUFFER_COMPLETE, samples), (Status, GetInteger(GL_SAMPLES)));
        AssertError(GL_INVALID_OPERATION, () => ReadPixel(0, 0));
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

        Assert.Equal((true, false, false), (Reaches(7, 3), Reaches(8, 3), Reaches(7, 4)));
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, 9);
        Assert.True(Reaches(8, 3));

        glEnable(GL_SAMPLE_MASK);
        glSampleMaski(0, 0);
        Assert.Equal(samples == 0, Reaches(0, 0));
    }

    [Fact]
    public void Passes_without_attachments_keep_their_sample_counts_apart()
    {
        uint query = glGenQuery();
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, 1);
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_HEIGHT, 1);
        Paint(Rgba.Red);
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_SAMPLES, 4);
        glEnable(GL_SAMPLE_MASK);
        glSampleMaski(0, 0b1000);
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        DrawQuad();
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint passed);
        Assert.Equal(1u, passed);
    }

    private static uint Make(GLenum format, bool isFixed = true)
    {
        uint texture = glGenTexture();
        glBindTexture(Target, texture);
        glTexStorage2DMultisample(Target, 4, format, Size, Size, isFixed);
        return texture;
    }

    private static Vector4 Fetch(int sample, string sampler = "sampler2DMS") =>
        Sample($"texelFetch(t, ivec2(1), {sample})", sampler, version: 310);

    /// <summary>Leaves the result bound.</summary>
    private static void Resolve(uint framebuffer, GLenum format)
    {
        uint resolved = MakeFramebuffer(format);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
        glBlitFramebuffer(0, 0, Size, Size, 0, 0, Size, Size, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, resolved);
    }

    private static bool Reaches(int x, int y)
    {
        uint query = glGenQuery();
        glViewport(x, y, 1, 1);
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        Paint(Rgba.Red);
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint passed);
        return passed != 0;
    }
}
