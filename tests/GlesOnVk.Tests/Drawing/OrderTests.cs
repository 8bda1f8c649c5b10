namespace GlesOnVk.Tests;

/// <summary>Work is seen in the order of its calls. A device that overlaps draws, as SwiftShader does, tells.</summary>
public sealed class OrderTests : ImageTest
{
    private const string Fetching = """
        #version 300 es
        uniform highp sampler2D image;
        flat out int number;
        void main() { number = int(texelFetch(image, ivec2(0), 0).r * 255.0 + 0.5); }
        """;

    private const string Showing = """
        #version 300 es
        uniform highp sampler2D image;
        out highp vec4 result;
        void main() { result = vec4(texelFetch(image, ivec2(0), 0).r, 0, 0, 1); }
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Consecutive_instanced_draws_do_not_interleave(bool discards)
    {
        Use(
            "#version 300 es\nflat out int n; void main() { n = 10 * gl_VertexID + gl_InstanceID; }",
            EmptyFragmentShader, ["n"]);
        uint buffer = MakeCaptureBuffer(9);
        (discards ? glEnable : (Action<GLenum>)glDisable)(GL_RASTERIZER_DISCARD);

        glBeginTransformFeedback(GL_POINTS);
        for (int i = 0; i < 3; i++)
        {
            glDrawArraysInstanced(GL_POINTS, i, 1, 3);
        }

        glEndTransformFeedback();

        Assert.Equal([0, 1, 2, 10, 11, 12, 20, 21, 22], ReadBuffer<int>(buffer));
    }

    [Fact]
    public void A_capture_sees_what_the_open_pass_drew_into_a_texture_that_once_fed_its_own_levels()
    {
        uint texture = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 256, 256);
        RenderTo(texture, level: 1);
        Use(QuadVertexShader, Showing);
        DrawQuad();
        uint level0 = RenderTo(texture);
        uint painting = Link(QuadVertexShader, ColorFragmentShader);
        uint fetching = Link(Fetching, EmptyFragmentShader, ["number"]);
        uint buffer = MakeCaptureBuffer(4);

        for (int frame = 0; frame < 4; frame++)
        {
            glBindFramebuffer(GL_FRAMEBUFFER, level0);
            glUseProgram(painting);
            glUniform4f(Uniform("color"), (frame + 1) * 10 / 255f, 0, 0, 1);
            DrawQuad();
            glBindFramebuffer(GL_FRAMEBUFFER, 0);
            glUseProgram(fetching);
            CaptureOne(buffer, frame);
        }

        Assert.Equal([10, 20, 30, 40], ReadBuffer<int>(buffer));
    }

    [Fact]
    public void A_clear_stays_behind_a_capture_that_read_the_target()
    {
        uint texture = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 2, 2);
        RenderTo(texture, level: 1);
        Use(QuadVertexShader, Showing);
        DrawQuad();
        uint level0 = RenderTo(texture);
        Use(Fetching, EmptyFragmentShader, ["number"]);
        uint buffer = MakeCaptureBuffer(3);

        for (int frame = 0; frame < 3; frame++)
        {
            glBindFramebuffer(GL_FRAMEBUFFER, level0);
            Clear(new Rgba((byte)(frame + 1), 0, 0, 0));
            glBindFramebuffer(GL_FRAMEBUFFER, 0);
            CaptureOne(buffer, frame);
        }

        Assert.Equal([1, 2, 3], ReadBuffer<int>(buffer));
    }

    /// <summary>Soft particles and deferred lights read the depth buffer that they are tested against.</summary>
    [Fact]
    public void Depth_that_is_sampled_while_attached_is_neither_stale_nor_from_the_future()
    {
        const int Frames = 4;
        uint depth = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_DEPTH_COMPONENT16, 256, 256);
        MakeFramebuffer(GL_RGBA8, side: 256);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth, 0);
        (uint writing, uint showing) = (Link(QuadVertexShader, EmptyFragmentShader), Link(QuadVertexShader, Showing));
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_ALWAYS);

        for (int frame = 0; frame < Frames; frame++)
        {
            glViewport(0, 0, 256, 256);
            glDepthMask(true);
            glUseProgram(writing);
            DrawQuad(z: (frame * 0.4f) - 1);
            glViewport(frame, 255, 1, 1);
            glDepthMask(false);
            glUseProgram(showing);
            DrawQuad();
        }

        Assert.Equal([0, 51, 102, 153], ReadPixels(0, 255, Frames, 1).Select(pixel => (int)pixel.R));
    }

    [Fact]
    public void Uploads_that_overlap_land_in_order_among_many_that_do_not()
    {
        uint texture = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, Size, Size);
        var expected = new Rgba[Size * Size];
        var random = new Random(1);
        for (int i = 0; i < 500; i++)
        {
            (int x, int y, var color) = (random.Next(Size - 1), random.Next(Size), new Rgba((byte)i, 1, 2, 3));
            glTexSubImage2D<Rgba>(GL_TEXTURE_2D, 0, x, y, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, [color, color]);
            expected.AsSpan((y * Size) + x, 2).Fill(color);
        }

        RenderTo(texture);
        Assert.Equal(expected, ReadPixels());
    }

    [Fact]
    public void A_draw_can_convert_one_part_of_a_buffer_and_capture_to_another()
    {
        Use("#version 300 es\nin float a; flat out int n; void main() { n = int(a); }", EmptyFragmentShader, ["n"]);
        uint buffer = MakeBuffer<int>(GL_ARRAY_BUFFER, [7 << 16, 0, 0, 0]);
        glVertexAttribPointer(0, 1, GL_FIXED, false, 0, 0);
        glVertexAttribDivisor(0, 3);
        glEnableVertexAttribArray(0);
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 4, 12);

        glBeginTransformFeedback(GL_POINTS);
        glDrawArraysInstanced(GL_POINTS, 0, 1, 3);
        glEndTransformFeedback();

        Assert.Equal([7 << 16, 7, 7, 7], ReadBuffer<int>(buffer));
    }

    private static uint MakeCaptureBuffer(int words)
    {
        uint buffer = MakeBuffer<int>(GL_TRANSFORM_FEEDBACK_BUFFER, new int[words]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        return buffer;
    }

    private static void CaptureOne(uint buffer, int word)
    {
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, word * sizeof(int), sizeof(int));
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();
        glDisable(GL_RASTERIZER_DISCARD);
    }
}
