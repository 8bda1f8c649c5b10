namespace GlesOnVk.Tests.Programs;

public sealed class UniformTests : GlTest
{
    private uint _program;

    [Theory]
    [InlineData(false, new float[] { 1, 2, 3, 4, 5, 6 })]
    [InlineData(true, new float[] { 1, 3, 5, 2, 4, 6 })]
    public void A_matrix_reaches_the_shader_by_columns(bool transpose, float[] columns)
    {
        UseResult("uniform mat2x3 m[2];", "vec4(m[1][0], m[1][1].z)");
        glUniformMatrix2x3fv(Uniform("m"), transpose, [0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6]);

        Assert.Equal([.. columns[..3], columns[5]], Evaluate());
        Assert.Equal(columns, Stored("m[1]", 6));
    }

    [Fact]
    public void Values_past_the_end_of_an_array_are_ignored()
    {
        UseResult("uniform float a[3]; uniform float after;", "vec4(a[0], a[1], a[2], after)");
        glUniform1fv(Uniform("a[1]"), 5, 6, 7, 8);

        Assert.Equal([0, 5, 6, 0], Evaluate());
    }

    [Fact]
    public void A_boolean_takes_any_type_and_holds_zero_or_one()
    {
        UseResult("uniform bvec2 a; uniform bool b[2];", "vec4(a, b[0], b[1])");
        glUniform2f(Uniform("a"), -0f, 0.25f);
        glUniform1uiv(Uniform("b"), 0x8000_0000, 0);

        Assert.Equal([0, 1, 1, 0], Evaluate());
        Assert.Equal([0, 1], Stored("a", 2));
    }

    [Fact]
    public void Members_of_structures_have_locations_of_their_own()
    {
        UseResult("struct S { ivec2 i; uint u[2]; }; uniform S s[2];", "vec4(s[1].i, s[0].u[1], s[1].u[0])");
        glUniform2i(Uniform("s[1].i"), -3, 4);
        glUniform1ui(Uniform("s[0].u[1]"), 5);
        glUniform1ui(Uniform("s[1].u"), 6);

        Assert.Equal([-3, 4, 5, 6], Evaluate());
        Assert.All(
            ["s", "s[1]", "s[2].i", "s[1].u[2]", "s[1].u[01]", "s[1].u[-1]", "s[1].i[0]", "s[1].u[", ""],
            name => Assert.Equal(-1, glGetUniformLocation(_program, name)));
    }

    [Fact]
    public void A_refused_value_changes_nothing()
    {
        UseResult("uniform vec2 v; uniform sampler2D s[2];", "vec4(v, textureSize(s[1], 0) * 0)");
        glUniform2f(Uniform("v"), 1, 2);

        Assert.Contains("has type vec2", AssertError(GL_INVALID_OPERATION, () => glUniform2i(Uniform("v"), 7, 7)));
        AssertError(GL_INVALID_OPERATION, () => glUniform2fv(Uniform("v"), 7, 7, 7, 7));
        AssertError(GL_INVALID_OPERATION, () => glUniform1f(99, 7));
        int units = GetInteger(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
        AssertError(GL_INVALID_VALUE, () => glUniform1iv(Uniform("s"), 3, units));
        AssertError(GL_NO_ERROR, () => glUniform1f(-1, 7));
        Assert.Equal([1, 2, 0, 0], Evaluate());
        Assert.Equal([0], Stored("s[0]", 1));
    }

    [Fact]
    public void Each_draw_keeps_the_values_that_it_was_made_with()
    {
        Use(QuadVertexShader, ColorFragmentShader);
        glEnable(GL_SCISSOR_TEST);
        for (int x = 0; x < Size; x++)
        {
            glScissor(x, 0, 1, 1);
            glUniform4f(Uniform("color"), x / 2 / 255f, 0, 0, 1);
            DrawQuad();
        }

        Assert.Equal(Enumerable.Range(0, Size).Select(x => new Rgba((byte)(x / 2), 0, 0, 255)), ReadPixels(height: 1));
    }

    [Fact]
    public void A_value_set_in_one_context_is_drawn_with_in_another()
    {
        uint program = Use(QuadVertexShader, ColorFragmentShader);
        DrawQuad();
        using (new HeadlessContext(new HeadlessOptions { ShareWith = Context }))
        {
            glUseProgram(program);
            glUniform4f(Uniform("color"), 0, 1, 0, 1);
            DrawQuad();
        }

        Context.MakeCurrent();
        glUseProgram(program);
        DrawQuad();
        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void A_block_reports_its_layout_and_reads_from_its_binding()
    {
        UseResult(
            "layout(std140) uniform B { float f; layout(row_major) mat2 m; vec3 v[2]; };", "vec4(f, m[0], v[1].z)");
        uint[] members = glGetUniformIndices(_program, "f", "m", "v");
        float[] contents = [.. Enumerable.Range(0, 20).Select(i => (float)i)];
        glBindBufferBase(GL_UNIFORM_BUFFER, 3, MakeBuffer<float>(GL_UNIFORM_BUFFER, contents));
        glUniformBlockBinding(_program, glGetUniformBlockIndex(_program, "B"), 3);

        Assert.Equal([0, 16, 48], glGetActiveUniformsiv(_program, members, GL_UNIFORM_OFFSET));
        Assert.Equal([0, 1, 0], glGetActiveUniformsiv(_program, members, GL_UNIFORM_IS_ROW_MAJOR));
        Assert.Equal([80], glGetActiveUniformBlockiv(_program, 0, GL_UNIFORM_BLOCK_DATA_SIZE));
        Assert.Equal("v[0]", glGetActiveUniform(_program, members[2], out int size, out GLenum type));
        Assert.Equal((2, GL_FLOAT_VEC3, -1), (size, type, glGetUniformLocation(_program, "f")));
        Assert.Equal([0, 4, 8, 18], Evaluate());
    }

    private static float[] Evaluate()
    {
        uint buffer = MakeBuffer<float>(GL_TRANSFORM_FEEDBACK_BUFFER, new float[4]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, 1);
        glEndTransformFeedback();
        return ReadBuffer<float>(buffer);
    }

    private void UseResult(string declarations, string value) => _program = Use(
        $"#version 300 es\n{declarations} out vec4 result; void main() {{ result = {value}; }}",
        EmptyFragmentShader,
        ["result"]);

    private float[] Stored(string name, int components)
    {
        float[] values = new float[components];
        glGetnUniformfvKHR(_program, Uniform(name), values);
        return values;
    }
}
