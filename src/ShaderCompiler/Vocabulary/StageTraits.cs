namespace GlesOnVk.ShaderCompiler.Vocabulary;

/// <summary>What sets a stage apart. The compiler asks these rows, not which stage it has.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Name">Its name in a sentence.</param>
/// <param name="LimitPrefix">How the GL names of its limits start.</param>
/// <param name="Minimums">The least limits that OpenGL ES allows it.</param>
public sealed record StageTraits(ShaderStage Stage, string Name, string LimitPrefix, StageLimits Minimums)
{
    internal static readonly StageTraits[] Rows =
    [
        new(ShaderStage.Vertex, "vertex", "GL_MAX_VERTEX_", new(256, 12, 16, InputVectors: 0, OutputVectors: 16))
        {
            ReadsAttributes = true,
        },
        new(ShaderStage.TessControl, "tessellation control", "GL_MAX_TESS_CONTROL_", new(256, 12, 16, 16, 16))
        {
            ReadsPatches = true,
            WritesPatches = true,
        },
        new(ShaderStage.TessEvaluation, "tessellation evaluation", "GL_MAX_TESS_EVALUATION_", new(256, 12, 16, 16, 16))
        {
            ReadsPatches = true,
        },
        new(ShaderStage.Geometry, "geometry", "GL_MAX_GEOMETRY_", new(256, 12, 16, 16, 16)) { EmitsVertices = true },
        new(ShaderStage.Fragment, "fragment", "GL_MAX_FRAGMENT_", new(224, 12, 16, InputVectors: 15, OutputVectors: 0))
        {
            ShadesFragments = true,
            HasDerivatives = true,
            TextureUnitsName = "GL_MAX_TEXTURE_IMAGE_UNITS",
        },
        new(ShaderStage.Compute, "compute", "GL_MAX_COMPUTE_", new(128, 12, 16, 0, 0, 4, 8, 1, Images: 4))
        {
            HasWorkGroups = true,
        },
    ];

    /// <summary>In the order of <see cref="ShaderStage"/>.</summary>
    public static IReadOnlyList<StageTraits> All { get; } = [.. Rows];

    /// <summary>Whether its inputs are attributes, not varyings.</summary>
    public bool ReadsAttributes { get; init; }

    /// <summary>Whether its inputs are arrays over the vertices of a patch.</summary>
    public bool ReadsPatches { get; init; }

    /// <summary>Whether its outputs are those of a whole patch, which its invocations share.</summary>
    public bool WritesPatches { get; init; }

    /// <summary>Whether it takes whole primitives, and gives vertices by calls and not by ending.</summary>
    public bool EmitsVertices { get; init; }

    public bool ReadsVertexArrays => ReadsPatches || EmitsVertices;

    /// <summary>Whether its vertices can go to capture and to the rasterizer.</summary>
    public bool CanBeLast => !WritesPatches && !ShadesFragments && !HasWorkGroups;

    /// <summary>Whether it can discard, has colours for outputs, and has no default precision for floats.</summary>
    public bool ShadesFragments { get; init; }

    /// <summary>Whether it has derivatives, and so chooses texture levels by itself.</summary>
    public bool HasDerivatives { get; init; }

    /// <summary>Whether it runs in groups that share memory, with no inputs or outputs of its own.</summary>
    public bool HasWorkGroups { get; init; }

    public string TextureUnitsName { get; init; } = LimitPrefix + "TEXTURE_IMAGE_UNITS";
}

/// <summary>The limits that each stage has. Inputs and outputs count the vectors of varyings.</summary>
public sealed record StageLimits(
    int UniformVectors,
    int UniformBlocks,
    int TextureImageUnits,
    int InputVectors,
    int OutputVectors,
    int StorageBlocks = 0,
    int AtomicCounters = 0,
    int AtomicCounterBuffers = 0,
    int Images = 0);

/// <summary>A size in three dimensions: of a work group, or of a grid of them.</summary>
public readonly record struct GridSize(int X, int Y, int Z)
{
    public int this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;
}
