namespace GlesOnVk.Tests;

/// <summary>Indices, restarts and the primitive modes that Vulkan lacks or treats differently.</summary>
public sealed class PrimitiveAssemblyTests : GlTest
{
    private const int Restart = -1;

    // The vertices are the centres of pixels (8, 8), (56, 8), (56, 56) and (8, 56). Red tells them apart.
    public PrimitiveAssemblyTests() => Use(
        """
        #version 300 es
        flat out int id;
        void main()
        {
            id = gl_VertexID & 3;
            gl_Position = vec4((vec2(id == 1 || id == 2, id >= 2) * 48.0 + 8.5) / 32.0 - 1.0, 0, 1);
        }
        """,
        """
        #version 300 es
        flat in int id;
        out lowp vec4 result;
        void main() { result = vec4(float(id + 1) / 255.0, 0, 0, 1); }
        """);

    public static TheoryData<GLenum, bool> IndexSources
    {
        get
        {
            TheoryData<GLenum, bool> sources = [];
            foreach (GLenum type in new[] { GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT })
            {
                sources.Add(type, true);
                sources.Add(type, false);
            }

            return sources;
        }
    }

    [Fact]
    public void The_last_vertex_of_each_triangle_of_a_fan_provokes()
    {
        glDrawArrays(GL_TRIANGLE_FAN, 0, 4);

        Assert.Equal((2, 3), (ProvokerAt(50, 14), ProvokerAt(14, 50)));
    }

    [Fact]
    public void A_line_loop_is_closed()
    {
        glDrawArrays(GL_LINE_LOOP, 4, 4);

        Assert.Equal((1, 2, 3, 0), (ProvokerAt(30, 8), ProvokerAt(56, 30), ProvokerAt(30, 56), ProvokerAt(8, 30)));
    }

    [Theory]
    [MemberData(nameof(IndexSources))]
    public void A_restart_drops_the_partial_triangle_of_a_list(GLenum type, bool inBuffer)
    {
        DrawWithRestart(GL_TRIANGLES, type, inBuffer, 0, 1, Restart, 0, 2, 3);

        Assert.Equal((-1, 3), (ProvokerAt(50, 14), ProvokerAt(14, 50)));
    }

    [Theory]
    [MemberData(nameof(IndexSources))]
    public void A_restart_closes_a_loop(GLenum type, bool inBuffer)
    {
        DrawWithRestart(GL_LINE_LOOP, type, inBuffer, 1, 2, 0, Restart, 3);

        Assert.Equal((1, -1), (ProvokerAt(30, 8), ProvokerAt(8, 30)));
    }

    [Fact]
    public void Indices_past_the_end_of_their_buffer_are_left_out()
    {
        MakeBuffer<ushort>(GL_ELEMENT_ARRAY_BUFFER, [0, 1, 2]);

        glDrawElements(GL_TRIANGLES, int.MaxValue, GL_UNSIGNED_SHORT, 0);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, nint.MaxValue - 1);

        Assert.Equal((2, -1), (ProvokerAt(50, 14), ProvokerAt(14, 50)));
    }

    [Fact]
    public void A_run_of_tiny_draws_keeps_its_primitives_apart_and_the_index_buffer_bound()
    {
        MakeBuffer<ushort>(GL_ELEMENT_ARRAY_BUFFER, [0, 2, 3]);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        for (int i = 0; i < 20; i++)
        {
            glDrawArrays(GL_TRIANGLES, 4 * i, 4);
        }

        Assert.Equal((2, -1), (ProvokerAt(50, 14), ProvokerAt(14, 50)));

        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0);
        for (int i = 0; i < 20; i++)
        {
            glDrawArrays(GL_TRIANGLES, 1, 3);
        }

        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0);
        Assert.Equal((-1, 3), (ProvokerAt(50, 14), ProvokerAt(14, 50)));
    }

    private static int ProvokerAt(int x, int y) => ReadPixel(x, y).R - 1;

    private static void DrawWithRestart(GLenum mode, GLenum type, bool inBuffer, params int[] indices)
    {
        int size = type == GL_UNSIGNED_BYTE ? 1 : type == GL_UNSIGNED_SHORT ? 2 : 4;
        byte[] bytes = [.. indices.SelectMany(index => BitConverter.GetBytes(index)[..size])];
        glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
        if (inBuffer)
        {
            MakeBuffer<byte>(GL_ELEMENT_ARRAY_BUFFER, bytes);
            glDrawElements(mode, indices.Length, type, 0);
        }
        else
        {
            glDrawElements<byte>(mode, indices.Length, type, bytes);
        }
    }
}
