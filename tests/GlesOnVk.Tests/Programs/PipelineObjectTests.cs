namespace GlesOnVk.Tests.Programs;

public sealed class PipelineObjectTests : SeparableTest
{
    [Fact]
    public void A_generated_name_becomes_an_object_when_it_is_first_used()
    {
        uint pipeline = glGenProgramPipeline();
        Assert.False(glIsProgramPipeline(pipeline));
        Assert.Equal(0, Property(pipeline, GL_VALIDATE_STATUS));
        Assert.True(glIsProgramPipeline(pipeline));

        glObjectLabelKHR(GL_PROGRAM_PIPELINE_KHR, pipeline, "sky");
        Assert.Equal("sky", glGetObjectLabelKHR(GL_PROGRAM_PIPELINE_KHR, pipeline));
        glBindProgramPipeline(pipeline);
        Assert.Equal((int)pipeline, GetInteger(GL_PROGRAM_PIPELINE_BINDING));

        glDeleteProgramPipeline(pipeline);
        AssertError(GL_INVALID_OPERATION, () => glBindProgramPipeline(pipeline));
        AssertError(GL_INVALID_OPERATION, () => glValidateProgramPipeline(pipeline));
        AssertError(GL_INVALID_VALUE, () => glObjectLabelKHR(GL_PROGRAM_PIPELINE_KHR, pipeline, "sky"));
    }

    [Fact]
    public void A_program_takes_the_stages_that_it_has_and_empties_the_others()
    {
        uint vertex = Separable(GL_VERTEX_SHADER, TintVertex);
        uint pipeline = Pipeline(0, Separable(GL_FRAGMENT_SHADER, AddFragment));
        glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, vertex);

        Assert.Equal((int)vertex, Property(pipeline, GL_VERTEX_SHADER));
        Assert.Equal(0, Property(pipeline, GL_FRAGMENT_SHADER));
        Assert.Equal(0, Property(pipeline, GL_ACTIVE_PROGRAM));
    }

    [Fact]
    public void Bad_calls_say_why_and_change_nothing()
    {
        uint vertex = Separable(GL_VERTEX_SHADER, TintVertex);
        uint pipeline = Pipeline(vertex, 0);
        uint whole = Link(QuadVertexShader, ColorFragmentShader);

        Assert.Contains(
            "without GL_PROGRAM_SEPARABLE",
            AssertError(GL_INVALID_OPERATION, () => glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, whole)));
        AssertError(GL_INVALID_OPERATION, () => glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, NewSeparable()));
        AssertError(GL_INVALID_VALUE, () => glUseProgramStages(pipeline, (GLenum)0x41, 0));
        AssertError(GL_INVALID_VALUE, () => glActiveShaderProgram(pipeline, 999));
        AssertError(GL_INVALID_ENUM, () => Property(pipeline, GL_LINK_STATUS));
        Assert.Contains("glActiveShaderProgram", AssertError(GL_INVALID_OPERATION, () => glUniform4f(0, 0, 0, 0, 0)));
        AssertError(GL_INVALID_OPERATION, () => glProgramUniform1f(vertex, 0, 1));
        AssertError(GL_INVALID_OPERATION, () => glProgramUniform1f(glCreateProgram(), -1, 1));
        AssertError(GL_INVALID_ENUM, () => Assert.Equal(0u, glCreateShaderProgramv(GL_TEXTURE_2D, "")));
        Assert.Equal((int)vertex, Property(pipeline, GL_VERTEX_SHADER));
    }

    [Fact]
    public void A_stand_alone_program_that_does_not_compile_has_its_shaders_log()
    {
        uint program = glCreateShaderProgramv(GL_VERTEX_SHADER, Header, "void main() { nonesuch = 1; }");
        glGetProgramiv(program, GL_ATTACHED_SHADERS, out int attached);

        Assert.False(IsLinked(program));
        Assert.Contains("nonesuch", glGetProgramInfoLog(program));
        Assert.Equal(0, attached);
    }

    [Fact]
    public void An_empty_pipeline_is_invalid() => AssertInvalid(Pipeline(0, 0), "no program");

    [Fact]
    public void Interfaces_must_match_exactly()
    {
        uint narrow = Separable(
            GL_FRAGMENT_SHADER, "layout(location = 1) in vec3 shade; out vec3 result; void main() { result = shade; }");
        uint pipeline = Pipeline(Separable(GL_VERTEX_SHADER, TintVertex), narrow);
        AssertInvalid(pipeline, "shade");

        glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, Separable(GL_FRAGMENT_SHADER, AddFragment));
        glValidateProgramPipeline(pipeline);
        DrawQuad();
        Assert.Equal((1, 0), (Property(pipeline, GL_VALIDATE_STATUS), Property(pipeline, GL_INFO_LOG_LENGTH)));
    }

    [Fact]
    public void A_program_must_give_all_of_its_stages_and_stay_separable()
    {
        (GLenum, string)[] stages = [(GL_VERTEX_SHADER, TintVertex), (GL_FRAGMENT_SHADER, AddFragment)];
        uint both = NewSeparable();
        Assert.True(Relink(both, stages));
        uint pipeline = Pipeline(both, Separable(GL_FRAGMENT_SHADER, AddFragment));
        AssertInvalid(pipeline, "without its fragment shader");

        glUseProgramStages(pipeline, GL_ALL_SHADER_BITS, both);
        DrawQuad();
        glProgramParameteri(both, GL_PROGRAM_SEPARABLE, 0);
        Assert.True(Relink(both, stages));
        AssertInvalid(pipeline, "without GL_PROGRAM_SEPARABLE");
    }

    [Fact]
    public void Samplers_of_different_types_in_different_programs_cannot_share_a_unit()
    {
        uint vertex = Separable(
            GL_VERTEX_SHADER, "uniform samplerCube sky; void main() { gl_Position = texture(sky, vec3(1)); }");
        uint fragment = Separable(GL_FRAGMENT_SHADER, """
            layout(location = 0) uniform sampler2D ground; out vec4 result;
            void main() { result = texture(ground, vec2(0)); }
            """);
        AssertInvalid(Pipeline(vertex, fragment), "samplerCube sky and sampler2D ground");

        glProgramUniform1i(fragment, 0, 1);
        DrawQuad();
    }

    [Fact]
    public void ES_3_0_has_none_of_the_new_stages_and_parameters() =>
        ChildProcess.Run(RefuseAll, "GLESONVK_MAX_VERSION=3.0").Succeeded();

    [Fact]
    public void The_dump_has_the_source_and_SPIR_V_of_compute_and_separable_programs()
    {
        using var folder = new TemporaryFolder();
        ChildProcess.Run(RunEachStage, $"GLESONVK_DUMP={folder.Path}").Succeeded();
        string Only(string pattern) => Assert.Single(Directory.GetFiles(folder.Path, pattern));

        Assert.Equal(Header + EmptyCompute, File.ReadAllText(Only("*.comp")));
        Assert.All(["comp", "vert", "frag"], stage => Assert.Null(SpirvJudge.FindFault(Only($"*.{stage}.*.spv"))));
    }

    internal static void RefuseAll()
    {
        using var test = new PipelineObjectTests();
        uint program = Link(QuadVertexShader, ColorFragmentShader);
        Action[] calls =
        [
            () => glCreateShader(GL_COMPUTE_SHADER),
            () => glProgramParameteri(program, GL_PROGRAM_SEPARABLE, 1),
            () => glGetProgramiv(program, GL_PROGRAM_SEPARABLE, out _),
            () => glGetProgramiv(program, GL_ACTIVE_ATOMIC_COUNTER_BUFFERS, out _),
            () => glGetProgramiv(program, GL_COMPUTE_WORK_GROUP_SIZE, new int[3]),
            () => glObjectLabelKHR(GL_PROGRAM_PIPELINE_KHR, 1, "sky"),
            () => GetInteger(GL_PROGRAM_PIPELINE_BINDING),
        ];
        Array.ForEach(calls, call => test.AssertError(GL_INVALID_ENUM, call));
        test.AssertError(GL_INVALID_OPERATION, () => glProgramUniform4f(program, 0, 0, 0, 0, 0));
    }

    internal static void RunEachStage()
    {
        using var context = new HeadlessContext();
        uint pipeline = Pipeline(Separable(GL_VERTEX_SHADER, TintVertex), Separable(GL_FRAGMENT_SHADER, AddFragment));
        glUseProgramStages(pipeline, GL_COMPUTE_SHADER_BIT, Separable(GL_COMPUTE_SHADER, EmptyCompute));
        glDispatchCompute(1, 1, 1);
        DrawQuad();
        glFinish();
    }

    private void AssertInvalid(uint pipeline, string reason)
    {
        glValidateProgramPipeline(pipeline);
        Assert.Equal(0, Property(pipeline, GL_VALIDATE_STATUS));
        Assert.Contains(reason, glGetProgramPipelineInfoLog(pipeline));
        Assert.Contains(reason, AssertError(GL_INVALID_OPERATION, () => DrawQuad()));
    }
}
