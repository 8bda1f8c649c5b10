namespace GlesOnVk.Tests.Programs;

/// <summary>
/// Joined programs are cached, share device code, and are told of changes lazily. None of that may show: after any
/// changes, each draw must give the pixel that a plain model predicts.
/// </summary>
public sealed class RandomPipelineTests : SeparableTest
{
    private const int Units = 3;

    // A stage's number is the sum of a constant of its code, a uniform, a texel and a block's value.
    private const string Number = """
        layout(location = 0) uniform int value;
        layout(location = 1) uniform sampler2D image;
        layout(std140) uniform Extra { float extra; };
        float number() { return (float(CODE + value) + extra) / 255.0 + texelFetch(image, ivec2(0), 0).r; }

        """;

    private static readonly (GLenum Type, GLenum Bit, string Main)[] Stages =
    [
        (GL_VERTEX_SHADER, GL_VERTEX_SHADER_BIT, """
            layout(location = 0) in vec4 position; out float first;
            void main() { gl_Position = position; first = number(); }
            """),
        (GL_FRAGMENT_SHADER, GL_FRAGMENT_SHADER_BIT, """
            in float first; out vec4 result;
            void main() { result = vec4(first, number(), 0, 1); }
            """),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Every_draw_sees_the_present_state_of_its_programs(int seed)
    {
        var random = new Random(seed);
        for (uint i = 0; i < Units; i++)
        {
            FillUnit(i, new Rgba((byte)(4 * i), 0, 0, 0));
            FillBinding(i, 12 * i, 0, 0, 0);
        }

        Model[] programs = [.. Enumerable.Range(0, 6).Select(i => new Model(i % 2, random.Next(2)))];
        Model[][] stages = [programs[..2], programs[2..4]];
        uint[] pipelines = Array.ConvertAll(stages, pair => Pipeline(pair[0].Name, pair[1].Name));
        var expected = new Rgba[8 * Size];
        int bound = 1;
        for (int draws = 0; draws < expected.Length;)
        {
            (int index, int pipeline, int unit) = (random.Next(programs.Length), random.Next(2), random.Next(Units));
            Model program = programs[index];
            switch (random.Next(100))
            {
                case < 15:
                    glProgramUniform1i(program.Name, 0, program.Value = random.Next(4));
                    break;
                case < 22:
                    glActiveShaderProgram(pipelines[bound], program.Name);
                    glUniform1i(0, program.Value = random.Next(4));
                    break;
                case < 30:
                    glProgramUniform1i(program.Name, 1, program.Unit = unit);
                    break;
                case < 38:
                    glUniformBlockBinding(program.Name, 0, (uint)(program.Binding = unit));
                    break;
                case < 48:
                    glUseProgramStages(pipelines[pipeline], Stages[program.Stage].Bit, program.Name);
                    stages[pipeline][program.Stage] = program;
                    break;
                case < 56:
                    glBindProgramPipeline(pipelines[bound = pipeline]);
                    break;
                case < 58:
                    program.Link(random.Next(2));
                    break;
                case < 60:
                    glDeleteProgram(program.Name);
                    programs[index] = new Model(program.Stage, random.Next(2));
                    break;
                default:
                    glViewport(draws % Size, draws / Size, 1, 1);
                    DrawQuad();
                    expected[draws++] = new Rgba(stages[bound][0].Sum, stages[bound][1].Sum, 0, 255);
                    break;
            }
        }

        Assert.Equal(expected, ReadPixels(0, 0, Size, expected.Length / Size));
    }

    private sealed class Model
    {
        private int _code;

        public Model(int stage, int code)
        {
            Stage = stage;
            Link(code);
        }

        public uint Name { get; } = NewSeparable();

        public int Stage { get; }

        public int Value { get; set; }

        public int Unit { get; set; }

        public int Binding { get; set; }

        public byte Sum => (byte)((36 * _code) + Value + (4 * Unit) + (12 * Binding));

        public void Link(int code)
        {
            (_code, Value, Unit, Binding) = (code, 0, 0, 0);
            Assert.True(Relink(Name, (Stages[Stage].Type, $"#define CODE {36 * code}\n{Number}{Stages[Stage].Main}")));
        }
    }
}
