namespace GlesOnVk.Tests.State;

/// <summary>The names under which ES 2.0 programs look for what later versions have in their core.</summary>
public sealed unsafe class Es2NameTests : ImageTest
{
    [Fact]
    public void Labels_of_both_extensions_are_the_same()
    {
        uint buffer = MakeBuffer<int>(GL_ARRAY_BUFFER, [0]);
        glLabelObjectEXT(GL_BUFFER_OBJECT_EXT, buffer, "mesh");
        Assert.Equal("mesh", glGetObjectLabelEXT(GL_BUFFER_OBJECT_EXT, buffer));
        Assert.Equal("mesh", glGetObjectLabelKHR(GL_BUFFER, buffer));
        AssertError(GL_INVALID_OPERATION, () => glLabelObjectEXT(GL_PROGRAM_OBJECT_EXT, 77, "none"));
        AssertError(GL_INVALID_ENUM, () => glLabelObjectEXT(GL_RGBA, buffer, "none"));
    }

    [Fact]
    public void Half_floats_are_drawn_and_an_occlusion_query_sees_them()
    {
        Use(QuadVertexShader, ColorFragmentShader);
        MakeBuffer<Half>(GL_ARRAY_BUFFER, [.. new[] { -1, -1, 3, -1, -1, 3 }.Select(value => (Half)value)]);
        glVertexAttribPointer(0, 2, GL_HALF_FLOAT_OES, false, 0, 0);
        glEnableVertexAttribArray(0);
        uint query = glGenQuery();
        glBeginQueryEXT(GL_ANY_SAMPLES_PASSED_EXT, query);
        AssertError(GL_INVALID_OPERATION, () => glBeginQueryEXT(GL_ANY_SAMPLES_PASSED_CONSERVATIVE_EXT, glGenQuery()));
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glEndQueryEXT(GL_ANY_SAMPLES_PASSED_EXT);
        glGetQueryObjectuivEXT(query, GL_QUERY_RESULT_EXT, out uint passed);
        Assert.Equal(1u, passed);
    }

    [FactWith("GL_EXT_separate_shader_objects")]
    public void Separate_ES_2_shaders_meet_at_their_locations()
    {
        glBindProgramPipelineEXT(glGenProgramPipeline());
        uint pipeline = (uint)GetInteger(GL_PROGRAM_PIPELINE_BINDING_EXT);
        uint vertex = Separate(GL_VERTEX_SHADER, """
            layout(location = 0) attribute vec4 p;
            layout(location = 2) varying vec4 given;
            uniform vec4 color;
            void main() { gl_Position = p; given = color; }
            """);
        uint fragment = Separate(
            GL_FRAGMENT_SHADER, "layout(location = 2) varying highp vec4 taken; void main() { gl_FragColor = taken; }");
        glUseProgramStagesEXT(pipeline, GL_VERTEX_SHADER_BIT_EXT, vertex);
        glUseProgramStagesEXT(pipeline, GL_FRAGMENT_SHADER_BIT_EXT, fragment);
        glProgramUniform4fEXT(vertex, glGetUniformLocation(vertex, "color"), 0, 1, 0, 1);
        DrawQuad();
        AssertPixel(Rgba.Green);
        AssertError(GL_INVALID_OPERATION, () => glBindProgramPipelineEXT(77));
    }

    private static uint Separate(GLenum type, string source)
    {
        uint program = glCreateProgram();
        glAttachShader(program, Compile(type, "#extension GL_EXT_separate_shader_objects : require\n" + source));
        glProgramParameteriEXT(program, GL_PROGRAM_SEPARABLE_EXT, 1);
        glLinkProgram(program);
        return program;
    }
}
