namespace GlesOnVk.Tests;

/// <summary>A flat varying comes from a primitive's last vertex, also on a device that takes the first.</summary>
public sealed unsafe class FlatShadingTests : CaptureTest
{
    // The corners of the viewport, counter-clockwise from the bottom left, slightly inside.
    private const string Corners = """
        #version 300 es
        flat out int number;
        void main()
        {
            number = gl_VertexID;
            int corner = gl_VertexID % 4;
            vec2 side = vec2(corner == 1 || corner == 2, corner > 1) * 2.0 - 1.0;
            gl_Position = vec4(side * 49.0 / 64.0, 0, 1);
        }
        """;

    private const string Showing = """
        #version 300 es
        flat in int number;
        out lowp vec4 result;
        void main() { result = vec4(float(number + 1) / 255.0, 0, 0, 1); }
        """;

    public FlatShadingTests()
    {
        Use(Corners, Showing, ["number"]);
        glEnable(GL_CULL_FACE);
    }

    [Theory]
    [InlineData(GL_LINES, new byte[] { 0, 1, 2, 3 }, new[] { 1, -1, 3, -1 })]
    [InlineData(GL_LINE_STRIP, new byte[] { 0, 1, 255, 2, 3, 4 }, new[] { 1, -1, 3, 4 })]
    [InlineData(GL_LINE_LOOP, new byte[] { 0, 1, 2, 3 }, new[] { 1, 2, 3, 0 })]
    public void Lines_take_their_second_vertex(GLenum mode, byte[] indices, int[] expected)
    {
        Draw(mode, indices);

        Assert.Equal(expected, new[] { NumberAt(32, 7), NumberAt(56, 32), NumberAt(32, 56), NumberAt(7, 32) });
    }

    [Theory]
    [InlineData(GL_TRIANGLES, new byte[] { 0, 1, 2, 9, 255, 0, 2, 3 }, 2, 3)]
    [InlineData(GL_TRIANGLE_STRIP, new byte[] { 1, 2, 0, 3 }, 0, 3)]
    [InlineData(GL_TRIANGLE_FAN, new byte[] { 9, 255, 0, 1, 2, 3 }, 2, 3)]
    public void Triangles_take_their_last_vertex_and_keep_their_winding(
        GLenum mode, byte[] indices, int bottomRight, int topLeft)
    {
        Draw(mode, indices);

        Assert.Equal((bottomRight, topLeft), (NumberAt(48, 16), NumberAt(16, 48)));
    }

    [Fact]
    public void A_triangle_that_is_also_captured_is_captured_once_and_in_order()
    {
        uint buffer = MakeTarget(4);
        uint query = BeginCounting();

        glBeginTransformFeedback(GL_TRIANGLES);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glEndTransformFeedback();

        Assert.Equal((1, 2), (EndCounting(query), NumberAt(48, 16)));
        AssertWords(buffer, 0, 1, 2, Untouched);
    }

    private static int NumberAt(int x, int y) => ReadPixel(x, y).R - 1;

    private static void Draw(GLenum mode, byte[] indices)
    {
        glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
        fixed (byte* first = indices)
        {
            glDrawElements(mode, indices.Length, GL_UNSIGNED_BYTE, first);
        }
    }
}
