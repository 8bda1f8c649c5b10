namespace GlesOnVk.Tests;

/// <summary>Primitive assembly (ES 3.2 section 10.1) on the CPU.</summary>
internal static class Topologies
{
    /// <summary>The modes whose primitives have this many vertices. The first is the list.</summary>
    public static GLenum[] With(int vertices) => vertices switch
    {
        1 => [GL_POINTS],
        2 => [GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP],
        3 => [GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN],
        4 => [GL_LINES_ADJACENCY, GL_LINE_STRIP_ADJACENCY],
        _ => [GL_TRIANGLES_ADJACENCY],
    };

    /// <summary>The primitives of a run of vertices with no restart in it.</summary>
    public static IEnumerable<int[]> Assemble(GLenum mode, int[] run, int patchVertices = 0)
    {
        IEnumerable<int[]> Windows(int size, Func<int, int[]> pick) =>
            Enumerable.Range(0, Math.Max(run.Length - size + 1, 0)).Select(pick);
        IEnumerable<int[]> Lists(int size) => run.Chunk(size).Where(chunk => chunk.Length == size);

        return mode switch
        {
            GL_POINTS => Lists(1),
            GL_LINES => Lists(2),
            GL_TRIANGLES => Lists(3),
            GL_LINES_ADJACENCY => Lists(4),
            GL_TRIANGLES_ADJACENCY => Lists(6),
            GL_LINE_STRIP => Windows(2, i => run[i..(i + 2)]),
            GL_LINE_STRIP_ADJACENCY => Windows(4, i => run[i..(i + 4)]),
            GL_LINE_LOOP => run.Length < 2 ? [] : Assemble(GL_LINE_STRIP, [.. run, run[0]]),
            GL_TRIANGLE_STRIP => Windows(3, i => [run[i + (i % 2)], run[i + 1 - (i % 2)], run[i + 2]]),
            GL_TRIANGLE_FAN => Windows(3, i => [run[0], run[i + 1], run[i + 2]]),
            _ => Lists(patchVertices),
        };
    }
}
