using System.Numerics;
using static GlesOnVk.EGL;

namespace GlesOnVk.Tests;

/// <summary>What image uniforms reach through their units, and what other uses of the texture then see.</summary>
public sealed unsafe class ImageUnitTests : ImageTest
{
    private const string Flat = "layout(r32ui) uniform uimage2D";

    [Fact]
    public void A_texture_keeps_its_texels_and_its_other_uses_when_shaders_first_store_to_it()
    {
        uint texture = MakeTexture(minFilter: GL_NEAREST_MIPMAP_NEAREST);
        glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGBA8, 4, 4);
        RenderTo(texture, level: 1);
        Paint(Rgba.Blue);
        RenderTo(texture);
        Paint(Rgba.Red);
        AssertNear(Rgba.Red, Sample());

        glBindImageTexture(0, texture, 0, false, 0, GL_WRITE_ONLY, GL_RGBA8);
        Run("layout(rgba8) writeonly uniform image2D", "imageStore(image, ivec2(1, 0), vec4(0, 1, 0, 1))");
        Assert.Equal([Rgba.Red, Rgba.Green], ReadPixels(0, 0, 2, 1));

        // In another format, which moves it once more.
        glBindImageTexture(0, texture, 0, false, 0, GL_READ_WRITE, GL_R32UI);
        Assert.Equal(0xFF00FF00, Run(Flat, "result = imageLoad(image, ivec2(1, 0)).x"));
        Run(Flat, "imageStore(image, ivec2(0), ~uvec4(0))");
        AssertNear(Rgba.White, Sample("texelFetch(t, ivec2(0), 0)"));
        AssertNear(Rgba.Blue, Sample("texelFetch(t, ivec2(0), 1)"));
        AssertNear(Rgba.Transparent, Sample("texelFetch(t, ivec2(0), 2)"));

        Paint(Rgba.Blue);
        Assert.Equal(0xFFFF0000, Run(Flat, "result = imageLoad(image, ivec2(3)).x"));
    }

    [Theory]
    [InlineData(GL_TEXTURE_3D, "uimage3D")]
    [InlineData(GL_TEXTURE_2D_ARRAY, "uimage2DArray")]
    [InlineData(GL_TEXTURE_CUBE_MAP, "uimageCube")]
    public void One_layer_and_the_whole_level_are_the_same_texels(GLenum target, string type)
    {
        uint texture = MakeIntegers(target);
        string whole = $"layout(r32ui) uniform {type}";
        glBindImageTexture(0, texture, 1, true, 0, GL_READ_WRITE, GL_R32UI);
        Run(whole, "for (int z = 0; z < 4; z++) imageStore(image, ivec3(1, 2, z), uvec4(10 + z))");

        glBindImageTexture(0, texture, 1, false, 2, GL_READ_WRITE, GL_R32UI);
        Assert.Equal(12u, Run(Flat, Add(100, "ivec2(1, 2)")));
        glDispatchCompute(1, 1, 1);

        glBindImageTexture(0, texture, 1, true, 0, GL_READ_WRITE, GL_R32UI);
        Assert.Equal(212u, Run(whole, "result = imageLoad(image, ivec3(1, 2, 2)).x"));
        Assert.Equal(13u, Run(whole, "result = imageLoad(image, ivec3(1, 2, 3)).x"));
    }

    [Fact]
    public void Two_units_with_one_slice_both_store_to_it()
    {
        uint texture = MakeIntegers(GL_TEXTURE_3D);
        glBindImageTexture(0, texture, 0, false, 5, GL_READ_WRITE, GL_R32UI);
        glBindImageTexture(1, texture, 0, false, 5, GL_READ_WRITE, GL_R32F);
        Run(
            $"layout(r32f, binding = 1) uniform highp image2D other; {Flat}",
            "imageStore(image, ivec2(0), uvec4(3)); imageStore(other, ivec2(1), vec4(2))");

        Assert.Equal(3, Sample("texelFetch(t, ivec3(0, 0, 5), 0)", "usampler3D").X);
        Assert.Equal(2, Sample("uintBitsToFloat(texelFetch(t, ivec3(1, 1, 5), 0))", "usampler3D").X);
    }

    [Fact]
    public void An_invalid_unit_loads_zero_and_keeps_no_store()
    {
        uint tooWide = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA16UI, 1, 1);
        uint unlisted = MakeTexture();
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RG16UI, 1, 1);
        uint array = MakeIntegers(GL_TEXTURE_2D_ARRAY);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BASE_LEVEL, 1);
        (uint Texture, int Level, bool IsLayered, int Layer)[] units =
        [
            (0, 0, false, 0), (tooWide, 0, false, 0), (unlisted, 0, false, 0), (array, 0, false, 0),
            (array, 2, false, 0), (array, 1, false, 8), (array, 1, true, 0),
            (MakeIntegers(GL_TEXTURE_CUBE_MAP), 0, false, 6),
        ];
        foreach ((uint texture, int level, bool isLayered, int layer) in units)
        {
            glBindImageTexture(0, texture, level, isLayered, layer, GL_READ_WRITE, GL_R32UI);
            Assert.Equal(0u, Run(Flat, Add(7)));
            glDispatchCompute(1, 1, 1);
            Assert.Equal(0u, Result());
            Assert.Equal(0u, Run(Flat, "result = imageLoad(image, ivec2(0)).x"));
        }

        // The level becomes valid with no new binding.
        glBindImageTexture(0, array, 0, false, 0, GL_READ_WRITE, GL_R32UI);
        Run(Flat, Add(7));
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BASE_LEVEL, 0);
        glDispatchCompute(1, 1, 1);
        Assert.Equal(0u, Result());
        glDispatchCompute(1, 1, 1);
        Assert.Equal(7u, Result());
    }

    [Theory]
    [InlineData(GL_TEXTURE_2D, EGLenum.EGL_GL_TEXTURE_2D)]
    [InlineData(GL_TEXTURE_3D, EGLenum.EGL_GL_TEXTURE_3D)]
    public void A_sibling_through_an_EGL_image_sees_each_store(GLenum target, EGLenum source)
    {
        uint texture = MakeIntegers(target);
        nint shared = eglCreateImage(Context.Display, Context.Handle, source, (nint)texture, (EGLAttrib*)null);
        MakeTexture();
        glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, shared);
        Assert.Equal(0, Sample("texelFetch(t, ivec2(0), 0)", "usampler2D").X);

        glBindImageTexture(0, texture, 0, false, 0, GL_READ_WRITE, GL_R32UI);
        Run($"uniform highp usampler2D t; {Flat}", "imageStore(image, ivec2(0), texelFetch(t, ivec2(0), 0) + 5u)");
        glDispatchCompute(1, 1, 1);
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        Assert.Equal(10, Sample("texelFetch(t, ivec2(0), 0)", "usampler2D").X);
        eglDestroyImage(Context.Display, shared);
    }

    [Fact]
    public void Fragments_store_without_any_attachment()
    {
        glBindImageTexture(0, MakeIntegers(GL_TEXTURE_2D), 0, false, 0, GL_WRITE_ONLY, GL_R32UI);
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffer());
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_WIDTH, 3);
        glFramebufferParameteri(GL_FRAMEBUFFER, GL_FRAMEBUFFER_DEFAULT_HEIGHT, 2);
        Use(QuadVertexShader.Replace("300", "310"), """
            #version 310 es
            layout(r32ui) writeonly uniform highp uimage2D image;
            void main() { imageStore(image, ivec2(gl_FragCoord), uvec4(9)); }
            """);
        DrawQuad();
        glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
        Assert.Equal(new Vector4(0, 0, 0, 9), Sample("textureGather(t, vec2(3, 2) / 8.0)", "usampler2D", version: 310));
    }

    [Fact]
    public void A_unit_tells_what_it_was_given_until_the_texture_is_deleted()
    {
        int[] Ask() => Array.ConvertAll(
            [
                GL_IMAGE_BINDING_NAME, GL_IMAGE_BINDING_LEVEL, GL_IMAGE_BINDING_LAYERED, GL_IMAGE_BINDING_LAYER,
                GL_IMAGE_BINDING_ACCESS, GL_IMAGE_BINDING_FORMAT,
            ],
            name =>
            {
                glGetIntegeri_v(name, 3, out int value);
                return value;
            });
        void Refuse(GLenum error, uint unit, uint texture, int level, GLenum access, GLenum format) =>
            AssertError(error, () => glBindImageTexture(unit, texture, level, false, 0, access, format));

        uint texture = MakeIntegers(GL_TEXTURE_3D);
        glBindImageTexture(3, texture, 1, true, 2, GL_WRITE_ONLY, GL_RGBA8);
        Refuse(GL_INVALID_VALUE, (uint)GetInteger(GL_MAX_IMAGE_UNITS), texture, 0, GL_READ_ONLY, GL_R32F);
        Refuse(GL_INVALID_VALUE, 3, 999, 0, GL_READ_ONLY, GL_R32F);
        Refuse(GL_INVALID_VALUE, 3, texture, -1, GL_READ_ONLY, GL_R32F);
        Refuse(GL_INVALID_VALUE, 3, texture, 0, GL_READ_ONLY, GL_RG32F);
        Refuse(GL_INVALID_ENUM, 3, texture, 0, GL_RGBA, GL_R32F);
        Refuse(GL_INVALID_OPERATION, 3, MakeTexture(), 0, GL_READ_ONLY, GL_R32F);
        Assert.Equal([(int)texture, 1, 1, 2, (int)GL_WRITE_ONLY, (int)GL_RGBA8], Ask());
        glGetBooleani_v(GL_IMAGE_BINDING_LAYERED, 3, out bool isLayered);
        Assert.True(isLayered);

        glDeleteTexture(texture);
        Assert.Equal([0, 0, 0, 0, (int)GL_READ_ONLY, (int)GL_R32UI], Ask());
    }

    /// <summary>Two levels of zeros, the first with 8 texels a side.</summary>
    private static uint MakeIntegers(GLenum target)
    {
        uint texture = MakeTexture(target);
        if (target is GL_TEXTURE_3D or GL_TEXTURE_2D_ARRAY)
        {
            glTexStorage3D(target, 2, GL_R32UI, 8, 8, 8);
        }
        else
        {
            glTexStorage2D(target, 2, GL_R32UI, 8, 8);
        }

        return texture;
    }

    private static string Add(int amount, string at = "ivec2(0)") =>
        $"result = imageLoad(image, {at}).x; imageStore(image, {at}, uvec4(result + {amount}u))";

    /// <summary>Runs statements once, with the uniform <c>image</c>, and returns their <c>result</c>.</summary>
    private static uint Run(string declaration, string statements)
    {
        int type = declaration.LastIndexOf(' ');
        uint program = glCreateShaderProgramv(GL_COMPUTE_SHADER, $$"""
            #version 310 es
            layout(local_size_x = 1) in;
            layout(std430) buffer Results { uint result; };
            {{declaration.Insert(type, " highp")}} image;
            void main() { {{statements}}; }
            """);
        BadCallException.ThrowUnless(IsLinked(program), glGetProgramInfoLog(program));
        glUseProgram(program);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, MakeBuffer<uint>(GL_SHADER_STORAGE_BUFFER, [99]));
        glDispatchCompute(1, 1, 1);
        return Result();
    }

    private static uint Result()
    {
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
        return ReadBuffer<uint>((uint)GetInteger(GL_SHADER_STORAGE_BUFFER_BINDING))[0];
    }
}
