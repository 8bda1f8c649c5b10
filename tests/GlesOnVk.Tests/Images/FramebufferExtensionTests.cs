namespace GlesOnVk.Tests;

/// <summary>What extensions add to framebuffers, and to reading them.</summary>
public sealed unsafe class FramebufferExtensionTests : ImageTest
{
    [Theory]
    [InlineData(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 0xFFFFFF05ul)]
    [InlineData(GL_DEPTH24_STENCIL8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, 5ul)]
    [InlineData(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, 0xFFFFul)]
    [InlineData(GL_DEPTH32F_STENCIL8, GL_DEPTH_COMPONENT, GL_FLOAT, 0x3F800000ul)]
    [InlineData(GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 0x5_3F800000ul)]
    public void Depth_and_stencil_are_read(GLenum storage, GLenum format, GLenum type, ulong expected)
    {
        MakeFramebuffer(GL_RGBA8, storage);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 5);
        ulong[] pixel = [0];
        glReadPixels(3, 3, 1, 1, format, type, pixel.AsSpan());
        AssertError(GL_INVALID_OPERATION, () => glReadPixels(0, 0, 1, 1, format, GL_BYTE, pixel.AsSpan()));
        MakeFramebuffer(GL_RGBA8);
        AssertError(GL_INVALID_OPERATION, () => glReadPixels(0, 0, 1, 1, format, type, pixel.AsSpan()));
        Assert.Equal(expected, pixel[0]);
    }

    [Fact]
    public void Rows_can_be_packed_from_the_top_and_those_outside_are_left_alone()
    {
        Clear(Rgba.Red);
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 1, Size, Size);
        Clear(Rgba.Green);
        glPixelStorei(GL_PACK_REVERSE_ROW_ORDER_ANGLE, 1);
        glPixelStorei(GL_PACK_SKIP_ROWS, 1);
        uint buffer = MakeBuffer<Rgba>(GL_PIXEL_PACK_BUFFER_NV, Filled(4, Rgba.Blue));
        glReadPixels(0, -1, 1, 3, GL_RGBA, GL_UNSIGNED_BYTE, 0);
        Assert.Equal([Rgba.Blue, Rgba.Green, Rgba.Red, Rgba.Blue], ReadBuffer<Rgba>(buffer));
    }

    [Fact]
    public void Discarding_depth_keeps_the_colour()
    {
        Clear(Rgba.Red);
        glDiscardFramebufferEXT(GL_FRAMEBUFFER, GL_DEPTH_EXT, GL_STENCIL_EXT);
        AssertPixel(Rgba.Red);
        AssertError(GL_INVALID_ENUM, () => glDiscardFramebufferEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0));
    }

    [FactWith("GL_EXT_multisampled_render_to_texture")]
    public void A_plain_texture_is_drawn_to_with_samples_and_keeps_its_texels()
    {
        uint texture = MakeTexture();
        Specify(0, Size, Rgba.Blue);
        RenderTo(0);
        glFramebufferTexture2DMultisampleEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0, 4);
        Attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16);
        Assert.Equal(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, glCheckFramebufferStatus(GL_FRAMEBUFFER));
        glRenderbufferStorageMultisampleEXT(GL_RENDERBUFFER, 4, GL_DEPTH_COMPONENT16, Size, Size);
        Assert.Equal(4, GetInteger(GL_SAMPLES));

        glEnable(GL_DEPTH_TEST);
        glClear(GL_DEPTH_BUFFER_BIT);
        glEnable(GL_SAMPLE_COVERAGE);
        glSampleCoverage(0.5f, false);
        Paint(Rgba.Red);
        Paint(Rgba.Green, z: 0.5f);
        AssertPixel(new(128, 0, 128, 255), tolerance: 1);
        AssertError(
            GL_INVALID_VALUE,
            () => glFramebufferTexture2DMultisampleEXT(
                GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0, 99));
    }
}
