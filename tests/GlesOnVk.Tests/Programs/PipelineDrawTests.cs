namespace GlesOnVk.Tests.Programs;

public sealed class PipelineDrawTests : SeparableTest
{
    private const string SwapFragment = """
        layout(location = 1) in vec4 shade;
        out vec4 result;
        void main() { result = shade.bgra; }
        """;

    private static readonly Rgba Yellow = new(255, 255, 0, 255);

    private readonly uint _vertex;
    private readonly uint _fragment;
    private readonly uint _pipeline;

    public PipelineDrawTests()
    {
        _vertex = Separable(GL_VERTEX_SHADER, TintVertex);
        _fragment = Separable(GL_FRAGMENT_SHADER, AddFragment);
        _pipeline = Pipeline(_vertex, _fragment);
        glProgramUniform4f(_vertex, 0, 1, 0, 0, 1);
    }

    [Fact]
    public void Each_stage_reads_its_own_programs_uniforms_as_they_change()
    {
        AssertDraws(Rgba.Red);
        glProgramUniform4fv(_fragment, 0, 0, 1, 0, 0);
        AssertDraws(Yellow);
        glActiveShaderProgram(_pipeline, _vertex);
        glUniform4f(0, 0, 0, 0, 1);
        AssertDraws(Rgba.Green);
        glActiveShaderProgram(_pipeline, _fragment);
        glUniform4f(0, 0, 0, 1, 0);
        AssertDraws(Rgba.Blue);
    }

    [Fact]
    public void A_program_in_two_pipelines_has_one_set_of_values()
    {
        uint swapping = Pipeline(_vertex, Separable(GL_FRAGMENT_SHADER, SwapFragment));
        AssertDraws(Rgba.Blue);
        glBindProgramPipeline(_pipeline);
        AssertDraws(Rgba.Red);
        glProgramUniform4f(_vertex, 0, 0, 0, 1, 1);
        AssertDraws(Rgba.Blue);
        glBindProgramPipeline(swapping);
        AssertDraws(Rgba.Red);
    }

    [Fact]
    public void A_program_in_use_hides_the_pipeline_from_draws_and_from_glUniform()
    {
        glActiveShaderProgram(_pipeline, _fragment);
        Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), 0, 1, 0, 1);
        AssertDraws(Rgba.Green);
        glUseProgram(0);
        AssertDraws(Rgba.Red);
    }

    [Fact]
    public void Samplers_and_blocks_of_one_name_keep_their_own_programs_bindings()
    {
        const string Resources = """
            layout(location = 0) uniform sampler2D image;
            layout(std140) uniform Extra { vec4 extra; };
            vec4 fetch() { return texelFetch(image, ivec2(0), 0) + extra; }
            """;
        uint vertex = Separable(GL_VERTEX_SHADER, Resources + """
            layout(location = 0) in vec4 position; out vec4 shade;
            void main() { gl_Position = position; shade = fetch(); }
            """);
        uint fragment = Separable(GL_FRAGMENT_SHADER, Resources + """
            in vec4 shade; out vec4 result;
            void main() { result = shade + fetch(); }
            """);
        Pipeline(vertex, fragment);
        FillUnit(0, Rgba.Black);
        FillUnit(1, Rgba.Red);
        FillUnit(2, Rgba.Green);
        FillBinding(0, 0, 0, 0, 0);
        FillBinding(1, 0, 0, 1, 0);
        FillBinding(2, -1, 0, 0, 0);

        AssertDraws(Rgba.Black);
        glProgramUniform1i(vertex, 0, 1);
        AssertDraws(Rgba.Red);
        glProgramUniform1i(fragment, 0, 2);
        AssertDraws(Yellow);
        glUniformBlockBinding(fragment, 0, 1);
        AssertDraws(Rgba.White);
        glUniformBlockBinding(vertex, 0, 2);
        AssertDraws(new Rgba(0, 255, 255, 255));
    }

    [Fact]
    public void A_successful_link_takes_effect_in_the_pipeline_and_a_failed_one_does_not()
    {
        AssertDraws(Rgba.Red);
        Assert.True(Relink(_fragment, (GL_FRAGMENT_SHADER, SwapFragment)));
        Assert.False(Relink(_fragment, (GL_FRAGMENT_SHADER, "void other() {}")));
        AssertDraws(Rgba.Blue);
    }

    [Fact]
    public void Another_contexts_values_and_links_reach_the_pipeline_when_it_is_bound_again()
    {
        glActiveShaderProgram(_pipeline, _vertex);
        AssertDraws(Rgba.Red);
        using (new HeadlessContext(new HeadlessOptions { ShareWith = Context }))
        {
            Assert.False(glIsProgramPipeline(_pipeline));
            glProgramUniform4f(_fragment, 0, 0, 1, 0, 0);
            Assert.True(Relink(_vertex, (GL_VERTEX_SHADER, TintVertex)));
            glFinish();
        }

        Context.MakeCurrent();
        glBindProgramPipeline(_pipeline);
        glUniform4f(0, 1, 0, 1, 1);
        AssertDraws(Rgba.White);
    }

    [Fact]
    public void A_deleted_program_lasts_until_no_pipeline_has_it()
    {
        glActiveShaderProgram(_pipeline, _fragment);
        glDeleteProgram(_vertex);
        glDeleteProgram(_fragment);
        AssertDraws(Rgba.Red);

        glUseProgramStages(_pipeline, GL_FRAGMENT_SHADER_BIT, Separable(GL_FRAGMENT_SHADER, SwapFragment));
        Assert.True(glIsProgram(_fragment));
        glActiveShaderProgram(_pipeline, 0);
        Assert.False(glIsProgram(_fragment));
        AssertDraws(Rgba.Blue);

        glDeleteProgramPipeline(_pipeline);
        Assert.False(glIsProgram(_vertex));
        Assert.Equal(0, GetInteger(GL_PROGRAM_PIPELINE_BINDING));
    }

    [Fact]
    public void One_separable_program_can_give_both_stages()
    {
        uint both = NewSeparable();
        Assert.True(Relink(both, (GL_VERTEX_SHADER, TintVertex), (GL_FRAGMENT_SHADER, SwapFragment)));
        glUseProgramStages(_pipeline, GL_ALL_SHADER_BITS, both);
        glProgramUniform4f(both, 0, 1, 0, 0, 1);
        AssertDraws(Rgba.Blue);
        glProgramUniform4f(both, 0, 0, 1, 0, 1);
        AssertDraws(Rgba.Green);
    }

    [Fact]
    public void Programs_from_binaries_stay_separable()
    {
        uint[] copies = Array.ConvertAll([_vertex, _fragment, Separable(GL_COMPUTE_SHADER, EmptyCompute)], program =>
        {
            byte[] binary = new byte[1 << 12];
            glGetProgramBinary<byte>(program, out int length, out GLenum format, binary);
            glDeleteProgram(program);
            uint copy = glCreateProgram();
            glProgramBinary<byte>(copy, format, binary.AsSpan(0, length));
            return copy;
        });
        uint pipeline = Pipeline(copies[0], copies[1]);
        glUseProgramStages(pipeline, GL_COMPUTE_SHADER_BIT, copies[2]);
        glProgramUniform4f(copies[1], 0, 0, 1, 0, 1);

        AssertDraws(Rgba.Green);
        Assert.Equal((int)copies[2], Property(pipeline, GL_COMPUTE_SHADER));
    }

    [Fact]
    public void Dispatches_and_draws_alternate_on_one_pipeline()
    {
        uint compute = Separable(GL_COMPUTE_SHADER, """
            layout(local_size_x = 1) in;
            layout(location = 0) uniform uint step;
            layout(binding = 0) buffer Sum { uint sum; };
            void main() { sum += step; }
            """);
        glUseProgramStages(_pipeline, GL_COMPUTE_SHADER_BIT, compute);
        uint sum = MakeBuffer<uint>(GL_SHADER_STORAGE_BUFFER, [0]);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, sum);
        foreach (uint step in (uint[])[1, 20, 300])
        {
            glProgramUniform1ui(compute, 0, step);
            glProgramUniform4f(_fragment, 0, 0, step % 2, 0, 0);
            AssertDraws(step % 2 == 1 ? Yellow : Rgba.Red);
            glDispatchCompute(1, 1, 1);
            glMemoryBarrier(GL_ALL_BARRIER_BITS);
        }

        Assert.Equal([321u], ReadBuffer<uint>(sum));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void A_pipelines_vertex_program_captures(bool hasFragment, bool discards)
    {
        uint buffer = PrepareCapture();
        glUseProgramStages(_pipeline, GL_FRAGMENT_SHADER_BIT, hasFragment ? _fragment : 0);
        if (discards)
        {
            glEnable(GL_RASTERIZER_DISCARD);
        }

        glBeginTransformFeedback(GL_POINTS);
        glProgramUniform4f(_vertex, 0, 1, 2, 3, 4);
        glDrawArrays(GL_POINTS, 0, 1);
        glProgramUniform4f(_vertex, 0, 5, 6, 7, 8);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();

        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], ReadBuffer<float>(buffer));
    }

    [Fact]
    public void A_capture_holds_its_pipeline_and_resumes_only_with_the_same_stages()
    {
        PrepareCapture();
        uint other = glGenProgramPipeline();
        glBeginTransformFeedback(GL_POINTS);
        AssertError(GL_INVALID_OPERATION, () => glBindProgramPipeline(other));
        AssertError(GL_INVALID_OPERATION, () => glUseProgramStages(_pipeline, GL_FRAGMENT_SHADER_BIT, 0));
        AssertError(GL_INVALID_OPERATION, () => glLinkProgram(_vertex));
        glUseProgramStages(other, GL_ALL_SHADER_BITS, _vertex);
        glPauseTransformFeedback();

        glBindProgramPipeline(other);
        Assert.Contains("not in use", AssertError(GL_INVALID_OPERATION, glResumeTransformFeedback));
        glBindProgramPipeline(_pipeline);
        glUseProgram(_vertex);
        AssertError(GL_INVALID_OPERATION, glResumeTransformFeedback);
        glUseProgram(0);
        glUseProgramStages(_pipeline, GL_FRAGMENT_SHADER_BIT, 0);
        Assert.Contains("have changed", AssertError(GL_INVALID_OPERATION, glResumeTransformFeedback));
        glUseProgramStages(_pipeline, GL_FRAGMENT_SHADER_BIT, _fragment);
        glResumeTransformFeedback();
        glEndTransformFeedback();
    }

    private uint PrepareCapture()
    {
        glTransformFeedbackVaryings(_vertex, ["tinted"], GL_INTERLEAVED_ATTRIBS);
        Assert.True(Relink(_vertex, (GL_VERTEX_SHADER, TintVertex)));
        uint buffer = MakeBuffer<float>(GL_TRANSFORM_FEEDBACK_BUFFER, new float[8]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        return buffer;
    }
}
