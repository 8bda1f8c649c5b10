namespace GlesOnVk.Tests.Shortcuts;

/// <summary>Pushed uniforms share their room with our own constants, of draws and of dispatches.</summary>
public sealed class PushedUniformTests : ComputeTest
{
    [Theory]
    [InlineData("uniform highp vec4 other;", "other")]
    [InlineData("uniform highp vec4 others[2];", "others[int(gl_FragCoord.x) & 1]")]
    [InlineData("uniform highp mat4 a, b, c, d, e;", "(a * b * c * d * e)[0]")]
    [InlineData("", "vec4(gl_DepthRange.near)")]
    public void Values_outlast_the_draws_of_another_program(string declarations, string zero)
    {
        uint other = Use(
            QuadVertexShader,
            $"#version 300 es\n{declarations} out highp vec4 result; void main() {{ result = {zero}; }}");
        uint pushing = UseGreen();
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);

        foreach (uint program in (uint[])[pushing, other, pushing, other])
        {
            glUseProgram(program);
            DrawQuad();
        }

        AssertPixel(new Rgba(0, 128, 0, 0));
    }

    [Fact]
    public void Values_and_counter_offsets_outlast_each_other()
    {
        uint counting = UseCompute(
            "layout(binding = 0) uniform atomic_uint count; void main() { atomicCounterIncrement(count); }");
        uint counters = MakeBuffer<int>(GL_ATOMIC_COUNTER_BUFFER, [0, 0]);
        glBindBufferRange(GL_ATOMIC_COUNTER_BUFFER, 0, counters, 4, 4);
        uint pushing = UseGreen();
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);

        for (int i = 0; i < 2; i++)
        {
            glUseProgram(pushing);
            DrawQuad();
            glUseProgram(counting);
            glDispatchCompute(1, 1, 1);
            glMemoryBarrier(GL_ALL_BARRIER_BITS);
        }

        AssertPixel(new Rgba(0, 128, 0, 0));
        Assert.Equal([0, 2], ReadBuffer<int>(counters));
    }

    private static uint UseGreen()
    {
        uint program = Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), 0, 64 / 255f, 0, 0);
        glClearColor(0, 0, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        return program;
    }
}
