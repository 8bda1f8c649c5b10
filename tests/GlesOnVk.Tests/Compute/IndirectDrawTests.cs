namespace GlesOnVk.Tests;

public sealed class IndirectDrawTests : ComputeTest
{
    // Each vertex leaves its attribute in a word that tells its index and instance.
    private const string Recording = Header + Words + """
        layout(location = 0) in float value;
        void main() { words[gl_VertexID + 4 * gl_InstanceID] = int(value); gl_Position = vec4(0); gl_PointSize = 1.0; }
        """;

    public static TheoryData<GLenum, GLenum> Routes => new()
    {
        { GL_POINTS, GL_FLOAT }, { GL_POINTS, GL_FIXED }, { GL_LINE_LOOP, GL_FLOAT },
    };

    [Theory]
    [MemberData(nameof(Routes))]
    public void Arrays_are_drawn_as_a_shader_said(GLenum mode, GLenum vertexType)
    {
        // Where no shader runs, a route through the CPU would read counts that nothing wrote.
        int[] counts = [99, 2, 2, 1, 0];
        uint command = MakeBuffer<int>(GL_DRAW_INDIRECT_BUFFER, new int[5]);
        if (NoOpDevice.IsInUse)
        {
            MakeBuffer<int>(GL_DRAW_INDIRECT_BUFFER, counts, GL_STREAM_READ);
        }
        else
        {
            Store(command, counts);
        }

        uint seen = Prepare(vertexType);

        glDrawArraysIndirect(mode, 4);

        Assert.Equal([0, 11, 12, 0, 0, 11, 12, 0], ReadBuffer<int>(seen));
    }

    [Theory]
    [MemberData(nameof(Routes))]
    public void Elements_have_a_first_index_a_base_vertex_and_restarts(GLenum mode, GLenum vertexType)
    {
        MakeBuffer<int>(GL_DRAW_INDIRECT_BUFFER, [3, 1, 1, -5, 0, 2, 2, 2, -5, 0]);
        uint seen = Prepare(vertexType);
        glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);

        MakeBuffer<byte>(GL_ELEMENT_ARRAY_BUFFER, [6, 255, 8, 5]);
        glDrawElementsIndirect(mode, GL_UNSIGNED_BYTE, 0);
        Assert.Equal([10, 0, 0, 13, 0, 0, 0, 0], ReadBuffer<int>(seen));

        glDisable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
        MakeBuffer<ushort>(GL_ELEMENT_ARRAY_BUFFER, [5, 5, 6, 7]);
        glDrawElementsIndirect(mode, GL_UNSIGNED_SHORT, 20);
        Assert.Equal([10, 11, 12, 13, 0, 11, 12, 0], ReadBuffer<int>(seen));
    }

    [Theory]
    [InlineData(0, 16, 32, 48)]
    [InlineData(0, 32, 48, 64)]
    [InlineData(48, 32, 16, 0)]
    [InlineData(16, 16, 32, 32)]
    [InlineData(0, 20, 40, 60)]
    [InlineData(0, 4, 8, 12)]
    public void Each_of_several_commands_is_drawn_once(params int[] offsets)
    {
        // A command's last word is reserved, and has to be 0.
        int[] words = [.. Enumerable.Range(0, 20).Select(i => offsets.Contains(4 * (i - 3)) ? 0 : 1 + (i % 3))];
        MakeBuffer<int>(GL_DRAW_INDIRECT_BUFFER, words);
        Use(
            Header + "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }",
            Header + "out lowp vec4 color; void main() { color = vec4(1.0 / 255.0); }");
        glBindVertexArray(glGenVertexArray());
        glViewport(0, 0, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);

        Array.ForEach(offsets, offset => glDrawArraysIndirect(GL_POINTS, offset));

        Assert.Equal(offsets.Sum(offset => words[offset / 4] * words[(offset / 4) + 1]), ReadPixel(0, 0).R);
    }

    [Fact]
    public void A_dispatch_that_goes_ahead_of_a_draw_waits_for_the_command_that_both_read()
    {
        uint counting = UseCompute(Words + "void main() { atomicAdd(words[0], 1); }");
        uint command = MakeBuffer<int>(GL_DRAW_INDIRECT_BUFFER, new int[4]);
        glBindBuffer(GL_DISPATCH_INDIRECT_BUFFER, command);
        Store(command, 2, 1, 2, 0);
        uint seen = Prepare(GL_FLOAT);

        glDrawArraysIndirect(GL_POINTS, 0);
        uint groups = MakeStorage([0]);
        glUseProgram(counting);
        glDispatchComputeIndirect(0);

        Assert.Equal([4], ReadBuffer<int>(groups));
        Assert.Equal([0, 0, 12, 13, 0, 0, 0, 0], ReadBuffer<int>(seen));
    }

    [Fact]
    public void A_bad_draw_says_why_and_draws_nothing()
    {
        static void Draw() => glDrawArraysIndirect(GL_POINTS, 0);
        uint seen = Prepare(GL_FLOAT);
        Assert.Contains("no buffer is bound", AssertError(GL_INVALID_OPERATION, Draw));
        MakeBuffer<int>(GL_DRAW_INDIRECT_BUFFER, [1, 1, 0, 0, 0]);
        AssertError(GL_INVALID_VALUE, () => glDrawArraysIndirect(GL_POINTS, 1));
        AssertError(GL_INVALID_OPERATION, () => glDrawArraysIndirect(GL_POINTS, 8));
        AssertError(GL_INVALID_OPERATION, () => glDrawElementsIndirect(GL_POINTS, GL_UNSIGNED_INT, 0));
        glEnableVertexAttribArray(1);
        Assert.Contains("has no buffer", AssertError(GL_INVALID_OPERATION, Draw));
        glBindVertexArray(0);
        Assert.Contains("vertex array object", AssertError(GL_INVALID_OPERATION, Draw));

        Assert.Equal(new int[8], ReadBuffer<int>(seen));
    }

    private static uint Prepare(GLenum vertexType)
    {
        Use(Recording, Header + "void main() {}");
        glBindVertexArray(glGenVertexArray());
        int Encode(int value) => vertexType == GL_FIXED ? value << 16 : BitConverter.SingleToInt32Bits(value);
        MakeBuffer<int>(GL_ARRAY_BUFFER, [.. Enumerable.Range(10, 4).Select(Encode)], GL_DYNAMIC_DRAW);
        glVertexAttribPointer(0, 1, vertexType, false, 0, 0);
        glEnableVertexAttribArray(0);
        return MakeStorage(new int[8]);
    }
}
