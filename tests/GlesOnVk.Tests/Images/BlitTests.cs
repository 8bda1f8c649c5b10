namespace GlesOnVk.Tests;

public sealed class BlitTests : ImageTest
{
    private const GLenum DepthAndStencil = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;

    // The source is one row of red, green and blue; a dot is a pixel that stays as it was.
    [Theory]
    [InlineData(0, 3, 1, 4, ".rgb....")]
    [InlineData(3, 0, 1, 4, ".bgr....")]
    [InlineData(0, 3, 6, 0, "bbggrr..")]
    [InlineData(0, 3, -4, 5, "ggbbb...")]
    [InlineData(-1, 7, 0, 16, "..rrggbb")]
    [InlineData(0, 3, 2, 3, "..g.....")]
    [InlineData(0, 3, int.MinValue, int.MaxValue, "gggggggg")]
    [InlineData(int.MinValue, int.MaxValue, 0, 8, "........")]
    public void Clipping_keeps_the_scale_and_direction(int from0, int from1, int to0, int to1, string expected)
    {
        ReadFrom(Rgba.Red, Rgba.Green, Rgba.Blue);
        glBlitFramebuffer(from0, 0, from1, 1, to0, 0, to1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);

        Assert.Equal(
            expected.Select(
                letter => letter switch { 'r' => Rgba.Red, 'g' => Rgba.Green, 'b' => Rgba.Blue, _ => default }),
            ReadPixels(0, 0, expected.Length, 1));
    }

    [Fact]
    public void A_linear_blit_mixes_neighbours_and_clamps_at_the_edge()
    {
        ReadFrom(Rgba.Black, new Rgba(200, 0, 0, 255));
        glBlitFramebuffer(0, 0, 2, 1, 0, 0, 4, 1, GL_COLOR_BUFFER_BIT, GL_LINEAR);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);

        Assert.All<byte>([0, 50, 150, 200], (red, x) => AssertPixel(new Rgba(red, 0, 0, 255), x, 0, tolerance: 1));
    }

    [Theory]
    [InlineData(GL_DEPTH24_STENCIL8, DepthAndStencil, 0, Size)]
    [InlineData(GL_DEPTH24_STENCIL8, DepthAndStencil, 0, 3)]
    [InlineData(GL_DEPTH24_STENCIL8, GL_STENCIL_BUFFER_BIT, 0, Size)]
    [InlineData(GL_DEPTH24_STENCIL8, DepthAndStencil, 4, Size)]
    [InlineData(GL_DEPTH32F_STENCIL8, GL_DEPTH_BUFFER_BIT, 4, Size)]
    public void Depth_and_stencil_move_together_or_apart(GLenum format, GLenum mask, int samples, int sourceSide)
    {
        uint source = MakeFramebuffer(GL_RGBA8, format, samples: samples);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.25f, 0x5A);
        uint destination = MakeFramebuffer(GL_RGBA8, format);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.75f, 0x81);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
        glBlitFramebuffer(0, 0, sourceSide, sourceSide, 0, 0, Size, Size, mask, GL_NEAREST);

        glBindFramebuffer(GL_FRAMEBUFFER, destination);
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_EQUAL, (mask & GL_STENCIL_BUFFER_BIT) != 0 ? 0x5A : 0x81, 0xFF);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc((mask & GL_DEPTH_BUFFER_BIT) != 0 ? GL_GREATER : GL_LESS);
        Paint(Rgba.Green);
        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void Resolving_averages_the_samples()
    {
        MakeFramebuffer(GL_RGBA8, samples: 4);
        Clear(Rgba.Black);
        glEnable(GL_SAMPLE_COVERAGE);
        glSampleCoverage(0.5f, false);
        Paint(Rgba.Red);
        AssertError(GL_INVALID_OPERATION, () => ReadPixel());

        ResolveToSurface(GL_LINEAR);
        AssertPixel(new Rgba(128, 0, 0, 255), tolerance: 1);
    }

    [Theory]
    [InlineData("vec4", "vec4(1, 0, 0, 0)", 0)]
    [InlineData("vec3", "vec3(1, 0, 0)", 255)]
    public void Coverage_comes_from_alpha_if_the_output_has_one(string type, string value, byte red)
    {
        MakeFramebuffer(GL_RGBA8, samples: 4);
        Clear(Rgba.Black);
        glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
        glColorMask(true, true, true, false);
        Use(QuadVertexShader, $"#version 300 es\nout highp {type} color; void main() {{ color = {value}; }}");
        DrawQuad();

        ResolveToSurface(GL_NEAREST);
        AssertPixel(new Rgba(red, 0, 0, 255));
    }

    [Fact]
    public void One_slice_of_a_volume_is_scaled_into_another()
    {
        uint volume = MakeTexture(GL_TEXTURE_3D);
        glTexImage3D<Rgba>(
            GL_TEXTURE_3D, 0, GL_RGBA8, 2, 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, [default, default, Rgba.Red, Rgba.Blue]);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, volume, 0, 0);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, volume, 0, 1);
        glReadBuffer(GL_COLOR_ATTACHMENT1);
        glBlitFramebuffer(1, 0, 2, 1, 0, 0, 2, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glReadBuffer(GL_COLOR_ATTACHMENT0);

        Assert.Equal(Filled(2, Rgba.Blue), ReadPixels(0, 0, 2, 1));
    }

    [Theory]
    [InlineData(Size, Size)]
    [InlineData(Size, Size / 2)]
    [InlineData(Size / 2, Size / 2)]
    [InlineData(2 * Size, Size / 2)]
    public void Depth_and_stencil_resolve_into_the_rectangle_alone_whatever_the_sizes(int side, int resolved)
    {
        MakeFramebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, side, samples: 4);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.75f, 5);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.25f, 0);

        const GLenum Both = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
        glBlitFramebuffer(0, 0, resolved, resolved, 0, 0, resolved, resolved, Both, GL_NEAREST);

        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_DEPTH_TEST);
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_EQUAL, 5, 0xFF);
        Paint(Rgba.Green);
        Assert.Equal(
            Enumerable.Range(0, Size * Size).Select(i => Math.Max(i % Size, i / Size) < resolved),
            ReadPixels().Select(pixel => pixel == Rgba.Green));
    }

    [Fact]
    public void A_resolve_takes_what_was_drawn_before_it_and_nothing_after()
    {
        uint multisampled = MakeFramebuffer(GL_RGBA8, samples: 4);
        Paint(Rgba.Green);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, Size, Size, 0, 0, Size, Size, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, multisampled);
        Paint(Rgba.Red);
        glInvalidateFramebuffer(GL_FRAMEBUFFER, [GL_COLOR_ATTACHMENT0]);

        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        AssertPixel(Rgba.Green);
    }

    private static void ResolveToSurface(GLenum filter)
    {
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        glBlitFramebuffer(0, 0, Size, Size, 0, 0, Size, Size, GL_COLOR_BUFFER_BIT, filter);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
    }

    private static void ReadFrom(params Rgba[] row)
    {
        uint texture = MakeTexture();
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_RGBA8, row.Length, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, row);
        RenderTo(texture);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    }
}
