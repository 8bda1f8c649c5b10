namespace GlesOnVk.Tests;

/// <summary>Every way to change a buffer takes effect in order with the commands that read it.</summary>
public sealed unsafe class BufferContentsTests : CaptureTest
{
    private static readonly Dictionary<string, Action<int, int>> Updates = new()
    {
        ["sub-data"] = (_, value) => glBufferSubData<int>(GL_ARRAY_BUFFER, 0, [value]),
        ["orphaning"] = (words, value) =>
        {
            glBufferData(GL_ARRAY_BUFFER, 4 * words, GL_DYNAMIC_DRAW);
            glBufferSubData<int>(GL_ARRAY_BUFFER, 0, [value]);
        },
        ["mapping"] = (_, value) => WriteMapped(GL_MAP_READ_BIT, value),
        ["invalidating a range"] = (_, value) => WriteMapped(GL_MAP_INVALIDATE_RANGE_BIT, value),
        ["invalidating all"] = (_, value) => WriteMapped(GL_MAP_INVALIDATE_BUFFER_BIT, value),
        ["copying"] = (_, value) =>
        {
            MakeBuffer<int>(GL_COPY_READ_BUFFER, [value]);
            glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, 0, 4);
        },
    };

    public static TheoryData<string> Names => [.. Updates.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_draw_sees_the_contents_of_its_time(string update)
    {
        UseCopying();
        glEnableVertexAttribArray(0);

        // A small buffer moves to other storage; a large one is updated by the device.
        foreach (int words in new[] { 4, 100_000 })
        {
            MakeBuffer<int>(GL_ARRAY_BUFFER, new int[words], GL_DYNAMIC_DRAW);
            glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
            uint seen = MakeTarget(4);
            glBeginTransformFeedback(GL_POINTS);
            for (int value = 1; value <= 4; value++)
            {
                Updates[update](words, value);
                glDrawArrays(GL_POINTS, 0, 1);
            }

            glEndTransformFeedback();
            AssertWords(seen, 1, 2, 3, 4);
        }
    }

    [Fact]
    public void A_new_buffer_never_shows_a_deleted_one()
    {
        glDeleteBuffer(MakeBuffer<int>(GL_ARRAY_BUFFER, [.. Enumerable.Repeat(7, 1000)]));
        glFinish();
        uint fresh = glGenBuffer();
        glBindBuffer(GL_ARRAY_BUFFER, fresh);

        glBufferData(GL_ARRAY_BUFFER, 4000, GL_STATIC_DRAW);

        AssertWords(fresh, new int[1000]);
    }

    [Fact]
    public void Huge_and_overflowing_ranges_are_refused_and_change_nothing()
    {
        uint buffer = MakeBuffer<int>(GL_ARRAY_BUFFER, [1, 2]);

        AssertError(GL_OUT_OF_MEMORY, () => glBufferData(GL_ARRAY_BUFFER, nint.MaxValue, GL_STATIC_DRAW));
        AssertError(GL_INVALID_VALUE, () => glBufferData(GL_ARRAY_BUFFER, -1, GL_STATIC_DRAW));
        AssertError(GL_INVALID_VALUE, () => glBufferSubData<int>(GL_ARRAY_BUFFER, nint.MaxValue - 1, [3]));
        AssertError(GL_INVALID_VALUE, () => glMapBufferRange(GL_ARRAY_BUFFER, 4, nint.MaxValue, GL_MAP_READ_BIT));
        AssertError(GL_INVALID_VALUE, () => glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 0, 2, 4));

        AssertWords(buffer, 1, 2);
    }

    [Fact]
    public void A_mapped_buffer_cannot_be_drawn_from()
    {
        UseCopying();
        MakeBuffer<int>(GL_ARRAY_BUFFER, [1]);
        glVertexAttribIPointer(0, 1, GL_INT, 0, 0);
        glEnableVertexAttribArray(0);
        glMapBufferRange(GL_ARRAY_BUFFER, 0, 4, GL_MAP_READ_BIT);

        AssertError(GL_INVALID_OPERATION, () => glDrawArrays(GL_POINTS, 0, 1));
    }

    [Fact]
    public void A_shared_buffer_outlives_the_context_that_captured_to_it()
    {
        uint buffer;
        using (new HeadlessContext(new HeadlessOptions { ShareWith = Context }))
        {
            UseNumbering();
            buffer = MakeTarget(2);
            CapturePoints(8, 2);
        }

        Context.MakeCurrent();
        AssertWords(buffer, 8, 9);
    }

    private static void WriteMapped(GLenum access, int value)
    {
        *(int*)glMapBufferRange(GL_ARRAY_BUFFER, 0, 4, GL_MAP_WRITE_BIT | access) = value;
        glUnmapBuffer(GL_ARRAY_BUFFER);
    }
}
