using System.Numerics;

namespace GlesOnVk.Tests;

public sealed unsafe class TextureLevelTests : ImageTest
{
    private static readonly Rgba[] Colors = [Rgba.Red, Rgba.Green, Rgba.Blue];

    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(2, 1, 0)]
    [InlineData(1, 2, 0)]
    public void Levels_come_in_any_order_and_the_texture_is_complete_with_the_last(int first, int second, int third)
    {
        MakeTexture(minFilter: GL_NEAREST_MIPMAP_NEAREST);
        foreach (int level in new[] { first, second, third })
        {
            Assert.Equal(Incomplete, Sample());
            Specify(level, 7 >> level, Colors[level]);
        }

        Assert.All([0, 1, 2], level => AssertNear(Colors[level], Level(level)));
    }

    [Fact]
    public void Levels_keep_their_texels_while_another_has_the_wrong_size()
    {
        MakeTexture(minFilter: GL_NEAREST_MIPMAP_NEAREST);
        Specify(0, 2, Rgba.Red);
        Specify(1, 1, Rgba.Green);
        Specify(0, 8, Rgba.White);
        Assert.Equal(Incomplete, Sample());

        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
        AssertNear(Rgba.White, Level(1));

        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, int.MaxValue);
        Specify(0, 3, Rgba.Blue);
        AssertNear(Rgba.Green, Level(1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_base_level_past_the_end_is_clamped_only_for_immutable_storage(bool immutable)
    {
        MakeTexture(minFilter: GL_NEAREST_MIPMAP_NEAREST);
        if (immutable)
        {
            glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 4, 4);
        }
        else
        {
            Specify(1, 2, Rgba.Red);
        }

        glTexSubImage2D<Rgba>(GL_TEXTURE_2D, 1, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, Filled(4, Rgba.Green));
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, int.MaxValue);

        AssertNear(immutable ? Rgba.Green : Rgba.Black, Level(0));
    }

    [Fact]
    public void A_cube_map_needs_six_faces_of_one_size()
    {
        MakeTexture(GL_TEXTURE_CUBE_MAP);
        for (uint face = 0; face < 6; face++)
        {
            Specify(0, face == 0 ? 4 : 2, Colors[face % 3], GL_TEXTURE_CUBE_MAP_POSITIVE_X + face);
        }

        Assert.Equal(Incomplete, Sample("texture(t, vec3(0, 0, 1))", "samplerCube"));
        AssertError(GL_INVALID_OPERATION, () => glGenerateMipmap(GL_TEXTURE_CUBE_MAP));
        Specify(0, 2, Rgba.White, GL_TEXTURE_CUBE_MAP_POSITIVE_X);
        AssertNear(Rgba.Green, Sample("texture(t, vec3(0, 0, 1))", "samplerCube"));
    }

    [Theory]
    [InlineData(GL_TEXTURE_3D, "sampler3D", 128)]
    [InlineData(GL_TEXTURE_2D_ARRAY, "sampler2DArray", 0)]
    public void Generated_mipmaps_average_slices_but_not_layers(GLenum target, string sampler, byte blue)
    {
        MakeTexture(target);
        Rgba[] texels =
            [Rgba.Red, Rgba.Black, Rgba.Red, Rgba.Black, .. Filled(2, Rgba.Blue), .. Filled(2, new(255, 0, 255, 255))];
        glTexImage3D<Rgba>(target, 0, GL_RGBA8, 2, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        glGenerateMipmap(target);
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);

        AssertNear(new Rgba(128, 0, blue, 255), Sample("texelFetch(t, ivec3(0), 1)", sampler));
    }

    [Theory]
    [InlineData(GL_TEXTURE_3D, "sampler3D", 0.5f)]
    [InlineData(GL_TEXTURE_2D_ARRAY, "sampler2DArray", 0f)]
    public void Packed_floats_get_mipmaps_even_without_blits(GLenum target, string sampler, float blue)
    {
        MakeTexture(target, GL_NEAREST_MIPMAP_NEAREST);
        float[] texels = [8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1];
        glTexImage3D<float>(target, 0, GL_R11F_G11F_B10F, 2, 2, 2, 0, GL_RGB, GL_FLOAT, texels);
        glGenerateMipmap(target);

        AssertNear(new System.Numerics.Vector4(2, 0, blue, 1), Sample("texelFetch(t, ivec3(0), 1)", sampler));
    }

    [Fact]
    public void Packed_floats_hold_no_negative_number()
    {
        MakeFramebuffer(GL_R11F_G11F_B10F);
        glClearColor(-5, 2, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);

        float[] pixel = new float[4];
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, pixel.AsSpan());
        Assert.Equal([0, 2, 0, 1], pixel);
    }

    [Fact]
    public void Unsized_half_floats_without_alpha_are_renderable()
    {
        uint texture = MakeTexture();
        glTexImage2D<ushort>(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_HALF_FLOAT_OES, [0, 0, 0]);
        RenderTo(texture);
        Clear(Rgba.Green);

        AssertNear(Rgba.Green, Sample());
    }

    [Fact]
    public void Blocks_for_a_volume_are_refused_for_their_format_whatever_their_size()
    {
        MakeTexture(GL_TEXTURE_3D);
        glTexStorage3D(GL_TEXTURE_3D, 1, GL_RGBA8, 1, 1, 1);

        AssertError(GL_INVALID_OPERATION, () => glCompressedTexSubImage3D<byte>(
            GL_TEXTURE_3D, 0, 0, 0, 0, 4, 4, 1, GL_COMPRESSED_RGB8_ETC2, new byte[8]));
    }

    [Fact]
    public void A_framebuffer_follows_its_level_when_that_moves_to_make_room_for_mipmaps()
    {
        uint texture = MakeTexture();
        Specify(0, 2, Rgba.Red);
        RenderTo(texture);
        Clear(Rgba.Green);
        glGenerateMipmap(GL_TEXTURE_2D);
        Clear(Rgba.Blue);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);

        AssertNear(Rgba.Blue, Level(0));
        AssertNear(Rgba.Green, Level(1));
    }

    [Fact]
    public void A_sampler_object_stands_in_for_the_textures_own_state_until_it_is_deleted()
    {
        MakeTexture(minFilter: GL_NEAREST_MIPMAP_NEAREST);
        glTexImage2D<byte>(GL_TEXTURE_2D, 0, GL_R8, 2, 1, 0, GL_RED, GL_UNSIGNED_BYTE, [0, 200]);
        uint sampler = glGenSampler();
        glBindSampler(0, sampler);
        glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        AssertNear(new Rgba(100, 0, 0, 255), Sample());

        glDeleteSampler(sampler);
        Assert.Equal(Incomplete, Sample());
    }

    [Fact]
    public void Sized_depth_is_filtered_only_by_comparison()
    {
        MakeTexture(minFilter: GL_LINEAR);
        glTexImage2D<float>(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, [0.5f]);
        Assert.Equal(Incomplete, Sample());

        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        Assert.Equal(
            new Vector4(1, 0, 0, 0),
            Sample("texture(t, vec3(0.5, 0.5, 0.4)), texture(t, vec3(0.5, 0.5, 0.6)), 0, 0", "sampler2DShadow"));
    }

    [Fact]
    public void An_image_too_large_for_the_device_leaves_the_old_one()
    {
        MakeTexture(GL_TEXTURE_3D);
        glTexImage3D<Rgba>(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [Rgba.Green]);
        int max = GetInteger(GL_MAX_3D_TEXTURE_SIZE);

        AssertError(GL_OUT_OF_MEMORY, () => glTexImage3D(
            GL_TEXTURE_3D, 0, GL_RGBA32F, max, max, max, 0, GL_RGBA, GL_FLOAT, null));
        AssertNear(Rgba.Green, Sample("texture(t, vec3(0.5))", "sampler3D"));
    }

    [Theory]
    [InlineData(GL_RGBA, 10, 20, 30, 40)]
    [InlineData(GL_RGB8, 10, 20, 30, 255)]
    [InlineData(GL_ALPHA, 0, 0, 0, 40)]
    [InlineData(GL_LUMINANCE_ALPHA, 10, 10, 10, 40)]
    public void A_copy_takes_the_channels_of_its_format(GLenum format, byte red, byte green, byte blue, byte alpha)
    {
        Clear(new Rgba(10, 20, 30, 40));
        MakeTexture();
        glCopyTexImage2D(GL_TEXTURE_2D, 0, format, -1, Size - 1, 2, 2, 0);

        AssertNear(new Rgba(red, green, blue, alpha), Sample("texelFetch(t, ivec2(1, 0), 0)"));
    }

    [Fact]
    public void A_copy_can_replace_the_image_that_it_reads()
    {
        uint texture = MakeTexture();
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_RGBA8, 3, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, Colors);
        RenderTo(texture);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 0, 0, 2, 1);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 0, 2, 1, 0);

        Assert.Equal([Rgba.Red, Rgba.Green], ReadPixels(0, 0, 2, 1));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2 })]
    [InlineData(new[] { 2, 1, 0 })]
    [InlineData(new[] { 0, 1 })]
    public void Levels_that_are_given_under_a_filter_without_mipmaps_can_be_measured_and_fetched(int[] levels)
    {
        MakeTexture();
        foreach (int level in levels)
        {
            Specify(level, 4 >> level, level == 1 ? Rgba.Green : Rgba.Red);
        }

        Assert.Equal(new(4, 4, 2, 2), Sample("textureSize(t, 0), textureSize(t, 1)"));
        AssertNear(Rgba.Green, Sample("texelFetch(t, ivec2(1), 1)"));
        AssertNear(Rgba.Red, Sample("textureLod(t, vec2(0.5), 1.0)"));
    }

    [Fact]
    public void Every_texture_unit_of_both_stages_is_read_in_one_draw()
    {
        int units = GetInteger(GL_MAX_TEXTURE_IMAGE_UNITS);
        string Sum(string name) => string.Join(
            " + ", Enumerable.Range(0, units).Select(i => $"{i + 1}.0 * texture({name}[{i}], vec2(0.5)).r"));
        string header = "#version 300 es\nprecision highp float; precision highp sampler2D;";
        MakeFramebuffer(GL_RG32F, side: 1);
        Use(
            $"{header} uniform sampler2D v[{units}]; layout(location = 0) in vec4 p; flat out float sum;"
                + $"void main() {{ gl_Position = p; sum = {Sum("v")}; }}",
            $"{header} uniform sampler2D f[{units}]; uniform float scale; flat in float sum; out vec4 result;"
                + $"void main() {{ result = scale * vec4(sum, {Sum("f")}, 0, 1); }}");
        glUniform1f(Uniform("scale"), 2);
        for (int unit = 0; unit < 2 * units; unit++)
        {
            glActiveTexture(GL_TEXTURE0 + (uint)unit);
            MakeTexture();
            glTexImage2D<float>(GL_TEXTURE_2D, 0, GL_R32F, 1, 1, 0, GL_RED, GL_FLOAT, [unit]);
            glUniform1i(Uniform(unit < units ? $"v[{unit}]" : $"f[{unit - units}]"), unit);
        }

        DrawQuad();

        float[] sums = new float[4];
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, sums.AsSpan());
        float Expected(int first) => 2 * Enumerable.Range(0, units).Sum(i => (i + 1) * (first + i));
        Assert.Equal((32, Expected(0), Expected(units)), (units, sums[0], sums[1]));
    }

    private static Vector4 Level(int level) => Sample($"textureLod(t, vec2(0.5), {level}.0)");
}
