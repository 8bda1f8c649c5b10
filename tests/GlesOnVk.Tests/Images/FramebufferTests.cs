namespace GlesOnVk.Tests;

public sealed unsafe class FramebufferTests : ImageTest
{
    private static GLenum Status => glCheckFramebufferStatus(GL_FRAMEBUFFER);

    [Fact]
    public void The_status_follows_the_attachments_and_their_storage()
    {
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, Status);
        AssertError(GL_INVALID_FRAMEBUFFER_OPERATION, () => Clear(Rgba.Red));

        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, MakeTexture(), 0);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT, Status);
        Specify(0, 4, Rgba.Red);
        Assert.Equal(GL_FRAMEBUFFER_COMPLETE, Status);

        Attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, samples: 4);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, Status);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 8, 8);
        uint stencil = Attach(GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8);
        Assert.Equal(GL_FRAMEBUFFER_UNSUPPORTED, Status);
        glDeleteRenderbuffer(stencil);
        Assert.Equal(GL_FRAMEBUFFER_COMPLETE, Status);
    }

    [Fact]
    public void A_deleted_texture_lives_on_in_a_framebuffer_that_is_not_bound()
    {
        uint texture = MakeTexture();
        Specify(0, Size, Rgba.Green);
        uint framebuffer = RenderTo(texture);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glDeleteTexture(texture);
        glFinish();

        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void Draw_buffers_reach_layers_and_slices_and_leave_the_rest()
    {
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        uint array = MakeTexture(GL_TEXTURE_2D_ARRAY);
        uint volume = MakeTexture(GL_TEXTURE_3D);
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 4, 4, 3);
        glTexStorage3D(GL_TEXTURE_3D, 1, GL_RGBA8, 4, 4, 3);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, array, 0, 0);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, array, 0, 2);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT2, volume, 0, 1);
        glDrawBuffers(GL_NONE, GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT2);
        glClearColor(1, 1, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glColorMask(false, true, true, false);
        glClearBufferfv(GL_COLOR, 2, 0, 0, 0, 0);
        glColorMask(true, true, true, true);

        AssertNear(Rgba.Transparent, Sample("texelFetch(t, ivec3(0), 0)", "sampler2DArray"));
        AssertNear(Rgba.White, Sample("texelFetch(t, ivec3(0, 0, 2), 0)", "sampler2DArray"));
        AssertNear(Rgba.Red, Sample("texelFetch(t, ivec3(0, 0, 1), 0)", "sampler3D"));
    }

    [Fact]
    public void A_masked_clear_heeds_the_scissor_and_no_other_state()
    {
        Paint(Rgba.Red);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ZERO, GL_ZERO);
        glEnable(GL_CULL_FACE);
        glCullFace(GL_FRONT_AND_BACK);
        glViewport(0, 0, 1, 1);
        glEnable(GL_SCISSOR_TEST);
        glScissor(Size - 1, -5, int.MaxValue, int.MaxValue);
        glColorMask(false, true, true, false);
        Clear(Rgba.Blue);

        Assert.Equal([Rgba.Red, new Rgba(255, 0, 255, 255)], ReadPixels(Size - 2, 9, 2, 1));
    }

    [Fact]
    public void A_masked_clear_is_neither_captured_nor_counted_and_draws_go_on_after_it()
    {
        const string OffScreen = """
            #version 300 es
            out float v;
            void main() { v = 7.0; gl_Position = vec4(9, 9, 0, 1); gl_PointSize = 1.0; }
            """;
        Use(OffScreen, EmptyFragmentShader, ["v"]);
        uint buffer = MakeBuffer<float>(GL_TRANSFORM_FEEDBACK_BUFFER, new float[8]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        (uint samples, uint written) = (glGenQuery(), glGenQuery());
        glBeginQuery(GL_ANY_SAMPLES_PASSED, samples);
        glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, written);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 1);
        glColorMask(false, true, false, true);
        Clear(Rgba.White);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);

        glGetQueryObjectuiv(samples, GL_QUERY_RESULT, out uint passed);
        glGetQueryObjectuiv(written, GL_QUERY_RESULT, out uint points);
        Assert.Equal((0u, 2u), (passed, points));
        Assert.Equal([7, 7, 0, 0, 0, 0, 0, 0], ReadBuffer<float>(buffer));
        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void A_stencil_clear_keeps_the_masked_bits()
    {
        glClearBufferiv(GL_STENCIL, 0, 0xA5);
        glStencilMask(0x0F);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0x3C);
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_EQUAL, 0xAC, 0xFF);
        Paint(Rgba.Green);

        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void A_target_without_alpha_has_an_alpha_of_one_whatever_is_written()
    {
        MakeFramebuffer(GL_RGB8);
        Clear(Rgba.Transparent);
        Paint(Rgba.Transparent);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, Size, Size, 0, 0, Size, Size, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, (uint)GetInteger(GL_DRAW_FRAMEBUFFER_BINDING));
        glEnable(GL_BLEND);
        glBlendFunc(GL_DST_ALPHA, GL_ZERO);
        Paint(new Rgba(0, 255, 0, 0));

        AssertPixel(Rgba.Green);
        Assert.Equal(0, GetInteger(GL_ALPHA_BITS));
    }

    [Fact]
    public void An_sRGB_target_encodes_what_it_is_given()
    {
        MakeFramebuffer(GL_SRGB8_ALPHA8);
        Clear(new Rgba(128, 0, 255, 128));

        AssertPixel(new Rgba(188, 0, 255, 128), tolerance: 1);
    }

    [Fact]
    public void Invalidation_spares_other_buffers_and_later_draws()
    {
        Paint(Rgba.Red);
        glInvalidateFramebuffer(GL_FRAMEBUFFER, GL_COLOR);
        Paint(Rgba.Green);
        glInvalidateFramebuffer(GL_FRAMEBUFFER, GL_DEPTH, GL_STENCIL);

        AssertPixel(Rgba.Green);
        AssertError(GL_INVALID_ENUM, () => glInvalidateFramebuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0));
    }

    [Fact]
    public void Sample_counts_are_listed_downwards_and_a_request_is_rounded_up()
    {
        int[] counts = new int[8];
        glGetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES, counts);
        MakeFramebuffer(GL_RGBA8, samples: 3);

        Assert.Equal(counts.OrderDescending(), counts);
        Assert.Equal((GetInteger(GL_MAX_SAMPLES), 4), (counts[0], GetInteger(GL_SAMPLES)));
        AssertError(GL_INVALID_OPERATION, () => glRenderbufferStorageMultisample(GL_RENDERBUFFER, 32, GL_R8, 1, 1));
    }

    [Theory]
    [InlineData(GL_RGBA32UI, GL_UNSIGNED_INT)]
    [InlineData(GL_RGBA8UI, GL_UNSIGNED_INT)]
    [InlineData(GL_RGBA16I, GL_INT)]
    public void A_clear_of_another_kind_of_number_still_clears_integers(GLenum format, GLenum type)
    {
        MakeFramebuffer(format, side: 1);
        int[] texel = new int[4];

        glClearBufferiv(GL_COLOR, 0, 1, 2, 3, 4);
        glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, type, texel.AsSpan());
        Assert.Equal([1, 2, 3, 4], texel);

        glColorMask(true, true, false, true);
        glClear(GL_COLOR_BUFFER_BIT);
        glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, type, texel.AsSpan());
        Assert.Equal([0, 0, 3, 0], texel);

        glColorMask(true, true, true, true);
        glClear(GL_COLOR_BUFFER_BIT);
        glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, type, texel.AsSpan());
        Assert.Equal([0, 0, 0, 0], texel);
    }
}
