namespace GlesOnVk.Tests;

/// <summary>OVR_multiview and OVR_multiview2.</summary>
public sealed class MultiviewTests : ImageTest
{
    private const string TwoViews = """
        #version 300 es
        #extension GL_OVR_multiview2 : require
        layout(num_views = 2) in;
        in vec4 position;
        out vec4 color;
        void main() { gl_Position = position; color = vec4(gl_ViewID_OVR == 0u, gl_ViewID_OVR == 1u, 0, 1); }
        """;

    private const string Colored =
        "#version 300 es\nin highp vec4 color; out highp vec4 result; void main() { result = color; }";

    private readonly uint _texture;

    public MultiviewTests()
    {
        _texture = MakeTexture(GL_TEXTURE_2D_ARRAY);
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, Size, Size, 4);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTextureMultiviewOVR(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, _texture, 0, 1, 2);
    }

    [Fact]
    public void One_draw_fills_each_view_and_is_counted()
    {
        Use(TwoViews, Colored);
        uint query = glGenQuery();
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        DrawQuad();
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        AssertLayers(Rgba.Transparent, Rgba.Red, Rgba.Green, Rgba.Transparent);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint passed);
        Assert.Equal(1u, passed);
    }

    [Fact]
    public void Whole_scissored_and_masked_clears_reach_each_view()
    {
        Clear(Rgba.Red);
        glEnable(GL_SCISSOR_TEST);
        glScissor(1, 1, Size, Size);
        Clear(Rgba.Blue);
        glColorMask(false, true, false, false);
        Clear(Rgba.White);
        var cyan = new Rgba(0, 255, 255, 255);
        AssertLayers(Rgba.Transparent, cyan, cyan, Rgba.Transparent);
    }

    [Fact]
    public void The_program_the_attachments_and_reads_must_fit_the_views()
    {
        AssertError(GL_INVALID_OPERATION, () => Paint(Rgba.Red));
        AssertError(GL_INVALID_FRAMEBUFFER_OPERATION, () => ReadPixel());
        Use(TwoViews, Colored, ["color"]);
        DrawQuad();
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, MakeBuffer<float>(GL_ARRAY_BUFFER, new float[64]));
        glBeginTransformFeedback(GL_TRIANGLES);
        AssertError(GL_INVALID_OPERATION, () => DrawQuad());
        glEndTransformFeedback();

        AssertError(GL_INVALID_VALUE, () => Attach(first: 0, GetInteger(GL_MAX_VIEWS_OVR) + 1));
        Attach(first: 3, views: 1);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_VIEW_TARGETS_OVR, glCheckFramebufferStatus(GL_FRAMEBUFFER));
        Attach(first: 3, views: 2);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT, glCheckFramebufferStatus(GL_FRAMEBUFFER));

        void Attach(int first, int views) =>
            glFramebufferTextureMultiviewOVR(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, _texture, 0, first, views);
    }

    private void AssertLayers(params Rgba[] expected)
    {
        for (int layer = 0; layer < expected.Length; layer++)
        {
            glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, _texture, 0, layer);
            AssertPixel(expected[layer]);
        }
    }
}
