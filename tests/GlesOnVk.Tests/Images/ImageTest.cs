using System.Numerics;

namespace GlesOnVk.Tests;

/// <summary>The base of the tests of textures and framebuffers.</summary>
public abstract unsafe class ImageTest : GlTest
{
    protected static Vector4 Incomplete => new(0, 0, 0, 1);

    /// <summary>Binds a new texture that is filtered by the nearest texel.</summary>
    protected static uint MakeTexture(GLenum target = GL_TEXTURE_2D, GLenum minFilter = GL_NEAREST)
    {
        uint texture = glGenTexture();
        glBindTexture(target, texture);
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, minFilter);
        glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        return texture;
    }

    protected static Rgba[] Filled(int count, Rgba color) => [.. Enumerable.Repeat(color, count)];

    /// <summary>Specifies a square RGBA8 image of one colour.</summary>
    protected static void Specify(int level, int side, Rgba color, GLenum target = GL_TEXTURE_2D) =>
        glTexImage2D<Rgba>(
            target, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, Filled(side * side, color));

    /// <summary>Binds a new framebuffer with a renderbuffer of each format.</summary>
    protected static uint MakeFramebuffer(GLenum color, GLenum depthStencil = GL_NONE, int side = Size, int samples = 0)
    {
        uint framebuffer = glGenFramebuffer();
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        Attach(GL_COLOR_ATTACHMENT0, color, side, samples);
        if (depthStencil != GL_NONE)
        {
            GLenum point = depthStencil switch
            {
                GL_STENCIL_INDEX8 => GL_STENCIL_ATTACHMENT,
                GL_DEPTH24_STENCIL8 or GL_DEPTH32F_STENCIL8 => GL_DEPTH_STENCIL_ATTACHMENT,
                _ => GL_DEPTH_ATTACHMENT,
            };
            Attach(point, depthStencil, side, samples);
        }

        Assert.Equal(GL_FRAMEBUFFER_COMPLETE, glCheckFramebufferStatus(GL_FRAMEBUFFER));
        return framebuffer;
    }

    /// <summary>Attaches a new renderbuffer, and leaves it bound.</summary>
    protected static uint Attach(GLenum point, GLenum format, int side = Size, int samples = 0)
    {
        uint renderbuffer = glGenRenderbuffer();
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, side, side);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, renderbuffer);
        return renderbuffer;
    }

    /// <summary>Binds a new framebuffer that draws to and reads a texture's image.</summary>
    protected static uint RenderTo(uint texture, int level = 0, GLenum target = GL_TEXTURE_2D)
    {
        uint framebuffer = glGenFramebuffer();
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target, texture, level);
        return framebuffer;
    }

    protected static void Clear(Rgba color) =>
        glClearBufferfv(GL_COLOR, 0, color.R / 255f, color.G / 255f, color.B / 255f, color.A / 255f);

    protected static void Paint(Rgba color, float z = 0)
    {
        Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), color.R / 255f, color.G / 255f, color.B / 255f, color.A / 255f);
        DrawQuad(z);
    }

    /// <summary>The exact value of an expression that reads the sampler <c>t</c>, which is on unit 0.</summary>
    protected static Vector4 Sample(
        string expression = "texture(t, vec2(0.5))", string sampler = "sampler2D", int version = 300,
        string? extension = null)
    {
        uint previous = (uint)GetInteger(GL_FRAMEBUFFER_BINDING);
        MakeFramebuffer(GL_RGBA32F, side: 1);
        Use(QuadVertexShader.Replace("300 es", $"{version} es"), $$"""
            #version {{version}} es
            {{(extension is null ? "" : $"#extension {extension} : require")}}
            precision highp float;
            uniform highp {{sampler}} t;
            out vec4 result;
            void main() { result = vec4({{expression}}); }
            """);
        DrawQuad();
        Vector4 value;
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, &value);
        glBindFramebuffer(GL_FRAMEBUFFER, previous);
        return value;
    }

    protected static void AssertNear(Vector4 expected, Vector4 actual, float tolerance = 0.003f) => Assert.True(
        Vector4.LessThanOrEqualAll(Vector4.Abs(expected - actual), new Vector4(tolerance)) || NoOpDevice.IsInUse,
        $"{actual} is not {expected}");

    protected static void AssertNear(Rgba expected, Vector4 actual) =>
        AssertNear(new Vector4(expected.R, expected.G, expected.B, expected.A) / 255, actual, 1.5f / 255);
}
