namespace GlesOnVk.Tests;

/// <summary>The hot paths allocate nothing. In the in-process mode the count includes the whole driver.</summary>
public sealed class SteadyStateTests : CaptureTest
{
    private const int Steps = 10_000;

    [Fact]
    public void Captures_with_pauses_allocate_nothing()
    {
        UseNumbering();
        int tag = Uniform("tag");
        uint buffer = MakeTarget(2);
        glEnable(GL_RASTERIZER_DISCARD);

        AssertNoAllocation(step =>
        {
            glUniform1i(tag, step);
            glBeginTransformFeedback(GL_POINTS);
            glDrawArrays(GL_POINTS, 0, 1);
            glPauseTransformFeedback();
            glResumeTransformFeedback();
            glDrawArrays(GL_POINTS, 1, 1);
            glEndTransformFeedback();
        });

        AssertWords(buffer, Steps - 1, Steps);
    }

    [Fact]
    public void Draws_with_changing_programs_textures_and_streamed_vertices_allocate_nothing()
    {
        const string Textured = """
            #version 300 es
            uniform sampler2D image;
            out lowp vec4 result;
            void main() { result = texture(image, vec2(0.5)); }
            """;
        uint[] programs = [Link(QuadVertexShader, ColorFragmentShader), Link(QuadVertexShader, Textured)];
        uint[] textures = [MakeTexel(Rgba.Red), MakeTexel(Rgba.Green)];
        float[] corner = [-1, -1, -0.9f, -1, -1, -0.9f];
        MakeBuffer<float>(GL_ARRAY_BUFFER, corner, GL_STREAM_DRAW);
        glVertexAttribPointer(0, 2, GL_FLOAT, false, 0, 0);
        glEnableVertexAttribArray(0);

        AssertNoAllocation(step =>
        {
            glUseProgram(programs[step % 2]);
            glBindTexture(GL_TEXTURE_2D, textures[step / 2 % 2]);
            glBufferSubData<float>(GL_ARRAY_BUFFER, 0, corner);
            glDrawArrays(GL_TRIANGLES, 0, 3);
        });

        AssertPixel(Rgba.Green, 0, 0);
    }

    [Fact]
    public void Draws_with_changing_pipelines_and_stages_allocate_nothing()
    {
        const string Textured = """
            #version 310 es
            layout(location = 0) uniform sampler2D image;
            layout(location = 1) uniform lowp float gain;
            out lowp vec4 result;
            void main() { result = gain * texture(image, vec2(0.5)); }
            """;
        uint vertex = glCreateShaderProgramv(
            GL_VERTEX_SHADER, "#version 310 es\nvoid main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.0; }");
        uint[] fragments =
            [.. Enumerable.Range(0, 3).Select(_ => glCreateShaderProgramv(GL_FRAGMENT_SHADER, Textured))];
        uint[] pipelines = [glGenProgramPipeline(), glGenProgramPipeline()];
        Array.ForEach(pipelines, pipeline => glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, vertex));
        glActiveTexture(GL_TEXTURE1);
        MakeTexel(Rgba.Green);

        AssertNoAllocation(step =>
        {
            glBindProgramPipeline(pipelines[step % 2]);
            glUseProgramStages(pipelines[step % 2], GL_FRAGMENT_SHADER_BIT, fragments[step % 3]);
            glProgramUniform1i(fragments[step % 3], 0, step % 2);
            glProgramUniform1f(fragments[step % 3], 1, step);
            glDrawArrays(GL_POINTS, 0, 1);
        });

        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void Dispatches_and_the_indirect_draws_that_they_feed_allocate_nothing()
    {
        // The uniforms are large enough that streamed memory has gone round once by the end of the warm-up.
        uint computing = glCreateShaderProgramv(GL_COMPUTE_SHADER, """
            #version 310 es
            layout(local_size_x = 1) in;
            layout(location = 0) uniform uint turns[64];
            layout(std430) buffer Commands { uint draw[4]; uint last; };
            void main() { draw = uint[](3u, 1u, 0u, 0u); last = turns[0] + turns[63]; }
            """);
        uint drawing = Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), 0, 1, 0, 1);
        glBindVertexArray(glGenVertexArray());
        MakeBuffer<float>(GL_ARRAY_BUFFER, [-1, -1, -0.9f, -1, -1, -0.9f]);
        glVertexAttribPointer(0, 2, GL_FLOAT, false, 0, 0);
        glEnableVertexAttribArray(0);
        uint commands = MakeBuffer<uint>(GL_DRAW_INDIRECT_BUFFER, [0, 0, 0, 0, 0], GL_DYNAMIC_COPY);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, commands);
        MakeBuffer<uint>(GL_DISPATCH_INDIRECT_BUFFER, [1, 1, 1]);

        AssertNoAllocation(step =>
        {
            glUseProgram(computing);
            glDispatchCompute(1, 1, 1);
            glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
            glUniform1ui(0, (uint)step);
            glDispatchComputeIndirect(0);
            glMemoryBarrier(GL_ALL_BARRIER_BITS);
            glUseProgram(drawing);
            glDrawArraysIndirect(GL_TRIANGLES, 0);
        });

        AssertPixel(Rgba.Green, 0, 0);
        Assert.Equal(Steps - 1, ReadBuffer<int>(commands)[^1]);
    }

    private static uint MakeTexel(Rgba color)
    {
        uint texture = glGenTexture();
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [color]);
        return texture;
    }

    private static void AssertNoAllocation(Action<int> step)
    {
        glDisable(GL_DEBUG_OUTPUT_KHR);
        Run(step, 2000);

        // A pool may still grow once, when the submit thread is late. What steps allocate shows in every round.
        long allocated = -1;
        for (int round = 0; round < 3 && allocated != 0; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Run(step, Steps);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, allocated);
    }

    // Waiting after each frame fixes how much is in flight, and with it how large the pools grow.
    private static void Run(Action<int> step, int count)
    {
        for (int i = 0; i < count; i++)
        {
            step(i);
            if (i % 50 == 49)
            {
                glFinish();
            }
        }
    }
}
