using System.Numerics;

namespace GlesOnVk.Tests;

/// <summary>A format that is stored as another, as depth is with GLESONVK_DISABLE=d24s8, behaves as itself.</summary>
public sealed unsafe class EmulationTests : ImageTest
{
    [Theory]
    [InlineData(GL_DEPTH_COMPONENT16, 1)]
    [InlineData(GL_DEPTH_COMPONENT24, 1)]
    [InlineData(GL_DEPTH24_STENCIL8, 1)]
    [InlineData(GL_DEPTH_COMPONENT32F, 0)]
    public void A_shadow_reference_is_clamped_for_fixed_point_depth_alone(GLenum format, float expected)
    {
        MakeShadowMap(format, depth: 1, GL_LEQUAL);
        Assert.Equal(expected, Sample("texture(t, vec3(0.5, 0.5, 1.5))", "sampler2DShadow").X);
        Assert.Equal(expected, Sample("textureProj(t, vec4(1, 1, 3, 2))", "sampler2DShadow").X);

        MakeShadowMap(format, depth: 0, GL_GEQUAL);
        Assert.Equal(expected, Sample("texture(t, vec3(0.5, 0.5, -0.5))", "sampler2DShadow").X);
    }

    [Fact]
    public void One_program_follows_the_formats_of_its_shadow_maps_from_draw_to_draw()
    {
        uint[] maps =
            [MakeShadowMap(GL_DEPTH_COMPONENT24, 1, GL_LEQUAL), MakeShadowMap(GL_DEPTH_COMPONENT32F, 1, GL_LEQUAL)];
        Use(QuadVertexShader, """
            #version 300 es
            uniform highp sampler2DShadow maps[2];
            out highp vec4 result;
            void main() { result = vec4(texture(maps[0], vec3(1.5)), texture(maps[1], vec3(1.5)), 0, 1); }
            """);
        glUniform1i(Uniform("maps[1]"), 1);

        for (int draw = 0; draw < 2; draw++)
        {
            for (uint unit = 0; unit < 2; unit++)
            {
                glActiveTexture(GL_TEXTURE0 + unit);
                glBindTexture(GL_TEXTURE_2D, maps[(unit + draw) % 2]);
            }

            glViewport(draw, 0, 1, 1);
            DrawQuad();
        }

        Assert.Equal([Rgba.Red, Rgba.Green], ReadPixels(0, 0, 2, 1));
    }

    [Theory]
    [InlineData("1.5", 1)]
    [InlineData("-0.5", 0)]
    public void Written_depth_stays_between_0_and_1(string written, float expected)
    {
        uint map = MakeShadowMap(GL_DEPTH_COMPONENT24, 0.5f, GL_LEQUAL);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_NONE);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, map, 0);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_ALWAYS);
        Use(QuadVertexShader, $"#version 300 es\nvoid main() {{ gl_FragDepth = {written}; }}");
        DrawQuad();

        Assert.Equal(expected, Sample().X);
    }

    [Fact]
    public void The_alpha_that_a_format_lacks_is_1_after_an_invalidation()
    {
        uint texture = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGB8, Size, Size);
        RenderTo(texture);
        for (int frame = 0; frame < 2; frame++)
        {
            glInvalidateFramebuffer(GL_FRAMEBUFFER, [GL_COLOR_ATTACHMENT0]);
            glFlush();
            glEnable(GL_BLEND);
            glBlendFunc(GL_DST_ALPHA, GL_ZERO);
            Paint(new Rgba(0, 255, 0, 7));
        }

        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void Floats_without_a_sign_take_no_negative_number()
    {
        uint texture = MakeTexture();
        glTexImage2D<float>(GL_TEXTURE_2D, 0, GL_R11F_G11F_B10F, 1, 1, 0, GL_RGB, GL_FLOAT, [-1, 2, -3]);
        Assert.Equal(new Vector4(0, 2, 0, 1), Sample());

        RenderTo(texture);
        glClearBufferfv(GL_COLOR, 0, 4, -5, 6, 0);
        Assert.Equal(new Vector4(4, 0, 6, 1), Sample());
    }

    [Fact]
    public void An_offset_takes_no_polygon_beyond_the_far_plane()
    {
        glClear(GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(0, 100_000);

        Paint(Rgba.Green, z: 0.9999f);

        AssertPixel(Rgba.Green);
    }

    private static uint MakeShadowMap(GLenum format, float depth, GLenum function)
    {
        uint texture = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, format, 1, 1);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, function);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
        glClearBufferfv(GL_DEPTH, 0, depth);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        return texture;
    }
}
