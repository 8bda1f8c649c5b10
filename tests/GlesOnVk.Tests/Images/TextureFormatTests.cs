using System.Numerics;

namespace GlesOnVk.Tests;

public sealed unsafe class TextureFormatTests : ImageTest
{
    [Theory]
    [InlineData(GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, "336699", 0.2, 0.4, 0.6, 1)]
    [InlineData(GL_RG8, GL_RG, GL_UNSIGNED_BYTE, "3366", 0.2, 0.4, 0, 1)]
    [InlineData(GL_BGRA_EXT, GL_BGRA_EXT, GL_UNSIGNED_BYTE, "336699CC", 0.6, 0.4, 0.2, 0.8)]
    [InlineData(GL_LUMINANCE, GL_LUMINANCE, GL_UNSIGNED_BYTE, "33", 0.2, 0.2, 0.2, 1)]
    [InlineData(GL_ALPHA, GL_ALPHA, GL_UNSIGNED_BYTE, "33", 0, 0, 0, 0.2)]
    [InlineData(GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_HALF_FLOAT_OES, "00400038", 2, 2, 2, 0.5)]
    [InlineData(GL_RGBA, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, "9C36", 0.2, 0.4, 0.6, 0.8)]
    [InlineData(GL_RGB565, GL_RGB, GL_UNSIGNED_BYTE, "FF00FF", 1, 0, 1, 1)]
    [InlineData(GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, "FF0300C0", 1, 0, 0, 1)]
    [InlineData(GL_SRGB8, GL_RGB, GL_UNSIGNED_BYTE, "BC00FF", 0.503, 0, 1, 1)]
    [InlineData(GL_RGB8_SNORM, GL_RGB, GL_BYTE, "80007F", -1, 0, 1, 1)]
    [InlineData(GL_RGB16F, GL_RGB, GL_FLOAT, "000000C0000000410000003F", -2, 8, 0.5, 1)]
    [InlineData(GL_RGB9_E5, GL_RGB, GL_HALF_FLOAT, "004000480038", 2, 8, 0.5, 1)]
    [InlineData(GL_R11F_G11F_B10F, GL_RGB, GL_HALF_FLOAT, "004000480038", 2, 8, 0.5, 1)]
    [InlineData(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, "33333333", 0.2, 0, 0, 1)]
    [InlineData(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, "00000040", 1, 0, 0, 1)]
    [InlineData(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, "FF666666", 0.4, 0, 0, 1)]
    [InlineData(GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, "3333", 0.2, 0.2, 0.2, 1)]
    public void A_texel_reads_as_its_format_says(
        GLenum internalFormat, GLenum format, GLenum type, string bytes, float red, float green, float blue,
        float alpha)
    {
        MakeTexture();
        glTexImage2D<byte>(GL_TEXTURE_2D, 0, internalFormat, 1, 1, 0, format, type, Convert.FromHexString(bytes));

        AssertNear(new Vector4(red, green, blue, alpha), Sample());
    }

    [Fact]
    public void Three_integer_channels_get_an_alpha_of_one()
    {
        MakeTexture();
        glTexImage2D<short>(GL_TEXTURE_2D, 0, GL_RGB16I, 1, 1, 0, GL_RGB_INTEGER, GL_SHORT, [-300, 2, 32767]);

        Assert.Equal(new Vector4(-300, 2, 32767, 1), Sample(sampler: "isampler2D"));
    }

    // Each block is built by hand from the tables of ES 3.0 appendix C. The texel is the one at (3, 0).
    [Theory]
    [InlineData(GL_ETC1_RGB8_OES, "1234560000000000", 0x24, 0x46, 0x68, 255)] // individual, right half, + 2
    [InlineData(GL_COMPRESSED_RGB8_ETC2, "818080E300000000", 179, 179, 179, 255)] // differential, flipped, + 47
    [InlineData(GL_COMPRESSED_RGB8_ETC2, "F923456200001000", 0x47, 0x58, 0x69, 255)] // T, second colour + 3
    [InlineData(GL_COMPRESSED_RGB8_ETC2, "40F9000200000000", 0x8E, 0x17, 0xB0, 255)] // H, first colour + 6
    [InlineData(GL_COMPRESSED_RGB8_ETC2, "0000047F00000000", 191, 0, 0, 255)] // planar, 3/4 of the way to red
    [InlineData(GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, "8080800010000000", 0, 0, 0, 0)]
    [InlineData(GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, "8080800000000000", 132, 132, 132, 255)]
    [InlineData(GL_COMPRESSED_RGBA8_ETC2_EAC, "8020000000000E001234560000000000", 0x24, 0x46, 0x68, 156)]
    [InlineData(GL_COMPRESSED_RG11_EAC, "8020000000000E004010000000000000", 156, 61, 0, 255)]
    [InlineData(GL_COMPRESSED_SIGNED_R11_EAC, "4010000000000000", 122, 0, 0, 255)]
    public void Each_mode_of_ETC_decodes(GLenum format, string block, byte red, byte green, byte blue, byte alpha)
    {
        MakeTexture();
        glCompressedTexImage2D<byte>(GL_TEXTURE_2D, 0, format, 4, 3, 0, Convert.FromHexString(block));

        AssertNear(new Rgba(red, green, blue, alpha), Sample("texelFetch(t, ivec2(3, 0), 0)"));
    }

    [Fact]
    public void Compressed_updates_are_whole_blocks_except_at_the_edge()
    {
        const GLenum Format = GL_COMPRESSED_RGB8_ETC2;
        byte[] block = Convert.FromHexString("1133550000000000");
        MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, Format, 6, 4);

        AssertError(
            GL_INVALID_OPERATION, () => glCompressedTexSubImage2D<byte>(GL_TEXTURE_2D, 0, 0, 0, 2, 4, Format, block));
        glCompressedTexSubImage2D<byte>(GL_TEXTURE_2D, 0, 4, 0, 2, 4, Format, block);
        AssertNear(new Rgba(0x13, 0x35, 0x57, 255), Sample("texelFetch(t, ivec2(5, 3), 0)"));
    }

    [Theory]
    [InlineData(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 255, 255)]
    [InlineData(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 0, 255)]
    [InlineData(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 34, 136)]
    [InlineData(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 34, 129)]
    public void Pixels_are_compressed_to_S3TC_where_the_device_has_it(GLenum format, byte firstAlpha, byte secondAlpha)
    {
        Rgba[] row = [.. Filled(4, Rgba.White), new(255, 0, 0, 34), new(0, 0, 255, 129), Rgba.Red];
        MakeTexture();
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, format, row.Length, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, row);
        if (!HasExtension("GL_EXT_texture_compression_s3tc"))
        {
            AssertError(GL_INVALID_VALUE);
            return;
        }

        AssertNear(firstAlpha == 0 ? default : row[4] with { A = firstAlpha }, Sample("texelFetch(t, ivec2(4, 0), 0)"));
        AssertNear(row[5] with { A = secondAlpha }, Sample("texelFetch(t, ivec2(5, 0), 0)"));
    }

    [Fact]
    public void Floats_are_compressed_to_S3TC_too()
    {
        MakeTexture();
        glTexImage2D<float>(
            GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 1, 2, 0, GL_RGB, GL_FLOAT, [1, 1, 1, 1, 0, 0]);
        if (!HasExtension("GL_EXT_texture_compression_s3tc"))
        {
            AssertError(GL_INVALID_VALUE);
            return;
        }

        AssertNear(Rgba.Red, Sample("texelFetch(t, ivec2(0, 1), 0)"));
    }

    [Fact]
    public void A_swizzle_applies_after_the_formats_own()
    {
        MakeTexture();
        glTexImage2D<byte>(
            GL_TEXTURE_2D, 0, GL_LUMINANCE_ALPHA, 1, 1, 0, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, [10, 20]);
        AssertNear(new Rgba(10, 10, 10, 20), Sample());

        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R, GL_ALPHA);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_B, GL_ONE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_A, GL_GREEN);
        AssertNear(new Rgba(20, 10, 255, 10), Sample());
    }

    [Fact]
    public void A_new_image_shows_nothing_of_a_deleted_one()
    {
        uint old = MakeTexture();
        Specify(0, Size, Rgba.White);
        glFinish();
        glDeleteTexture(old);
        glFinish();

        uint texture = MakeTexture();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, Size, Size, 0, GL_RGB, GL_UNSIGNED_BYTE, null);
        glTexSubImage2D<byte>(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, [0, 0, 0]);
        RenderTo(texture);
        Assert.Equal(Filled(Size * Size, Rgba.Black), ReadPixels());
    }
}
