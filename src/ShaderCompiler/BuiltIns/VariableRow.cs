using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.BuiltInVariable;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>A built-in variable (GLSL ES 3.20 chapter 7), and where it exists.</summary>
internal sealed record VariableRow(
    string Name, BuiltInVariable BuiltIn, GlslType Type, Storage Storage, StageMask Stages,
    Precision Precision = Precision.High)
{
    public static readonly GlslType DepthRangeType = new("gl_DepthRangeParameters",
    [
        new Field("near", GlslType.Float, Precision.High),
        new Field("far", GlslType.Float, Precision.High),
        new Field("diff", GlslType.Float, Precision.High),
    ]);

    private const StageMask Vertex = StageMask.Vertex;
    private const StageMask Control = StageMask.TessControl;
    private const StageMask Evaluation = StageMask.TessEvaluation;
    private const StageMask Geometry = StageMask.Geometry;
    private const StageMask Fragment = StageMask.Fragment;
    private const Storage In = Storage.Input;
    private const Storage Out = Storage.Output;

    private static readonly GlslType Vec2 = GlslType.Vector(ScalarKind.Float, 2);

    private static readonly VariableRow[] Rows =
    [
        new("gl_DepthRange", DepthRange, DepthRangeType, In, StageMask.All, Precision.None),
        new("gl_Position", Position, GlslType.Vec4, Out, Vertex | Evaluation | Geometry) { IsAlwaysDeclared = true },
        OfPointSize(Vertex, Dialect.None),
        OfPointSize(Evaluation, Dialect.TessellationPointSize),
        OfPointSize(Geometry, Dialect.GeometryPointSize),
        new("gl_VertexID", VertexId, GlslType.Int, In, Vertex) { FirstVersion = 300 },
        new("gl_InstanceID", InstanceId, GlslType.Int, In, Vertex) { FirstVersion = 300 },

        new("gl_PatchVerticesIn", PatchVertices, GlslType.Int, In, Control | Evaluation),
        new("gl_PrimitiveID", PrimitiveId, GlslType.Int, In, Control | Evaluation),
        new("gl_InvocationID", InvocationId, GlslType.Int, In, Control | Geometry),
        new("gl_TessCoord", TessCoord, GlslType.Vector(ScalarKind.Float, 3), In, Evaluation),
        OfPatch("gl_TessLevelOuter", TessLevelOuter, GlslType.Float, 4),
        OfPatch("gl_TessLevelInner", TessLevelInner, GlslType.Float, 2),
        OfPatch("gl_TessLevelOuter", TessLevelOuter, GlslType.Float, 4) with { Storage = In, Stages = Evaluation },
        OfPatch("gl_TessLevelInner", TessLevelInner, GlslType.Float, 2) with { Storage = In, Stages = Evaluation },
        OfPatch("gl_BoundingBox", BoundingBox, GlslType.Vec4, 2) with { FirstVersion = 320 },
        OfPatch("gl_BoundingBoxOES", BoundingBox, GlslType.Vec4, 2) with { Dialect = Dialect.BoundingBox },
        OfPatch("gl_BoundingBoxEXT", BoundingBox, GlslType.Vec4, 2) with { Dialect = Dialect.BoundingBox },

        new("gl_PrimitiveIDIn", PrimitiveId, GlslType.Int, In, Geometry),
        new("gl_PrimitiveID", PrimitiveId, GlslType.Int, Out, Geometry),
        new("gl_Layer", Layer, GlslType.Int, Out, Geometry),

        new("gl_FragCoord", FragCoord, GlslType.Vec4, In, Fragment),
        new("gl_FrontFacing", FrontFacing, GlslType.Bool, In, Fragment, Precision.None),
        new("gl_PointCoord", PointCoord, Vec2, In, Fragment, Precision.Medium),
        new("gl_HelperInvocation", HelperInvocation, GlslType.Bool, In, Fragment, Precision.None)
        {
            FirstVersion = 310,
        },
        new("gl_PrimitiveID", PrimitiveId, GlslType.Int, In, Fragment) { Dialect = Dialect.Geometry },
        new("gl_Layer", Layer, GlslType.Int, In, Fragment) { Dialect = Dialect.Geometry },
        OfSamples("gl_SampleID", SampleId, GlslType.Int, Precision.Low),
        OfSamples("gl_SamplePosition", SamplePosition, Vec2, Precision.Medium),
        OfSamples("gl_NumSamples", SampleCount, GlslType.Int, Precision.Low),
        OfSampleMask("gl_SampleMaskIn", In),
        OfSampleMask("gl_SampleMask", Out),
        new("gl_FragDepth", FragDepth, GlslType.Float, Out, Fragment) { FirstVersion = 300 },
        new("gl_FragDepthEXT", FragDepth, GlslType.Float, Out, Fragment)
        {
            LastVersion = 100,
            Dialect = Dialect.FragDepth,
        },
        new("gl_FragColor", FragColor, GlslType.Vec4, Out, Fragment, Precision.Medium) { LastVersion = 100 },
        new("gl_FragData", FragData, GlslType.Vec4, Out, Fragment, Precision.Medium)
        {
            LastVersion = 100,
            ArrayLength = limits => limits.MaxDrawBuffers,
            IsSizedByUse = true,
        },
        new("gl_LastFragData", LastFragData, GlslType.Vec4, In, Fragment)
        {
            LastVersion = 100,
            Dialect = Dialect.FramebufferFetch,
            ArrayLength = limits => limits.MaxDrawBuffers,
            IsSizedByUse = true,
        },
        OfSecondColor("gl_SecondaryFragColorEXT", SecondFragColor),
        OfSecondColor("gl_SecondaryFragDataEXT", SecondFragData) with { ArrayLength = _ => 1 },
        .. OfDistances("gl_ClipDistance", ClipDistance),
        .. OfDistances("gl_CullDistance", CullDistance),
        new("gl_ViewID_OVR", ViewId, GlslType.Uint, In, StageMask.Graphics, Precision.Medium)
        {
            Dialect = Dialect.Multiview,
        },

        OfCompute("gl_NumWorkGroups", NumWorkGroups),
        OfCompute("gl_WorkGroupID", WorkGroupId),
        OfCompute("gl_LocalInvocationID", LocalInvocationId),
        OfCompute("gl_GlobalInvocationID", GlobalInvocationId),
        OfCompute("gl_LocalInvocationIndex", LocalInvocationIndex, rows: 1),
    ];

    private static readonly VariableRow[][] ByStage =
        Array.ConvertAll(StageTraits.Rows, stage => Array.FindAll(Rows, row => row.Stages.HasFlag(stage.Stage.Mask())));

    public int FirstVersion { get; init; }

    public int LastVersion { get; init; } = int.MaxValue;

    public Dialect Dialect { get; init; }

    /// <summary>If it is an array of its type, how long.</summary>
    public Func<CompilerLimits, int>? ArrayLength { get; init; }

    public bool IsPerPatch { get; init; }

    public bool IsSizedByUse { get; init; }

    /// <summary>Whether it exists even in a shader that never names it, so that it can be captured.</summary>
    public bool IsAlwaysDeclared { get; init; }

    public static ReadOnlySpan<VariableRow> Of(ShaderStage stage) => ByStage[(int)stage];

    public static VariableRow? Find(string name, ShaderStage stage, int version) => Array.Find(
        ByStage[(int)stage], row => row.Name == name && version >= row.FirstVersion && version <= row.LastVersion);

    private static VariableRow OfPointSize(StageMask stage, Dialect dialect) =>
        new("gl_PointSize", PointSize, GlslType.Float, Out, stage) { IsAlwaysDeclared = true, Dialect = dialect };

    private static VariableRow OfSecondColor(string name, BuiltInVariable builtIn) =>
        new(name, builtIn, GlslType.Vec4, Out, Fragment, Precision.Medium)
        {
            LastVersion = 100,
            Dialect = Dialect.SecondColor,
        };

    private static VariableRow[] OfDistances(string name, BuiltInVariable builtIn)
    {
        var input = new VariableRow(name, builtIn, GlslType.Float, In, Fragment)
        {
            Dialect = Dialect.ClipDistances,
            ArrayLength = limits => limits.MaxDistances,
            IsSizedByUse = true,
        };
        return [input, input with { Storage = Out, Stages = Vertex | Evaluation | Geometry, IsAlwaysDeclared = true }];
    }

    private static VariableRow OfPatch(string name, BuiltInVariable builtIn, GlslType element, int length) =>
        new(name, builtIn, element, Out, Control) { IsPerPatch = true, ArrayLength = _ => length };

    private static VariableRow OfSamples(string name, BuiltInVariable builtIn, GlslType type, Precision precision) =>
        new(name, builtIn, type, In, Fragment, precision) { Dialect = Dialect.SampleVariables, FirstVersion = 300 };

    private static VariableRow OfSampleMask(string name, Storage storage) =>
        OfSamples(name, SampleMask, GlslType.Int, Precision.High) with
        {
            Storage = storage,
            ArrayLength = limits => (limits.MaxSamples + 31) / 32,
        };

    private static VariableRow OfCompute(string name, BuiltInVariable builtIn, int rows = 3) =>
        new(name, builtIn, GlslType.Vector(ScalarKind.Uint, rows), In, StageMask.Compute);
}
