namespace GlesOnVk.Tests;

public sealed unsafe class PixelTransferTests : ImageTest
{
    [Theory]
    [InlineData(GL_RGBA, 4, false)]
    [InlineData(GL_RGBA, 4, true)]
    [InlineData(GL_RGB, 3, false)]
    [InlineData(GL_RGB, 3, true)]
    public void Unpacking_follows_every_parameter(GLenum format, int pixelBytes, bool fromBuffer)
    {
        byte[] bytes = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
        glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 4);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
        glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
        MakeTexture(GL_TEXTURE_3D);
        if (fromBuffer)
        {
            MakeBuffer<byte>(GL_PIXEL_UNPACK_BUFFER, bytes);
            glTexImage3D(GL_TEXTURE_3D, 0, format, 2, 2, 2, 0, format, GL_UNSIGNED_BYTE, null);
        }
        else
        {
            glTexImage3D<byte>(GL_TEXTURE_3D, 0, format, 2, 2, 2, 0, format, GL_UNSIGNED_BYTE, bytes);
        }

        // Both kinds of row are padded to 16 bytes.
        int last = (2 * 64) + (3 * 16) + (2 * pixelBytes);
        Assert.Equal(last, Sample("round(255.0 * texelFetch(t, ivec3(1), 0))", "sampler3D").X);
    }

    [Theory]
    [InlineData(GL_RGBA, false)]
    [InlineData(GL_RGBA, true)]
    [InlineData(GL_BGRA_EXT, false)]
    [InlineData(GL_BGRA_EXT, true)]
    public void Packing_writes_only_the_pixels_that_exist(GLenum format, bool toBuffer)
    {
        Rgba[] pixels = Filled(12, Rgba.White);
        Clear(Rgba.Red);
        glPixelStorei(GL_PACK_ROW_LENGTH, 4);
        glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
        if (toBuffer)
        {
            uint buffer = MakeBuffer<Rgba>(GL_PIXEL_PACK_BUFFER, pixels);
            glReadPixels(-1, Size - 2, 3, 3, format, GL_UNSIGNED_BYTE, null);
            pixels = ReadBuffer<Rgba>(buffer);
        }
        else
        {
            glReadPixels(-1, Size - 2, 3, 3, format, GL_UNSIGNED_BYTE, pixels.AsSpan());
        }

        Rgba[] row = [.. Filled(2, Rgba.White), .. Filled(2, format == GL_RGBA ? Rgba.Red : Rgba.Blue)];
        Assert.Equal([.. row, .. row, .. Filled(4, Rgba.White)], pixels);
    }

    [Fact]
    public void Reading_into_a_buffer_does_not_wait()
    {
        MakeBuffer<Rgba>(GL_PIXEL_PACK_BUFFER, new Rgba[Size * Size], GL_STREAM_READ);
        Clear(Rgba.Red);
        glReadPixels(0, 0, Size, Size, GL_RGBA, GL_UNSIGNED_BYTE, null);

        Assert.DoesNotContain(PerformanceMessages, message => message.Contains("waits", StringComparison.Ordinal));
    }

    [Fact]
    public void Narrow_integers_are_read_back_as_words()
    {
        MakeFramebuffer(GL_RG8I);
        glClearBufferiv(GL_COLOR, 0, -5, 127, 9, 9);
        int[] pixel = new int[4];
        glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_INT, pixel.AsSpan());

        Assert.Equal([-5, 127, 0, 1], pixel);
        AssertError(GL_INVALID_OPERATION, () => ReadPixel());
    }

    [Fact]
    public void Sizes_and_offsets_that_overflow_are_refused()
    {
        MakeTexture(GL_TEXTURE_3D);
        glTexStorage3D(GL_TEXTURE_3D, 1, GL_RGBA8, 2, 2, 2);
        MakeBuffer<byte>(GL_PIXEL_UNPACK_BUFFER, new byte[32]);
        static void Update(int x, nint offset) =>
            glTexSubImage3D(GL_TEXTURE_3D, 0, x, 0, 0, 2, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, offset);

        Update(0, 0);
        AssertError(GL_INVALID_VALUE, () => Update(int.MaxValue, 0));
        Assert.All([1, -4, nint.MaxValue], offset => AssertError(GL_INVALID_OPERATION, () => Update(0, offset)));

        // The slices are 2^64 bytes apart.
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 30);
        glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 1 << 30);
        glPixelStorei(GL_UNPACK_SKIP_IMAGES, 4);
        AssertError(GL_INVALID_OPERATION, () => Update(0, 0));
        AssertError(
            GL_INVALID_OPERATION, () => glReadnPixelsKHR<byte>(0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, new byte[15]));
    }
}
