namespace GlesOnVk.Tests;

public sealed class QueryAndFenceTests : GlTest
{
    public QueryAndFenceTests() => Use(QuadVertexShader, ColorFragmentShader);

    [Theory]
    [InlineData(0, 1u)]
    [InlineData(2, 1u)]
    [InlineData(-1, 0u)]
    public void An_occlusion_query_spans_passes_and_ignores_clears(int visibleDraw, uint expected)
    {
        uint query = glGenQuery();
        glColorMask(true, false, true, false);
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        for (int draw = 0; draw < 3; draw++)
        {
            DrawQuad(z: draw == visibleDraw ? 0 : 2);
            glClear(GL_COLOR_BUFFER_BIT);
            ReadPixel();
        }

        glEndQuery(GL_ANY_SAMPLES_PASSED);
        DrawQuad();

        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint passed);
        Assert.Equal(expected, passed);
    }

    [Theory]
    [InlineData(0, 1u)]
    [InlineData(2, 1u)]
    [InlineData(-1, 0u)]
    public void An_occlusion_query_spans_draws_that_are_discarded(int rasterizedDraw, uint expected)
    {
        uint query = glGenQuery();
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        for (int draw = 0; draw < 3; draw++)
        {
            glEnable(GL_RASTERIZER_DISCARD);
            if (draw == rasterizedDraw)
            {
                glDisable(GL_RASTERIZER_DISCARD);
            }

            DrawQuad();
        }

        glEndQuery(GL_ANY_SAMPLES_PASSED);

        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint passed);
        Assert.Equal(expected, passed);
    }

    [Fact]
    public void Polling_a_query_ends_without_a_flush()
    {
        uint query = glGenQuery();
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        DrawQuad();
        glEndQuery(GL_ANY_SAMPLES_PASSED);

        Assert.True(SpinWait.SpinUntil(
            () =>
            {
                glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, out uint available);
                return available != 0;
            },
            TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void A_fence_signals_and_is_gone_once_deleted()
    {
        DrawQuad();
        nint fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);

        Assert.Equal(GL_CONDITION_SATISFIED, glClientWaitSync(fence, 0, ulong.MaxValue));
        Assert.Equal(GL_ALREADY_SIGNALED, glClientWaitSync(fence, 0, 0));
        glDeleteSync(fence);
        Assert.Equal(GL_WAIT_FAILED, glClientWaitSync(fence, 0, 0));
        AssertError(GL_INVALID_VALUE);
    }
}
