using System.Runtime.InteropServices;

namespace GlesOnVk.Tests;

/// <summary>What the vertex shader receives, seen through transform feedback.</summary>
public sealed unsafe class VertexInputTests : CaptureTest
{
    private const string Passing = """
        #version 300 es
        layout(location = 0) in vec4 source;
        out vec4 value;
        void main() { value = source; }
        """;

    public VertexInputTests() => Use(Passing, EmptyFragmentShader, ["value"]);

    public static TheoryData<GLenum, int, bool, byte[], float[]> Formats => new()
    {
        { GL_FLOAT, 3, false, Bytes(1.5f, -2f, 3f), [1.5f, -2, 3, 1] },
        { GL_HALF_FLOAT, 3, false, Bytes((Half)0.5, (Half)(-4), (Half)8), [0.5f, -4, 8, 1] },
        { GL_FIXED, 2, false, Bytes(0x18000, -0x4000), [1.5f, -0.25f, 0, 1] },
        { GL_BYTE, 3, true, Bytes<sbyte>(127, -128, -127), [1, -1, -1, 1] },
        { GL_UNSIGNED_BYTE, 4, false, [1, 2, 3, 255], [1, 2, 3, 255] },
        { GL_SHORT, 1, false, Bytes<short>(-300), [-300, 0, 0, 1] },
        { GL_UNSIGNED_SHORT, 2, true, Bytes<ushort>(65535, 0), [1, 0, 0, 1] },
        { GL_INT, 2, false, Bytes(-70000, 5), [-70000, 5, 0, 1] },
        { GL_UNSIGNED_INT, 1, true, Bytes(uint.MaxValue), [1, 0, 0, 1] },
        { GL_INT_2_10_10_10_REV, 4, false, Bytes((2u << 30) | (0x3FFu << 20) | (7u << 10) | 0x200), [-512, 7, -1, -2] },
        { GL_UNSIGNED_INT_2_10_10_10_REV, 4, true, Bytes((3u << 30) | (0x3FFu << 10)), [0, 1, 0, 1] },
    };

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_format_reads_the_same_wherever_and_however_it_is_stored(
        GLenum type, int size, bool normalized, byte[] element, float[] expected)
    {
        glEnableVertexAttribArray(0);
        foreach ((int offset, int stride) in new[] { (0, 16), (1, 19) })
        {
            byte[] data = new byte[64];
            element.CopyTo(data, offset + (2 * stride));
            foreach (GLenum usage in new[] { GL_STATIC_DRAW, GL_STREAM_DRAW })
            {
                MakeBuffer<byte>(GL_ARRAY_BUFFER, data, usage);
                glVertexAttribPointer(0, size, type, normalized, stride, offset);
                Assert.Equal(expected, Received(first: 2, count: 1));
            }

            fixed (byte* client = data)
            {
                glBindBuffer(GL_ARRAY_BUFFER, 0);
                glVertexAttribPointer(0, size, type, normalized, stride, client + offset);
                Assert.Equal(expected, Received(first: 2, count: 1));
            }
        }
    }

    [Fact]
    public void A_disabled_array_gives_the_current_value()
    {
        Assert.Equal([0f, 0, 0, 1], Received(0, 1));
        glVertexAttrib4f(0, 1, 2, 3, 4);
        Assert.Equal([1f, 2, 3, 4, 1, 2, 3, 4], Received(5, 2));
    }

    [Theory]
    [InlineData(1u, new[] { 10f, 11, 12, 13, 14 })]
    [InlineData(2u, new[] { 10f, 10, 11, 11, 12 })]
    [InlineData(uint.MaxValue, new[] { 10f, 10, 10, 10, 10 })]
    public void A_divisor_steps_by_instances(uint divisor, float[] expected)
    {
        MakeBuffer<float>(GL_ARRAY_BUFFER, [10, 11, 12, 13, 14]);
        glVertexAttribPointer(0, 1, GL_FLOAT, false, 0, 0);
        glVertexAttribDivisor(0, divisor);
        glEnableVertexAttribArray(0);

        Assert.Equal(expected, Received(first: 3, count: 1, instances: 5).Where((_, i) => i % 4 == 0));
    }

    [Fact]
    public void A_converted_copy_follows_its_buffer()
    {
        MakeBuffer<int>(GL_ARRAY_BUFFER, [0x10000]);
        glVertexAttribPointer(0, 1, GL_FIXED, false, 0, 0);
        glEnableVertexAttribArray(0);
        Assert.Equal(1, Received(0, 1)[0]);

        glBufferSubData<int>(GL_ARRAY_BUFFER, 0, [0x30000]);

        Assert.Equal(3, Received(0, 1)[0]);
    }

    [Fact]
    public void Reading_past_a_buffer_shows_nothing_of_its_neighbours()
    {
        uint source = MakeBuffer<float>(GL_ARRAY_BUFFER, [1, 1, 1, 1]);
        MakeBuffer<float>(GL_ARRAY_BUFFER, [.. Enumerable.Repeat(7f, 4096)]);
        glBindBuffer(GL_ARRAY_BUFFER, source);
        glVertexAttribPointer(0, 4, GL_FLOAT, false, 0, 0);
        glEnableVertexAttribArray(0);

        Assert.All(Received(0, 256), value => Assert.True(value is 0 or 1, $"{value} came from elsewhere"));
    }

    [Theory]
    [InlineData(GL_STATIC_DRAW)]
    [InlineData(GL_DYNAMIC_DRAW)]
    public void The_meshes_of_one_buffer_are_converted_once_whatever_their_offsets_and_strides(GLenum usage)
    {
        const int Meshes = 300;
        MakeBuffer<int>(GL_ARRAY_BUFFER, [.. Enumerable.Range(0, 4 * Meshes)], usage);
        glEnableVertexAttribArray(0);
        uint target = MakeTarget(4 * 2 * Meshes);
        glEnable(GL_RASTERIZER_DISCARD);
        static int Words(int mesh) => 3 + (mesh % 5);

        for (int frame = 0; frame < 4; frame++)
        {
            glBeginTransformFeedback(GL_POINTS);
            for (int mesh = 0; mesh < Meshes; mesh++)
            {
                glVertexAttribPointer(0, 3, GL_INT, false, 4 * Words(mesh), 4 * mesh);
                glDrawArrays(GL_POINTS, 0, 2);
            }

            glEndTransformFeedback();
        }

        Assert.Single(PerformanceMessages, message => message.Contains("converted on the CPU"));
        Assert.Equal(
            Enumerable.Range(0, Meshes).SelectMany(m => new[] { m, m + Words(m) })
                .SelectMany(first => new float[] { first, first + 1, first + 2, 1 }),
            ReadBuffer<float>(target));
    }

    [Fact]
    public void A_static_buffer_that_is_patched_before_each_draw_is_not_converted_whole_each_time()
    {
        MakeBuffer<int>(GL_ARRAY_BUFFER, new int[4096]);
        glVertexAttribPointer(0, 1, GL_FIXED, false, 0, 0);
        glEnableVertexAttribArray(0);

        for (int i = 1; i <= 20; i++)
        {
            glBufferSubData<int>(GL_ARRAY_BUFFER, 4 * i, [i << 16]);
            Assert.Equal(i, Received(i, 1)[0]);
        }

        Assert.Single(PerformanceMessages, message => message.Contains("converted on the CPU"));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(1000)]
    public void The_last_vertex_is_read_though_its_stride_passes_the_end_of_the_buffer(int stride)
    {
        float[] words = new float[(2 * stride / 4) + 4];
        (words[^2], words[^1]) = (5, 6);
        MakeBuffer<float>(GL_ARRAY_BUFFER, words);
        glVertexAttribPointer(0, 2, GL_FLOAT, false, stride, 8);
        glEnableVertexAttribArray(0);

        Assert.Equal([5f, 6, 0, 1], Received(first: 2, count: 1));
    }

    [Fact]
    public void A_mapped_buffer_is_no_error_on_an_array_that_the_program_does_not_read()
    {
        MakeBuffer<float>(GL_ARRAY_BUFFER, [1]);
        glVertexAttribPointer(1, 1, GL_FLOAT, false, 0, 0);
        glEnableVertexAttribArray(1);
        Assert.True(glMapBufferRange(GL_ARRAY_BUFFER, 0, 4, GL_MAP_WRITE_BIT) is not null);

        Assert.Equal([0f, 0, 0, 1], Received(0, 1));
    }

    private static byte[] Bytes<T>(params ReadOnlySpan<T> values)
        where T : unmanaged => MemoryMarshal.AsBytes(values).ToArray();
}
