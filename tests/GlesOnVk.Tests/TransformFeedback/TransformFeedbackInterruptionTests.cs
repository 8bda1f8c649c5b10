namespace GlesOnVk.Tests;

/// <summary>A capture goes on from where it was, whatever happens between two of its draws.</summary>
public sealed class TransformFeedbackInterruptionTests : CaptureTest
{
    private static readonly Dictionary<string, Action<HeadlessContext>> Interruptions = new()
    {
        ["flush"] = _ => glFlush(),
        ["finish"] = _ => glFinish(),
        ["read pixels"] = _ => ReadPixel(),
        ["blending"] = _ => glEnable(GL_BLEND),
        ["rasterizer discard"] = _ => glEnable(GL_RASTERIZER_DISCARD),
        ["clear"] = _ => glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT),
        ["masked clear"] = _ =>
        {
            glColorMask(true, false, true, false);
            glStencilMask(3);
            glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        },
        ["another framebuffer"] = _ => BindNewFramebuffer(GL_FRAMEBUFFER),
        ["scissored blit"] = _ =>
        {
            BindNewFramebuffer(GL_DRAW_FRAMEBUFFER);
            glEnable(GL_SCISSOR_TEST);
            glScissor(1, 1, 5, 5);
            glBlitFramebuffer(0, 0, Size, Size, 9, 9, -2, -2, GL_COLOR_BUFFER_BIT, GL_LINEAR);
        },
        ["uploads"] = _ =>
        {
            MakeBuffer<int>(GL_ARRAY_BUFFER, [1, 2, 3]);
            glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [Rgba.Red]);
        },
        ["another program while paused"] = _ => WhilePaused(() =>
        {
            Use(QuadVertexShader, ColorFragmentShader);
            DrawQuad();
        }),
        ["a draw while paused"] = _ => WhilePaused(() => glDrawArrays(GL_POINTS, 50, 3)),
        ["another context"] = context =>
        {
            using (new HeadlessContext())
            {
                UseNumbering();
                MakeTarget(3);
                CapturePoints(50, 3);
            }

            context.MakeCurrent();
        },
    };

    public static TheoryData<string> Names => [.. Interruptions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_capture_and_its_count_survive(string interruption)
    {
        UseNumbering();
        uint buffer = MakeTarget(6);
        uint query = BeginCounting();

        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 1, 3);
        Interruptions[interruption](Context);
        glDrawArrays(GL_POINTS, 7, 2);
        glEndTransformFeedback();

        Assert.Equal(5, EndCounting(query));
        AssertWords(buffer, 1, 2, 3, 7, 8, Untouched);
    }

    [Fact]
    public void A_capture_that_began_under_discard_draws_once_it_is_off()
    {
        UseNumbering();
        glUniform4f(Uniform("color"), 1, 0, 0, 1);
        uint buffer = MakeTarget(2);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 4, 1);
        Assert.Equal(default, ReadPixel(Size / 2, Size / 2));

        glDisable(GL_RASTERIZER_DISCARD);
        glDrawArrays(GL_POINTS, 9, 1);
        glEndTransformFeedback();

        Assert.Equal(Rgba.Red, ReadPixel(Size / 2, Size / 2));
        AssertWords(buffer, 4, 9);
    }

    [Fact]
    public void A_query_counts_only_between_its_own_ends()
    {
        UseNumbering();
        MakeTarget(20);
        glBeginTransformFeedback(GL_LINES);
        glDrawArrays(GL_LINES, 0, 2);
        uint query = BeginCounting();
        glDrawArrays(GL_LINES, 0, 4);
        glEndTransformFeedback();
        glDrawArrays(GL_LINES, 0, 8);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 5);
        glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
        glDrawArrays(GL_POINTS, 0, 9);
        glEndTransformFeedback();

        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint written);
        Assert.Equal(7u, written);
    }

    [Fact]
    public void A_deleted_program_and_a_deleted_buffer_live_while_an_object_uses_them()
    {
        uint program = UseNumbering();
        uint capture = glGenTransformFeedback();
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, capture);
        uint buffer = MakeTarget(2);
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
        uint array = glGenVertexArray();
        glBindVertexArray(array);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
        glEnableVertexAttribArray(0);
        glBindVertexArray(0);
        glDeleteBuffer(buffer);
        glDeleteProgram(program);

        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, capture);
        CapturePoints(5, 2);

        glBindVertexArray(array);
        UseCopying();
        uint copy = MakeTarget(2);
        CapturePoints(0, 2);
        AssertWords(copy, 5, 6);
    }

    private static void WhilePaused(Action action)
    {
        uint program = (uint)GetInteger(GL_CURRENT_PROGRAM);
        glPauseTransformFeedback();
        action();
        glUseProgram(program);
        glResumeTransformFeedback();
    }

    private static void BindNewFramebuffer(GLenum target)
    {
        uint renderbuffer = glGenRenderbuffer();
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB565, 8, 8);
        glBindFramebuffer(target, glGenFramebuffer());
        glFramebufferRenderbuffer(target, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    }
}
