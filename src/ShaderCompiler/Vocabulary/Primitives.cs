namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>A class of primitives. A geometry shader's lines and triangles come out as strips.</summary>
public enum PrimitiveKind : byte
{
    Points,
    Lines,
    Triangles,
    LinesAdjacency,
    TrianglesAdjacency,
}

public enum TessellationDomain : byte
{
    Triangles,
    Quads,
    Isolines,
}

public enum TessellationSpacing : byte
{
    Equal,
    FractionalEven,
    FractionalOdd,
}

/// <summary>What a geometry shader's layout qualifiers declare.</summary>
public sealed record GeometryLayout(PrimitiveKind Input, PrimitiveKind Output, int MaxVertices, int Invocations);

/// <summary>
/// What a tessellation evaluation shader's layout qualifiers declare. Its code is for Vulkan's default domain origin.
/// </summary>
public sealed record TessellationLayout(
    TessellationDomain Domain, TessellationSpacing Spacing, bool IsClockwise, bool IsPointMode)
{
    public PrimitiveKind Output =>
        IsPointMode ? PrimitiveKind.Points
        : Domain == TessellationDomain.Isolines ? PrimitiveKind.Lines
        : PrimitiveKind.Triangles;
}
