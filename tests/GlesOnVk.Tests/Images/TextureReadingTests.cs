using System.Numerics;

namespace GlesOnVk.Tests;

/// <summary>What ES 3.1 can read of a texture: its stencil, four texels at once, and the facts of a level.</summary>
public sealed unsafe class TextureReadingTests : ImageTest
{
    [Theory]
    [InlineData(GL_DEPTH24_STENCIL8)]
    [InlineData(GL_DEPTH_STENCIL)]
    public void The_mode_chooses_between_depth_and_stencil(GLenum format)
    {
        MakeTexture();
        glTexImage2D<uint>(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, [0xFFFFFF2A]);
        Assert.Equal(1, Sample().X);

        glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
        Assert.Equal(new Vector4(42, 0, 0, 1), Sample(sampler: "usampler2D"));
        Assert.Equal(Incomplete, Sample());

        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_G, GL_RED);
        Assert.Equal(new Vector4(42, 42, 0, 1), Sample(sampler: "usampler2D"));

        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
        Assert.Equal(Incomplete, Sample(sampler: "usampler2D"));
    }

    [Fact]
    public void The_mode_means_nothing_without_stencil()
    {
        MakeTexture();
        glTexImage2D<ushort>(
            GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16, 1, 1, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, [0xFFFF]);
        glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
        Assert.Equal(1, Sample().X);
    }

    [Fact]
    public void Stencil_is_sampled_while_its_depth_is_tested()
    {
        uint texture = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_DEPTH24_STENCIL8, Size, Size);
        glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX);
        MakeFramebuffer(GL_RGBA8);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
        glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 200);
        glEnable(GL_DEPTH_TEST);
        glDepthMask(false);
        Use(QuadVertexShader, """
            #version 300 es
            uniform highp usampler2D t;
            out highp vec4 result;
            void main() { result = vec4(texelFetch(t, ivec2(gl_FragCoord), 0)) / 255.0; }
            """);
        DrawQuad();
        AssertPixel(new Rgba(200, 0, 0, 1));
    }

    [Theory]
    [InlineData(GL_LUMINANCE_ALPHA, 2, GL_RED, 0)]
    [InlineData(GL_LUMINANCE_ALPHA, 2, GL_BLUE, 0)]
    [InlineData(GL_LUMINANCE_ALPHA, 2, GL_ALPHA, 1)]
    [InlineData(GL_ALPHA, 1, GL_ALPHA, 0)]
    [InlineData(GL_ALPHA, 1, GL_RED, -1)]
    [InlineData(GL_RGB, 3, GL_BLUE, 2)]
    [InlineData(GL_RGB, 3, GL_ALPHA, -2)]
    [InlineData(GL_RGBA, 4, GL_ONE, -2)]
    public void A_gather_sees_the_swizzle_and_not_the_storage(GLenum format, int channels, GLenum source, int channel)
    {
        float Expected(int texel) =>
            channel switch { -1 => 0, -2 => 1, _ => 10 * ((texel * channels) + channel) / 255f };

        MakeTexture();
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        byte[] texels = [.. Enumerable.Range(0, 4 * channels).Select(i => (byte)(10 * i))];
        glTexImage2D<byte>(GL_TEXTURE_2D, 0, format, 2, 2, 0, format, GL_UNSIGNED_BYTE, texels);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_G, source);
        AssertNear(
            new Vector4(Expected(2), Expected(3), Expected(1), Expected(0)),
            Sample("textureGather(t, vec2(0.5), 1)", version: 310));
    }

    [Fact]
    public void A_level_tells_the_format_and_size_that_it_was_given()
    {
        MakeTexture();
        Assert.Equal([0, 0, (int)GL_RGBA], Ask(GL_TEXTURE_WIDTH, GL_TEXTURE_RED_TYPE, GL_TEXTURE_INTERNAL_FORMAT));

        glTexImage2D(GL_TEXTURE_2D, 1, GL_ALPHA, 3, 5, 0, GL_ALPHA, GL_UNSIGNED_BYTE, null);
        Assert.Equal([3, 5, 1, 0], Ask(GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH, GL_TEXTURE_SAMPLES));
        Assert.Equal(
            [(int)GL_ALPHA, 0, 8], Ask(GL_TEXTURE_INTERNAL_FORMAT, GL_TEXTURE_RED_SIZE, GL_TEXTURE_ALPHA_SIZE));

        glTexImage2D(GL_TEXTURE_2D, 1, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, null);
        Assert.Equal([(int)GL_RGB, 8, 0], Ask(GL_TEXTURE_INTERNAL_FORMAT, GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_ALPHA_SIZE));

        glTexImage2D(GL_TEXTURE_2D, 1, GL_RGB9_E5, 1, 1, 0, GL_RGB, GL_FLOAT, null);
        Assert.Equal([9, 5, (int)GL_FLOAT], Ask(GL_TEXTURE_RED_SIZE, GL_TEXTURE_SHARED_SIZE, GL_TEXTURE_RED_TYPE));

        glTexImage2D(GL_TEXTURE_2D, 1, GL_DEPTH24_STENCIL8, 1, 1, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, null);
        Assert.Equal(
            [24, 8, (int)GL_UNSIGNED_NORMALIZED],
            Ask(GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_STENCIL_SIZE, GL_TEXTURE_DEPTH_TYPE));

        glTexStorage2D(GL_TEXTURE_2D, 2, GL_COMPRESSED_SIGNED_R11_EAC, 8, 8);
        Assert.Equal(
            [1, (int)GL_SIGNED_NORMALIZED, 0], Ask(GL_TEXTURE_COMPRESSED, GL_TEXTURE_RED_TYPE, GL_TEXTURE_GREEN_SIZE));

        AssertError(GL_INVALID_ENUM, () => Ask(GL_TEXTURE_MIN_FILTER));
        AssertError(GL_INVALID_ENUM, () => glGetTexLevelParameteriv(GL_TEXTURE_CUBE_MAP, 0, GL_TEXTURE_WIDTH, out _));
        AssertError(GL_INVALID_VALUE, () => glGetTexLevelParameteriv(GL_TEXTURE_2D, -1, GL_TEXTURE_WIDTH, out _));
    }

    [Fact]
    public void Blocks_of_an_uncompressed_format_do_not_match_the_image()
    {
        void Update(GLenum format) => glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, format, 8, null);

        MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_COMPRESSED_RGB8_ETC2, 4, 4);
        AssertError(GL_INVALID_OPERATION, () => Update(GL_RGB));
        AssertError(GL_INVALID_ENUM, () => Update(GL_POINTS));
    }

    [Fact]
    public void ES_3_0_has_none_of_the_new_targets_and_parameters() =>
        ChildProcess.Run(RefuseAll, "GLESONVK_MAX_VERSION=3.0", "GLESONVK_STRICT=1").Succeeded();

    internal static void RefuseAll()
    {
        using var test = new TextureReadingTests();
        Action[] calls =
        [
            () => glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, 0),
            () => glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_STENCIL_TEXTURE_MODE, GL_STENCIL_INDEX),
            () => glGetTexParameteriv(GL_TEXTURE_2D, GL_IMAGE_FORMAT_COMPATIBILITY_TYPE, out _),
            () => glGetInternalformativ(GL_TEXTURE_2D_MULTISAMPLE, GL_RGBA8, GL_SAMPLES, new int[1]),
            () => glEnable(GL_SAMPLE_MASK),
            () => GetInteger(GL_TEXTURE_BINDING_2D_MULTISAMPLE),
            () => glGetIntegeri_v(GL_IMAGE_BINDING_NAME, 0, out _),
            () => glGetIntegeri_v(GL_VERTEX_BINDING_STRIDE, 0, out _),
            () => glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_BINDING, out _),
        ];
        Array.ForEach(calls, call => test.AssertError(GL_INVALID_ENUM, call));
        MakeFramebuffer(GL_R8UI);
        test.AssertError(GL_INVALID_OPERATION, () => Attach(GL_COLOR_ATTACHMENT0, GL_R8UI, samples: 4));
        glVertexAttribPointer(0, 4, GL_FLOAT, false, 4096, 0);
    }

    private static int[] Ask(params GLenum[] names) => Array.ConvertAll(names, name =>
    {
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 1, name, out int value);
        return value;
    });
}
