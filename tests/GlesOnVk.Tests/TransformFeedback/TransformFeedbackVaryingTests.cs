namespace GlesOnVk.Tests;

/// <summary>What can be captured, and how it is laid out.</summary>
public sealed class TransformFeedbackVaryingTests : CaptureTest
{
    private const string Aggregates = """
        #version 300 es
        struct Pair { float first; vec2 second; };
        out float list[4];
        out Pair pair;
        out mat2 turn;
        void main()
        {
            list = float[](10.0, 11.0, 12.0, 13.0);
            pair = Pair(20.0, vec2(21, 22));
            turn = mat2(30, 31, 32, 33);
            gl_Position = vec4(0.25, 0.5, -0.75, 1);
            gl_PointSize = 0.125;
        }
        """;

    public static TheoryData<string, int> Types => new()
    {
        { "float", 1 }, { "vec2", 2 }, { "vec3", 3 }, { "vec4", 4 }, { "int", 1 }, { "ivec3", 3 }, { "uint", 1 },
        { "uvec2", 2 }, { "mat2", 4 }, { "mat2x3", 6 }, { "mat4x2", 8 }, { "mat3", 9 }, { "mat4", 16 },
    };

    [Theory]
    [MemberData(nameof(Types))]
    public void Each_type_is_packed_tightly_in_a_separate_buffer(string type, int components)
    {
        string values = string.Join(", ", Enumerable.Range(0, components).Select(i => $"n + {i}"));
        Use(
            $$"""
            #version 300 es
            flat out {{type}} value;
            void main() { int n = gl_VertexID * {{components}}; value = {{type}}({{values}}); }
            """,
            EmptyFragmentShader, ["value"], GL_SEPARATE_ATTRIBS);
        uint buffer = MakeTarget(3 * components);

        CapturePoints(0, 3);

        IEnumerable<int> read = type[0] is 'i' or 'u'
            ? ReadBuffer<int>(buffer)
            : ReadBuffer<float>(buffer).Select(value => (int)value);
        Assert.Equal(Enumerable.Range(0, 3 * components), read);
    }

    [Theory]
    [InlineData("list", new[] { 10f, 11, 12, 13 })]
    [InlineData("list[3] list[0] list[2]", new[] { 13f, 10, 12 })]
    [InlineData("pair.second turn pair.first", new[] { 21f, 22, 30, 31, 32, 33, 20 })]
    [InlineData("gl_PointSize list[1] gl_Position", new[] { 0.125f, 11, 0.25f, 0.5f, -0.75f, 1 })]
    public void Parts_are_interleaved_in_the_order_given_and_as_the_shader_wrote_them(string names, float[] expected)
    {
        Use(Aggregates, EmptyFragmentShader, names.Split(' '));
        uint buffer = MakeTarget(2 * expected.Length);

        CapturePoints(0, 2);

        Assert.Equal([.. expected, .. expected], ReadBuffer<float>(buffer));
    }

    [Fact]
    public void Four_separate_buffers_fill_at_their_own_strides()
    {
        Use(Aggregates, EmptyFragmentShader, ["turn", "list[2]", "pair.second", "list[0]"], GL_SEPARATE_ATTRIBS);
        uint[] buffers = [MakeTarget(8, 0), MakeTarget(2, 1), MakeTarget(4, 2), MakeTarget(2, 3)];

        CapturePoints(0, 2);

        Assert.Equal(
            [[30f, 31, 32, 33, 30, 31, 32, 33], [12f, 12], [21f, 22, 21, 22], [10f, 10]],
            buffers.Select(ReadBuffer<float>));
    }

    [Fact]
    public void Integer_bits_survive_in_floats()
    {
        uint[] patterns = [1, 0x8000_0000, 0x007F_FFFF, 0x7F80_0000, 0x7F80_0001, 0xFFC1_2345, uint.MaxValue];
        Use(
            """
            #version 300 es
            layout(location = 0) in uint bits;
            out float carrier;
            void main() { carrier = uintBitsToFloat(bits); }
            """,
            EmptyFragmentShader, ["carrier"]);
        MakeBuffer<uint>(GL_ARRAY_BUFFER, patterns);
        glVertexAttribIPointer(0, 1, GL_UNSIGNED_INT, 0, 0);
        glEnableVertexAttribArray(0);
        uint buffer = MakeTarget(patterns.Length);
        glEnable(GL_RASTERIZER_DISCARD);

        CapturePoints(0, patterns.Length);

        Assert.Equal(patterns, ReadBuffer<uint>(buffer));
    }

    [Fact]
    public void A_captured_draw_is_also_rasterized_unless_that_is_turned_off()
    {
        UseNumbering();
        uint buffer = MakeTarget(2);
        glBeginTransformFeedback(GL_POINTS);
        glUniform4f(Uniform("color"), 0, 1, 0, 1);
        glDrawArrays(GL_POINTS, 4, 1);
        glEnable(GL_RASTERIZER_DISCARD);
        glUniform4f(Uniform("color"), 1, 0, 0, 1);
        glDrawArrays(GL_POINTS, 9, 1);
        glEndTransformFeedback();

        AssertPixel(Rgba.Green);
        AssertWords(buffer, 4, 9);
    }

    [Fact]
    public void Only_whole_primitives_of_each_instance_are_written_and_only_inside_the_range()
    {
        UseNumbering();
        uint buffer = MakeTarget(9);
        glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 4, 28);
        uint query = BeginCounting();

        glBeginTransformFeedback(GL_TRIANGLES);
        glDrawArraysInstanced(GL_TRIANGLES, 7, 5, 2);
        glDrawArrays(GL_TRIANGLES, 0, 2);
        glEndTransformFeedback();

        Assert.Equal(2, EndCounting(query));
        AssertWords(buffer, Untouched, 7, 8, 9, 107, 108, 109, Untouched, Untouched);
    }
}
