using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.State;

/// <summary>Facts about the primitive modes, whose values run from GL_POINTS, 0, to GL_TRIANGLE_FAN, 6.</summary>
internal static class Primitives
{
    private static ReadOnlySpan<byte> Fewest => [1, 2, 2, 2, 3, 3, 3];

    private static ReadOnlySpan<Topology> Topologies =>
    [
        Topology.Points, Topology.Lines, Topology.LineStrip, Topology.LineStrip,
        Topology.Triangles, Topology.TriangleStrip, Topology.TriangleFan,
    ];

    public static bool IsMode(GLenum mode) => mode <= GL_TRIANGLE_FAN;

    /// <summary>Whether its primitives share no vertices. These are the modes that can be captured.</summary>
    public static bool IsList(GLenum mode) => mode is GL_POINTS or GL_LINES or GL_TRIANGLES;

    /// <summary>The mode that has the same primitives, each with vertices of its own.</summary>
    public static GLenum ListOf(GLenum mode) =>
        mode >= GL_TRIANGLES ? GL_TRIANGLES : mode == GL_POINTS ? GL_POINTS : GL_LINES;

    public static int FewestVertices(GLenum mode) => Fewest[(int)mode];

    /// <summary>A loop is drawn as a strip that returns to its first vertex.</summary>
    public static Topology TopologyOf(GLenum mode) => Topologies[(int)mode];

    public static string Name(GLenum mode) => mode switch
    {
        GL_POINTS => "GL_POINTS",
        GL_LINES => "GL_LINES",
        GL_LINE_LOOP => "GL_LINE_LOOP",
        GL_LINE_STRIP => "GL_LINE_STRIP",
        GL_TRIANGLES => "GL_TRIANGLES",
        GL_TRIANGLE_STRIP => "GL_TRIANGLE_STRIP",
        GL_TRIANGLE_FAN => "GL_TRIANGLE_FAN",
        _ => mode.Name(),
    };
}
