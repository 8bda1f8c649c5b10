namespace GlesOnVk.Tests;

public sealed unsafe class PrecisionTests
{
    [Theory]
    [InlineData("GLESONVK_PRECISION", "127 127 23, 127 127 23, 127 127 23, 31 30 0, 31 30 0, 31 30 0")]
    [InlineData("GLESONVK_PRECISION=relaxed", "14 14 10, 14 14 10, 127 127 23, 15 14 0, 15 14 0, 31 30 0")]
    public void Formats_follow_the_setting_and_captured_values_keep_their_precision(string setting, string formats) =>
        Assert.Equal(formats, ChildProcess.Run(CaptureAndPrintFormats, setting).Succeeded().Output);

    private static void CaptureAndPrintFormats()
    {
        using var test = new Captures();
        Captures.Check();
        List<string> formats = [];
        int* answer = stackalloc int[3];
        for (GLenum format = GL_LOW_FLOAT; format <= GL_HIGH_INT; format++)
        {
            glGetShaderPrecisionFormat(GL_FRAGMENT_SHADER, format, answer, answer + 2);
            formats.Add($"{answer[0]} {answer[1]} {answer[2]}");
        }

        Console.Write(string.Join(", ", formats));
    }

    private sealed class Captures : ShaderTest
    {
        public static void Check()
        {
            Use(
                "#version 300 es\nuniform mediump float zero; out mediump float low; out highp float high;"
                + "const highp float Big = 1000001.0; void main() { low = (zero + 1.5) * 3.0; high = low + Big; }",
                EmptyFragmentShader,
                ["low", "high"]);
            Assert.Equal([4.5f, 1000005.5f], CaptureOneVertex<float>(2));
        }
    }
}
