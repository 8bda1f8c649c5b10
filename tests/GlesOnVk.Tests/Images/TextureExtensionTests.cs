using System.Numerics;

namespace GlesOnVk.Tests;

/// <summary>The formats, parameters and calls that extensions add to textures.</summary>
public sealed unsafe class TextureExtensionTests : ImageTest
{
    private readonly uint _texture;

    public TextureExtensionTests() => _texture = MakeTexture();

    public static TheoryData<GLenum, string, float[]> Blocks => new()
    {
        { GL_COMPRESSED_RED_RGTC1_EXT, "3333000000000000", [0.2f, 0, 0, 1] },
        { GL_COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT, "81810000000000007F7F000000000000", [-1, 1, 0, 1] },
        { GL_COMPRESSED_RGBA_S3TC_DXT5_ANGLE, "333300000000000000F8000000000000", [1, 0, 0, 0.2f] },

        // Mode 6, and mode 11, with the largest first end point.
        { GL_COMPRESSED_RGBA_BPTC_UNORM_EXT, "C0FFFFFFFFFFFFFF0100000000000000", [1, 1, 1, 1] },
        { GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT_EXT, "E37F0000000000000000000000000000", [65504, 0, 0, 1] },
    };

    [TheoryWith("GL_EXT_texture_compression_bptc")]
    [MemberData(nameof(Blocks))]
    public void Blocks_of_desktop_formats_are_sampled(GLenum format, string block, float[] expected)
    {
        byte[] bytes = Convert.FromHexString(block);
        glCompressedTexImage2D<byte>(GL_TEXTURE_2D, 0, format, 4, 4, 0, bytes);
        AssertNear(new Vector4(expected), Sample(), 0.01f);
        AssertError(GL_INVALID_VALUE, () => glCompressedTexImage2D<byte>(GL_TEXTURE_2D, 0, format, 8, 4, 0, bytes));

        glCompressedTexImage3D<byte>(GL_TEXTURE_3D, 0, format, 4, 4, 1, 0, bytes);
        AssertError(expected[0] > 1 || expected[2] > 0 ? GL_NO_ERROR : GL_INVALID_OPERATION);
    }

    [Fact]
    public void ETC1_storage_takes_whole_blocks()
    {
        byte[] grey = [0x88, 0x88, 0x88, 0, 0, 0, 0, 0];
        glTexStorage2DEXT(GL_TEXTURE_2D, 1, GL_ETC1_RGB8_OES, 8, 4);
        glCompressedTexSubImage2D<byte>(GL_TEXTURE_2D, 0, 4, 0, 4, 4, GL_ETC1_RGB8_OES, grey);
        AssertNear(new Rgba(138, 138, 138, 255), Sample("texelFetch(t, ivec2(5, 1), 0)"));
        AssertError(
            GL_INVALID_OPERATION,
            () => glCompressedTexSubImage2D<byte>(GL_TEXTURE_2D, 0, 2, 0, 4, 4, GL_ETC1_RGB8_OES, grey));
    }

    [Theory]
    [InlineData(GL_ALPHA8_EXT, GL_ALPHA, GL_UNSIGNED_BYTE, 0x33u, 0x33000000u)]
    [InlineData(GL_LUMINANCE4_ALPHA4_OES, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 0x3366u, 0x33666666u)]
    [InlineData(GL_LUMINANCE16F_EXT, GL_LUMINANCE, GL_HALF_FLOAT_OES, 0x3800u, 0xFF808080u)]
    [InlineData(GL_RGB10_EXT, GL_RGB, GL_UNSIGNED_INT_2_10_10_10_REV, 0x3FFu, 0xFF0000FFu)]
    [InlineData(GL_RGB8, GL_RGB, GL_UNSIGNED_INT_2_10_10_10_REV, 0xFFC00u, 0xFF00FF00u)]
    [InlineData(GL_RGBA, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 0x7FF00000u, 0x55FF0000u)]
    public void Formats_of_ES_2_take_their_pixels(GLenum name, GLenum format, GLenum type, uint pixel, uint expected)
    {
        glTexImage2D<uint>(GL_TEXTURE_2D, 0, name, 1, 1, 0, format, type, [pixel]);
        AssertNear(*(Rgba*)&expected, Sample());
        AssertError(
            GL_INVALID_OPERATION, () => glTexImage2D<uint>(GL_TEXTURE_2D, 0, name, 1, 1, 0, GL_RG, type, [pixel]));
    }

    [Fact]
    public void Sized_alpha_is_copied_from_the_framebuffer()
    {
        Clear(new(10, 20, 30, 40));
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA8_EXT, 0, 0, 1, 1, 0);
        AssertNear(new Rgba(0, 0, 0, 40), Sample());
    }

    [FactWith("GL_EXT_texture_mirror_clamp_to_edge")]
    public void A_texture_can_be_mirrored_once()
    {
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [Rgba.Red, Rgba.Green]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRROR_CLAMP_TO_EDGE_EXT);
        AssertNear(Rgba.Red, Sample("texture(t, vec2(-0.25))"));
        AssertNear(Rgba.Green, Sample("texture(t, vec2(-0.75))"));
        AssertNear(Rgba.Green, Sample("texture(t, vec2(1.75))"));
    }

    [Fact]
    public void Decoding_sRGB_can_be_skipped_in_lookups_and_mipmaps_but_not_in_fetches()
    {
        Rgba[] texels = [Rgba.Black, Rgba.White];
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        glGenerateMipmap(GL_TEXTURE_2D);
        AssertNear(new Rgba(128, 128, 128, 255), Sample("textureLod(t, vec2(0), 1.0)"));
        AssertNear(new Rgba(55, 55, 55, 255), Sample("texelFetch(t, ivec2(0), 1)"));

        glBindSampler(0, glGenSampler());
        AssertNear(new Rgba(55, 55, 55, 255), Sample("textureLod(t, vec2(0), 1.0)"));
        AssertError(GL_INVALID_ENUM, () => glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, GL_LINEAR));
    }

    [Theory]
    [InlineData(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 0xFF000033u, "sampler2D", 0.2f)]
    [InlineData(GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 0xFF000080u, "sampler2D", 0.216f)]
    [InlineData(GL_RGB16F, GL_RED, GL_FLOAT, 0x40400000u, "sampler2D", 3f)]
    [InlineData(GL_R8_SNORM, GL_RED, GL_BYTE, 0x81u, "sampler2D", -1f)]
    [InlineData(GL_R16I, GL_RED_INTEGER, GL_SHORT, 0xFFF9u, "isampler2D", -7f)]
    [InlineData(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 0x40000005u, "sampler2D", 0.25f)]
    public void A_clear_fills_its_box_with_one_texel(
        GLenum name, GLenum format, GLenum type, uint texel, string sampler, float expected)
    {
        glTexStorage2D(GL_TEXTURE_2D, 1, name, 4, 4);
        glColorMask(false, false, false, false);
        glClearTexImageEXT<uint>(_texture, 0, format, type, [texel]);
        glClearTexSubImageEXT(_texture, 0, 2, 1, 0, 2, 3, 1, format, type, null);
        glColorMask(true, true, true, true);
        AssertNear(
            new Vector4(expected, expected, 0, 0),
            Sample(
                "texelFetch(t, ivec2(1), 0).r, texelFetch(t, ivec2(3, 0), 0).r, texelFetch(t, ivec2(2), 0).rr",
                sampler));

        AssertError(
            GL_INVALID_OPERATION, () => glClearTexSubImageEXT(_texture, 0, 3, 0, 0, 2, 1, 1, format, type, null));
        AssertError(GL_INVALID_OPERATION, () => glClearTexImageEXT(_texture, 1, format, type, null));
        AssertError(GL_INVALID_OPERATION, () => glClearTexImageEXT(_texture, 0, GL_RG_INTEGER, GL_UNSIGNED_INT, null));
    }

    [Fact]
    public void ES_2_shaders_sample_volumes_and_shadows()
    {
        uint volume = MakeTexture(GL_TEXTURE_3D);
        glTexImage3DOES(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, null);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTexture3DOES(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D, volume, 0, 1);
        Clear(Rgba.Green);
        AssertError(
            GL_INVALID_OPERATION,
            () => glFramebufferTexture3DOES(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D, _texture, 0, 0));
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glActiveTexture(GL_TEXTURE1);
        MakeTexture();
        glTexImage2D<ushort>(
            GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, [40000]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE_EXT, GL_COMPARE_REF_TO_TEXTURE_EXT);

        Use("attribute vec4 p; void main() { gl_Position = p; }", """
            #extension GL_OES_texture_3D : require
            #extension GL_EXT_shadow_samplers : require
            uniform lowp sampler3D volume;
            uniform lowp sampler2DShadow depth;
            void main() {
                gl_FragColor = texture3D(volume, vec3(0.75));
                gl_FragColor.rb = vec2(shadow2DEXT(depth, vec3(0.5)), shadow2DEXT(depth, vec3(0.7)));
            }
            """);
        glUniform1i(Uniform("depth"), 1);
        DrawQuad();
        AssertPixel(new(255, 255, 0, 255));
    }
}
