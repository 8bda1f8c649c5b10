using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.State;

/// <summary>
/// Facts about the primitive modes, whose values run from GL_POINTS, 0, to GL_PATCHES, 14. Desktop GL has 7 to 9.
/// A set of modes is a bit for each.
/// </summary>
internal static class Primitives
{
    public const uint BasicModes = 0b111_1111;
    public const uint AdjacencyModes = 0b1111 << (int)GL_LINES_ADJACENCY;
    public const uint PatchModes = 1 << (int)GL_PATCHES;

    private static readonly string[] Names =
    [
        "GL_POINTS", "GL_LINES", "GL_LINE_LOOP", "GL_LINE_STRIP", "GL_TRIANGLES", "GL_TRIANGLE_STRIP",
        "GL_TRIANGLE_FAN", "GL_QUADS", "GL_QUAD_STRIP", "GL_POLYGON", "GL_LINES_ADJACENCY", "GL_LINE_STRIP_ADJACENCY",
        "GL_TRIANGLES_ADJACENCY", "GL_TRIANGLE_STRIP_ADJACENCY", "GL_PATCHES",
    ];

    private static ReadOnlySpan<byte> Fewest => [1, 2, 2, 2, 3, 3, 3, 0, 0, 0, 4, 4, 6, 6, 1];

    private static ReadOnlySpan<Topology> Topologies =>
    [
        Topology.Points, Topology.Lines, Topology.LineStrip, Topology.LineStrip,
        Topology.Triangles, Topology.TriangleStrip, Topology.TriangleFan, default, default, default,
        Topology.LinesAdjacency, Topology.LineStripAdjacency, Topology.TrianglesAdjacency,
        Topology.TriangleStripAdjacency, Topology.Patches,
    ];

    public static bool IsIn(uint modes, GLenum mode) => mode <= GL_PATCHES && (modes >> (int)mode & 1) != 0;

    /// <summary>Whether its primitives share no vertices.</summary>
    public static bool IsList(GLenum mode) =>
        mode is GL_POINTS or GL_LINES or GL_TRIANGLES or GL_LINES_ADJACENCY or GL_TRIANGLES_ADJACENCY or GL_PATCHES;

    /// <summary>The mode that has the primitives of a basic one, each with vertices of its own.</summary>
    public static GLenum ListOf(GLenum mode) =>
        mode >= GL_TRIANGLES ? GL_TRIANGLES : mode == GL_POINTS ? GL_POINTS : GL_LINES;

    public static GLenum ListOf(PrimitiveKind kind) => (GLenum)uint.TrailingZeroCount(ModesOf(kind));

    public static uint ModesOf(PrimitiveKind kind) => kind switch
    {
        PrimitiveKind.Points => 1 << (int)GL_POINTS,
        PrimitiveKind.Lines => 0b111 << (int)GL_LINES,
        PrimitiveKind.Triangles => 0b111 << (int)GL_TRIANGLES,
        PrimitiveKind.LinesAdjacency => 0b11 << (int)GL_LINES_ADJACENCY,
        _ => 0b11 << (int)GL_TRIANGLES_ADJACENCY,
    };

    public static int FewestVertices(GLenum mode) => Fewest[(int)mode];

    /// <summary>A loop is drawn as a strip that returns to its first vertex.</summary>
    public static Topology TopologyOf(GLenum mode) => Topologies[(int)mode];

    public static string Name(GLenum mode) => mode <= GL_PATCHES ? Names[(int)mode] : mode.Name();
}
