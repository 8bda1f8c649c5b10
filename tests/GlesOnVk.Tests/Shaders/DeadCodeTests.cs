namespace GlesOnVk.Tests;

/// <summary>What cannot affect the result is neither validated nor read.</summary>
public sealed unsafe class DeadCodeTests : ShaderTest
{
    private const string Head = "#version 300 es\nprecision highp float;\nconst bool SKY = false;\n";

    private static readonly Rgba Teal = new(0, 128, 128, 255);

    [Fact]
    public void A_dead_sampler_can_share_a_unit_with_one_of_another_type()
    {
        uint program = Use(
            QuadVertexShader,
            Head + "uniform samplerCube sky; uniform sampler2D map; out vec4 c;"
            + "void main() { c = texture(map, vec2(0)); if (SKY) c = texture(sky, vec3(1)); }");
        BindColor(0, Teal);
        DrawQuad();
        AssertPixel(Teal);
        Assert.NotEqual(-1, Uniform("sky"));

        int isValid;
        glValidateProgram(program);
        glGetProgramiv(program, GL_VALIDATE_STATUS, &isValid);
        Assert.Equal(1, isValid);
    }

    [Fact]
    public void The_buffer_of_a_dead_block_can_be_mapped()
    {
        Prepare("put(SKY ? far : 3.0);", "const bool SKY = false; uniform Sky { float far; };");
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, MakeBuffer<float>(GL_UNIFORM_BUFFER, new float[4]));
        glMapBufferRange(GL_UNIFORM_BUFFER, 0, 16, GL_MAP_WRITE_BIT);
        Assert.Equal([3f], Results());
    }

    [Fact]
    public void The_array_of_a_dead_attribute_is_not_read()
    {
        Prepare("unread = normal; put(3.0);", "layout(location = 2) in vec4 normal; out vec4 unread;");
        glBindBuffer(GL_ARRAY_BUFFER, 0);
        glVertexAttribPointer(2, 4, GL_FLOAT, false, 0, (void*)16);
        glEnableVertexAttribArray(2);
        Assert.Equal([3f], Results());
    }

    [Fact]
    public void Random_control_flow_gives_what_the_cpu_does()
    {
        for (int input = 0; input < ControlFlowGenerator.Inputs; input++)
        {
            glVertexAttribI4i((uint)input, ControlFlowGenerator.ValueOf(input), 0, 0, 0);
        }

        for (int seed = 0; seed < 50; seed++)
        {
            (string source, int expected) = new ControlFlowGenerator(seed).Generate();
            Use(source, EmptyFragmentShader, ["result"]);
            int actual = CaptureOneVertex<int>(1)[0];
            Assert.True(actual == expected, $"seed {seed} gives {actual}, not {expected}:\n{source}");
        }
    }

    [Fact]
    public void A_loop_that_only_a_dead_input_would_end_does_not_run()
    {
        Prepare("for (float t = 0.0; t < 1.0; t += stride) unread++; put(3.0);", "in float stride; out float unread;");
        Assert.Equal([3f], Results());
    }
}
