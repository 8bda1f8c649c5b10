namespace GlesOnVk.Tests.Programs;

public sealed class ProgramTests : GlTest
{
    private const string Broken = "#version 300 es\nvoid main() { nothing = 1; }";

    [Fact]
    public void Programs_of_the_same_sources_keep_their_own_uniforms_and_outlive_each_other()
    {
        uint red = Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), 1, 0, 0, 1);
        uint green = Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), 0, 1, 0, 1);
        DrawQuad();

        glUseProgram(red);
        DrawQuad();
        AssertPixel(Rgba.Red);

        glDeleteProgram(red);
        glUseProgram(green);
        glFinish();
        DrawQuad();
        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void A_source_is_its_strings_joined_and_the_log_is_of_the_last_compile()
    {
        uint shader = TryCompile(GL_VERTEX_SHADER, Broken);
        string log = glGetShaderInfoLog(shader);
        glShaderSource(shader, "void main() ", "{} // é");

        Assert.Contains("nothing", log);
        Assert.Equal(log.Length + 1, ShaderValue(shader, GL_INFO_LOG_LENGTH));
        Assert.Equal("void main() {} // é", glGetShaderSource(shader));
        Assert.Equal(0, ShaderValue(shader, GL_COMPILE_STATUS));
        glCompileShader(shader);
        Assert.Equal((1, 0), (ShaderValue(shader, GL_COMPILE_STATUS), ShaderValue(shader, GL_INFO_LOG_LENGTH)));
    }

    [Fact]
    public unsafe void Text_is_cut_to_the_buffer_and_ends_with_a_NUL()
    {
        uint shader = TryCompile(GL_VERTEX_SHADER, "void main() {}");
        byte* text = stackalloc byte[] { 9, 9, 9, 9, 9 };
        int length;

        glGetShaderSource(shader, 4, &length, text);
        Assert.Equal(3, length);
        Assert.Equal("voi\0\t"u8, new ReadOnlySpan<byte>(text, 5));
    }

    [Fact]
    public void A_deleted_program_and_its_shaders_last_while_it_is_in_use()
    {
        uint program = UseColor(0, 1, 0);
        uint[] shaders = new uint[2];
        glGetAttachedShaders(program, out _, shaders);
        glDeleteProgram(program);
        DrawQuad();

        AssertPixel(Rgba.Green);
        Assert.True(glIsProgram(program) && shaders.All(glIsShader));
        glUseProgram(0);
        Assert.False(glIsProgram(program) || shaders.Any(glIsShader));
    }

    [Fact]
    public void A_failed_link_leaves_the_old_executable_in_use()
    {
        uint program = UseColor(0, 1, 0);
        int color = Uniform("color");
        glTransformFeedbackVaryings(program, ["absent"], GL_INTERLEAVED_ATTRIBS);
        glLinkProgram(program);
        glUniform4f(color, 0, 0, 1, 1);
        DrawQuad();

        Assert.Contains("absent", glGetProgramInfoLog(program));
        AssertPixel(Rgba.Blue);
        AssertError(GL_INVALID_OPERATION, () => glUseProgram(program));
    }

    [Fact]
    public void Linking_the_program_in_use_takes_effect_at_once_and_resets_its_uniforms()
    {
        uint program = UseColor(0, 1, 0);
        DrawQuad();
        glLinkProgram(program);
        DrawQuad();

        AssertPixel(Rgba.Transparent);
    }

    [Fact]
    public void An_attribute_binding_counts_from_the_next_link_and_yields_to_a_layout_qualifier()
    {
        uint program = Link(
            "#version 300 es\nlayout(location = 2) in vec4 a; in mat2 b; void main() { gl_Position = a + b[1].x; }",
            EmptyFragmentShader);
        int before = glGetAttribLocation(program, "b");
        glBindAttribLocation(program, 5, "a");
        glBindAttribLocation(program, 9, "b");

        Assert.Equal(before, glGetAttribLocation(program, "b"));
        glLinkProgram(program);
        Assert.Equal((2, 9), (glGetAttribLocation(program, "a"), glGetAttribLocation(program, "b")));
    }

    [Fact]
    public void Samplers_of_different_types_on_one_unit_fail_validation_and_draws()
    {
        uint program = Use(QuadVertexShader, """
            #version 300 es
            uniform sampler2D plain; uniform samplerCube cube; out lowp vec4 result;
            void main() { result = texture(plain, vec2(0)) * texture(cube, vec3(1)); }
            """);
        glValidateProgram(program);

        Assert.Equal(0, ProgramValue(program, GL_VALIDATE_STATUS));
        Assert.Contains("both use texture unit 0", AssertError(GL_INVALID_OPERATION, () => DrawQuad()));
        glUniform1i(Uniform("cube"), 1);
        glValidateProgram(program);
        DrawQuad();
        Assert.Equal(1, ProgramValue(program, GL_VALIDATE_STATUS));
        AssertPixel(Rgba.Black);
    }

    [Fact]
    public void A_shader_is_not_a_program()
    {
        uint shader = glCreateShader(GL_VERTEX_SHADER);

        Assert.Contains("name of a shader", AssertError(GL_INVALID_OPERATION, () => glLinkProgram(shader)));
        Assert.Contains("does not exist", AssertError(GL_INVALID_VALUE, () => glLinkProgram(shader + 1)));
    }

    [Fact]
    public void Programs_built_in_parallel_complete_by_themselves_with_the_sources_that_they_were_given()
    {
        glMaxShaderCompilerThreadsKHR(4);
        uint vertex = TryCompile(GL_VERTEX_SHADER, QuadVertexShader);
        uint fragment = glCreateShader(GL_FRAGMENT_SHADER);
        uint[] programs = new uint[40];
        for (int i = 0; i < programs.Length; i++)
        {
            string good = $"#version 300 es\nout lowp vec4 c; void main() {{ c = vec4({i}.0 / 255.0, 0, 0, 1); }}";
            glShaderSource(fragment, i % 2 == 0 ? good : Broken);
            glCompileShader(fragment);
            programs[i] = glCreateProgram();
            glAttachShader(programs[i], vertex);
            glAttachShader(programs[i], fragment);
            glLinkProgram(programs[i]);
        }

        Assert.Equal(4, GetInteger(GL_MAX_SHADER_COMPILER_THREADS_KHR));
        Assert.True(SpinWait.SpinUntil(
            () => programs.All(program => ProgramValue(program, GL_COMPLETION_STATUS_KHR) == 1),
            TimeSpan.FromMinutes(1)));
        Assert.Equal([false, true, false], programs[^3..].Select(IsLinked));
        glUseProgram(programs[38]);
        DrawQuad();
        AssertPixel(new Rgba(38, 0, 0, 255));
    }

    private static uint UseColor(float red, float green, float blue)
    {
        uint program = Use(QuadVertexShader, ColorFragmentShader);
        glUniform4f(Uniform("color"), red, green, blue, 1);
        return program;
    }

    private static int ShaderValue(uint shader, GLenum name)
    {
        glGetShaderiv(shader, name, out int value);
        return value;
    }

    private static int ProgramValue(uint program, GLenum name)
    {
        glGetProgramiv(program, name, out int value);
        return value;
    }
}
