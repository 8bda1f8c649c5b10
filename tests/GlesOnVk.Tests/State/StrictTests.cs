namespace GlesOnVk.Tests;

/// <summary>What is accepted beyond the specifications, and refused with GLESONVK_STRICT.</summary>
public sealed class StrictTests : ImageTest
{
    [Fact]
    public void Each_leniency_is_accepted() => CheckAll(isStrict: false);

    [Fact]
    public void Each_leniency_is_refused_in_strict_mode() =>
        ChildProcess.Run(RunStrictly, "GLESONVK_STRICT=1").Succeeded();

    internal static void RunStrictly()
    {
        using var tests = new StrictTests();
        tests.CheckAll(isStrict: true);
    }

    private void CheckAll(bool isStrict)
    {
        void Check(GLenum error, Action call) =>
            Assert.Equal(isStrict, AssertError(isStrict ? error : GL_NO_ERROR, call).Contains("GLESONVK_STRICT"));
        void Upload(GLenum format, GLenum type) =>
            glTexImage2D<Half>(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, type, new Half[4]);

        uint texture = MakeTexture();
        Check(GL_INVALID_OPERATION, () => Upload(GL_RGBA, GL_HALF_FLOAT));
        Check(GL_INVALID_OPERATION, () => Upload(GL_RGBA16F, GL_HALF_FLOAT_OES));
        Upload(GL_RGBA, GL_HALF_FLOAT_OES);
        Upload(GL_RGBA16F, GL_HALF_FLOAT);
        RenderTo(texture);
        Check(GL_INVALID_OPERATION, () => ReadPixel(0, 0));
        Check(GL_INVALID_VALUE, () => glVertexAttribPointer(1, 2, GL_FLOAT, false, 2052, 0));

        Use("#version 300 es\nout float x; void main() { x = 1.0; }", EmptyFragmentShader, ["x"]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, MakeBuffer<float>(GL_ARRAY_BUFFER, [0]));
        glBeginTransformFeedback(GL_POINTS);
        glEndTransformFeedback();
        bool isEs32 = glGetString(GL_VERSION)!.StartsWith("OpenGL ES 3.2", StringComparison.Ordinal);
        Assert.Equal(!isStrict || isEs32, HasExtension("GL_EXT_draw_transform_feedback"));
    }
}
