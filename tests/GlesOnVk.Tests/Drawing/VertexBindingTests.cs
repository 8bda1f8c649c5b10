namespace GlesOnVk.Tests;

/// <summary>Attributes that read from separate bindings, seen through transform feedback.</summary>
public sealed class VertexBindingTests : CaptureTest
{
    private const int Shared = 5;

    private readonly uint _numbers;

    public VertexBindingTests()
    {
        _numbers = MakeBuffer<float>(GL_ARRAY_BUFFER, [.. Enumerable.Range(0, 2048).Select(i => (float)i)]);
        Use(
            """
            #version 300 es
            layout(location = 0) in vec2 first;
            layout(location = 1) in vec2 second;
            out vec4 value;
            void main() { value = vec4(first, second); }
            """,
            EmptyFragmentShader, ["value"]);
        glBindVertexArray(glGenVertexArray());
        for (uint index = 0; index < 2; index++)
        {
            glEnableVertexAttribArray(index);
            glVertexAttribFormat(index, 2, GL_FLOAT, false, 12 * index);
            glVertexAttribBinding(index, Shared);
        }
    }

    [Fact]
    public void All_attributes_of_a_binding_follow_its_offset_stride_and_divisor()
    {
        glBindVertexBuffer(Shared, _numbers, 4, 40);
        Assert.Equal([1f, 2, 4, 5, 11, 12, 14, 15], Received(0, 2));

        glBindVertexBuffer(Shared, _numbers, 400, 4);
        Assert.Equal([101f, 102, 104, 105], Received(1, 1));

        glVertexBindingDivisor(Shared, 2);
        Assert.Equal([100f, 101, 103, 104, 100, 101, 103, 104, 101, 102, 104, 105], Received(7, 1, instances: 3));
    }

    [Theory]
    [InlineData(GL_FLOAT, 0, 0u)]
    [InlineData(GL_FLOAT, 1, 0u)]
    [InlineData(GL_FIXED, 0, 0u)]
    [InlineData(GL_FIXED, 0, 3u)]
    public void With_a_stride_of_zero_every_vertex_reads_the_first_element(GLenum type, int offset, uint divisor)
    {
        byte[] Bytes(int value) =>
            type == GL_FIXED ? BitConverter.GetBytes(value << 16) : BitConverter.GetBytes((float)value);
        uint buffer = MakeBuffer<byte>(GL_ARRAY_BUFFER, [.. new byte[offset], .. Bytes(7), .. Bytes(8)]);
        glVertexAttribFormat(0, 2, type, false, 0);
        glVertexAttribFormat(1, 1, type, false, 4);
        glBindVertexBuffer(Shared, buffer, offset, 0);
        glVertexBindingDivisor(Shared, divisor);
        Assert.All(Received(900, 2, instances: 4).Chunk(4), vertex => Assert.Equal([7f, 8, 8, 0], vertex));

        glBufferSubData<byte>(GL_ARRAY_BUFFER, offset, Bytes(9));
        Assert.Equal([9f, 8, 8, 0], Received(3, 1));
    }

    [Fact]
    public void The_calls_of_ES_3_0_use_the_binding_with_their_attributes_number()
    {
        glBindVertexBuffer(Shared, _numbers, 400, 40);
        glVertexAttribPointer(1, 2, GL_FLOAT, false, 0, 80);
        Assert.Equal([110f, 111, 22, 23], Received(1, 1));
        Assert.Equal((1, 0), (Of(1, GL_VERTEX_ATTRIB_BINDING), Of(1, GL_VERTEX_ATTRIB_RELATIVE_OFFSET)));
        Assert.Equal((0, 8L), (Of(1, GL_VERTEX_ATTRIB_ARRAY_STRIDE), OfBinding(1, GL_VERTEX_BINDING_STRIDE)));

        glVertexAttribBinding(0, 1);
        Assert.Equal([22f, 23, 22, 23], Received(1, 1));

        glBindVertexBuffer(0, _numbers, 8, 8);
        glVertexAttribDivisor(0, 1);
        Assert.Equal([2f, 3, 22, 23], Received(1, 1));
        Assert.Equal((1L, 0L), (OfBinding(0, GL_VERTEX_BINDING_DIVISOR), OfBinding(1, GL_VERTEX_BINDING_DIVISOR)));
    }

    [Fact]
    public void A_stride_beyond_the_limit_still_works_with_a_pointer()
    {
        glDisableVertexAttribArray(1);
        glVertexAttribPointer(0, 2, GL_FLOAT, false, 4096, 0);
        Assert.Equal([1024f, 1025, 0, 0], Received(1, 1));
    }

    [Fact]
    public void Deleting_a_buffer_empties_its_bindings()
    {
        glBindVertexBuffer(Shared, _numbers, 4, 40);
        Assert.Equal(_numbers, OfBinding(Shared, GL_VERTEX_BINDING_BUFFER));
        Assert.Equal((int)_numbers, Of(1, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING));

        glDeleteBuffer(_numbers);
        Assert.Equal(0, OfBinding(Shared, GL_VERTEX_BINDING_BUFFER));
        Assert.Equal(4, OfBinding(Shared, GL_VERTEX_BINDING_OFFSET));
        Assert.Equal([0f, 0, 0, 0], Received(0, 1));
    }

    [Fact]
    public void Bad_calls_change_nothing()
    {
        uint count = (uint)GetInteger(GL_MAX_VERTEX_ATTRIB_BINDINGS);
        glBindVertexBuffer(Shared, _numbers, 0, 40);
        AssertError(GL_INVALID_VALUE, () => glBindVertexBuffer(count, _numbers, 0, 4));
        AssertError(GL_INVALID_VALUE, () => glBindVertexBuffer(Shared, _numbers, -4, 4));
        AssertError(GL_INVALID_VALUE, () => glBindVertexBuffer(Shared, _numbers, 0, 2052));
        AssertError(GL_INVALID_OPERATION, () => glBindVertexBuffer(Shared, 999, 0, 4));
        AssertError(GL_INVALID_VALUE, () => glVertexAttribFormat(0, 2, GL_FLOAT, false, 2048));
        AssertError(GL_INVALID_ENUM, () => glVertexAttribIFormat(0, 2, GL_FLOAT, 0));
        AssertError(GL_INVALID_VALUE, () => glVertexAttribBinding(0, count));
        AssertError(GL_INVALID_VALUE, () => OfBinding(count, GL_VERTEX_BINDING_STRIDE));
        Assert.Equal([10f, 11, 13, 14], Received(1, 1));

        glBindVertexArray(0);
        AssertError(GL_INVALID_OPERATION, () => glBindVertexBuffer(0, _numbers, 0, 4));
        AssertError(GL_INVALID_OPERATION, () => glVertexBindingDivisor(0, 1));
    }

    private static int Of(uint attribute, GLenum name)
    {
        glGetVertexAttribiv(attribute, name, out int value);
        return value;
    }

    private static long OfBinding(uint binding, GLenum name)
    {
        glGetInteger64i_v(name, binding, out long value);
        return value;
    }
}
