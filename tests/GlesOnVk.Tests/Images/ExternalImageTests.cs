using static GlesOnVk.EGL;
using static GlesOnVk.EGLenum;

namespace GlesOnVk.Tests;

/// <summary>OES_EGL_image_external and EXT_EGL_image_storage.</summary>
public sealed unsafe class ExternalImageTests : ImageTest
{
    private const GLenum External = GL_TEXTURE_EXTERNAL_OES;

    private readonly uint _source;
    private readonly nint _image;

    public ExternalImageTests()
    {
        _source = MakeTexture();
        Specify(0, 2, Rgba.Red);
        _image = eglCreateImage(eglGetCurrentDisplay(), eglGetCurrentContext(), EGL_GL_TEXTURE_2D, (nint)_source, []);
    }

    [Fact]
    public void An_external_texture_follows_its_source()
    {
        glBindTexture(External, glGenTexture());
        AssertNear(Incomplete, SampleExternal());
        glEGLImageTargetTexture2DOES(External, _image);
        AssertNear(Rgba.Red, SampleExternal());

        glClearTexImageEXT<Rgba>(_source, 0, GL_RGBA, GL_UNSIGNED_BYTE, [Rgba.Green]);
        Use("attribute vec4 p; void main() { gl_Position = p; }", """
            #extension GL_OES_EGL_image_external : require
            uniform samplerExternalOES t;
            void main() { gl_FragColor = texture2D(t, vec2(0.5)); }
            """);
        DrawQuad();
        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void An_external_texture_has_one_level_that_only_an_image_can_give()
    {
        AssertError(GL_INVALID_ENUM, () => glTexParameteri(External, GL_TEXTURE_WRAP_S, GL_REPEAT));
        AssertError(GL_INVALID_ENUM, () => glTexParameteri(External, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR));
        AssertError(GL_INVALID_OPERATION, () => glTexParameteri(External, GL_TEXTURE_BASE_LEVEL, 1));
        AssertError(GL_INVALID_ENUM, () => Specify(0, 2, Rgba.Red, External));
        AssertError(GL_INVALID_ENUM, () => glGenerateMipmap(External));
        AssertError(GL_INVALID_OPERATION, () => glBindTexture(External, _source));
    }

    [FactWith(Es31)]
    public void Storage_from_an_image_is_immutable_and_a_shader_s_stores_reach_the_source()
    {
        AssertNear(Rgba.Red, Sample());
        uint storage = MakeTexture();
        glEGLImageTargetTexStorageEXT(GL_TEXTURE_2D, _image, null);
        AssertError(GL_INVALID_OPERATION, () => Specify(0, 2, Rgba.Blue));
        AssertError(GL_INVALID_OPERATION, () => glEGLImageTargetTexStorageEXT(GL_TEXTURE_3D, _image, null));

        glUseProgram(LinkStages([(GL_COMPUTE_SHADER, """
            #version 310 es
            layout(local_size_x = 1) in;
            layout(rgba8) writeonly uniform highp image2D picture;
            void main() { imageStore(picture, ivec2(1), vec4(0, 1, 0, 1)); }
            """)]));
        glBindImageTexture(0, storage, 0, false, 0, GL_WRITE_ONLY, GL_RGBA8);
        glDispatchCompute(1, 1, 1);
        glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
        glBindTexture(GL_TEXTURE_2D, _source);
        AssertNear(Rgba.Green, Sample());
    }

    private static System.Numerics.Vector4 SampleExternal() =>
        Sample(sampler: "samplerExternalOES", extension: "GL_OES_EGL_image_external_essl3");
}
