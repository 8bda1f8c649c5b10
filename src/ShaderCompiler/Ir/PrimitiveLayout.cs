using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Ir;

/// <summary>What a shader declares of the primitives of its stage. Each is null until it does.</summary>
internal sealed class PrimitiveLayout
{
    public PrimitiveKind? Input { get; set; }

    public PrimitiveKind? Output { get; set; }

    /// <summary>The size of its arrays of inputs.</summary>
    public int? InputVertices { get; set; }

    /// <summary>Those of a control shader's patch, or the most that a geometry shader emits.</summary>
    public int? OutputVertices { get; set; }

    public int? Invocations { get; set; }

    public TessellationDomain? Domain { get; set; }

    public TessellationSpacing? Spacing { get; set; }

    public bool? IsClockwise { get; set; }

    public bool IsPointMode { get; set; }

    public int? Views { get; set; }

    /// <summary>A bit for each stream that its text emits to or ends a primitive of.</summary>
    public int Streams { get; set; }
}
