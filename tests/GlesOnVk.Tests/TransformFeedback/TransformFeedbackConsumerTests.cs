namespace GlesOnVk.Tests;

/// <summary>Using what was captured, at once and with no synchronization by the application.</summary>
public sealed class TransformFeedbackConsumerTests : CaptureTest
{
    [Fact]
    public void A_draw_reads_what_the_one_before_it_captured_to_the_same_buffer()
    {
        UseCopying();
        glUniform1i(Uniform("tag"), 10);
        uint buffer = MakeBuffer<int>(GL_ARRAY_BUFFER, [1, Untouched, Untouched, Untouched]);
        glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
        glEnableVertexAttribArray(0);
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, sizeof(int), 3 * sizeof(int));

        glBeginTransformFeedback(GL_POINTS);
        for (int vertex = 0; vertex < 3; vertex++)
        {
            glDrawArrays(GL_POINTS, vertex, 1);
        }

        glEndTransformFeedback();
        AssertWords(buffer, 1, 11, 21, 31);
    }

    [Fact]
    public void Two_buffers_take_turns_as_source_and_target_without_a_stall()
    {
        UseCopying();
        glUniform1i(Uniform("tag"), 1);
        glEnable(GL_RASTERIZER_DISCARD);
        uint[] buffers = [MakeBuffer<int>(GL_ARRAY_BUFFER, [0, 10, 20]), MakeTarget(3)];
        for (int pass = 0; pass < 50; pass++)
        {
            Feed(buffers[pass % 2]);
            glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffers[1 - (pass % 2)]);
            CapturePoints(0, 3);
        }

        Assert.Empty(PerformanceMessages);
        AssertWords(buffers[0], 50, 60, 70);
    }

    [Fact]
    public void Captured_indices_are_drawn()
    {
        uint indices = CaptureNumbers(first: 1, count: 3);
        Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), 0, 1, 0, 1);
        MakeBuffer<float>(GL_ARRAY_BUFFER, [0, 0, -1, -1, 3, -1, -1, 3]);
        glVertexAttribPointer(0, 2, GL_FLOAT, false, 0, 0);
        glEnableVertexAttribArray(0);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices);

        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, 0);

        Assert.All(ReadPixels(), pixel => Assert.Equal(Rgba.Green, pixel));
    }

    [Fact]
    public void A_captured_uniform_block_is_read_and_then_captured_to_again()
    {
        uint block = CaptureNumbers(first: 10, count: 4);
        uint numbering = (uint)GetInteger(GL_CURRENT_PROGRAM);
        Use(QuadVertexShader, """
            #version 300 es
            layout(std140) uniform Block { highp ivec4 numbers; };
            out highp vec4 result;
            void main() { result = vec4(numbers) / 255.0; }
            """);
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, block);
        DrawQuad();

        glUseProgram(numbering);
        CapturePoints(20, 4);

        AssertPixel(new Rgba(10, 11, 12, 13), 0, 0);
        AssertWords(block, 20, 21, 22, 23);
    }

    [Fact]
    public void Captured_texels_are_unpacked()
    {
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, CaptureNumbers(first: 0x030201, count: 1));
        uint texture = glGenTexture();
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, 0);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);

        AssertPixel(new Rgba(1, 2, 3, 0), 0, 0);
    }

    [Fact]
    public void A_capture_is_copied_and_then_partly_overwritten()
    {
        uint captured = CaptureNumbers(first: 1, count: 3);
        uint copy = MakeBuffer<int>(GL_COPY_WRITE_BUFFER, [0, 0, 0]);

        glCopyBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, GL_COPY_WRITE_BUFFER, 4, 0, 8);
        glBufferSubData<int>(GL_TRANSFORM_FEEDBACK_BUFFER, 4, [9]);

        AssertWords(copy, 2, 3, 0);
        AssertWords(captured, 1, 9, 3);
    }

    [Fact]
    public void A_draw_takes_its_count_from_a_capture_without_a_stall()
    {
        uint source = glGenTransformFeedback();
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, source);
        UseNumbering();
        MakeTarget(100);
        glEnable(GL_RASTERIZER_DISCARD);
        CapturePoints(0, 5);
        glDisable(GL_RASTERIZER_DISCARD);
        Use(
            """
            #version 300 es
            void main()
            {
                gl_Position = vec4((vec2(gl_VertexID, gl_InstanceID) + 0.5) / 32.0 - 1.0, 0, 1);
                gl_PointSize = 1.0;
            }
            """,
            ColorFragmentShader);
        glUniform4f(Uniform("color"), 0, 1, 0, 1);

        glDrawTransformFeedbackInstancedEXT(GL_POINTS, source, 3);

        Assert.Empty(PerformanceMessages);
        Assert.Equal(15, ReadPixels().Count(pixel => pixel == Rgba.Green));
    }

    [Fact]
    public void A_draw_from_a_capture_is_itself_captured()
    {
        uint first = CaptureNumbers(first: 3, count: 2);
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, glGenTransformFeedback());
        UseCopying();
        Feed(first);
        uint second = MakeTarget(3);

        glBeginTransformFeedback(GL_POINTS);
        glDrawTransformFeedbackEXT(GL_POINTS, 0);
        glEndTransformFeedback();

        AssertWords(second, 3, 4, Untouched);
    }

    private static uint CaptureNumbers(int first, int count)
    {
        UseNumbering();
        uint buffer = MakeTarget(count);
        CapturePoints(first, count);
        return buffer;
    }

    private static void Feed(uint buffer)
    {
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
        glEnableVertexAttribArray(0);
    }
}
