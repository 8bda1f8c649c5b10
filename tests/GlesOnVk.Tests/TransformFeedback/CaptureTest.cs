namespace GlesOnVk.Tests;

/// <summary>The base of transform feedback tests: a program whose captures tell which vertex each came from.</summary>
public abstract class CaptureTest : GlTest
{
    /// <summary>What fills a buffer where nothing was captured.</summary>
    protected const int Untouched = -1;

    /// <summary>Its output is the uniform <c>tag</c>, plus the vertex's number, plus 100 for each instance.</summary>
    protected const string NumberingShader = """
        #version 300 es
        uniform int tag;
        flat out int number;
        void main()
        {
            number = tag + gl_VertexID + 100 * gl_InstanceID;
            gl_Position = vec4(0, 0, 0, 1);
            gl_PointSize = 2.0;
        }
        """;

    protected static uint UseNumbering() => Use(NumberingShader, ColorFragmentShader, ["number"]);

    /// <summary>Uses a program that captures attribute 0, an integer, plus the uniform <c>tag</c>.</summary>
    protected static uint UseCopying() => Use(
        """
        #version 300 es
        layout(location = 0) in int source;
        uniform int tag;
        flat out int number;
        void main() { number = source + tag; }
        """,
        EmptyFragmentShader, ["number"]);

    /// <summary>Makes a buffer of untouched words, and binds it to a binding point.</summary>
    protected static uint MakeTarget(int words, uint index = 0)
    {
        uint buffer = MakeBuffer<int>(GL_TRANSFORM_FEEDBACK_BUFFER, [.. Enumerable.Repeat(Untouched, words)]);
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, index, buffer);
        return buffer;
    }

    protected static void CapturePoints(int first, int count)
    {
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, first, count);
        glEndTransformFeedback();
    }

    /// <summary>Draws points with a program that captures four floats for each, and returns them.</summary>
    protected static float[] Received(int first, int count, int instances = 1)
    {
        uint buffer = MakeTarget(4 * count * instances);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArraysInstanced(GL_POINTS, first, count, instances);
        glEndTransformFeedback();
        return ReadBuffer<float>(buffer);
    }

    protected static uint BeginCounting()
    {
        uint query = glGenQuery();
        glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
        return query;
    }

    protected static int EndCounting(uint query)
    {
        glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
        glGetQueryObjectuiv(query, GL_QUERY_RESULT, out uint written);
        return (int)written;
    }

    protected static void AssertWords(uint buffer, params int[] expected)
    {
        int[] actual = ReadBuffer<int>(buffer);
        if (!NoOpDevice.IsInUse)
        {
            Assert.Equal(expected, actual);
        }
    }
}
