using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.BuiltInVariable;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

/// <summary>A built-in variable (GLSL ES 3.10 chapter 7), and where it exists.</summary>
internal sealed record VariableRow(
    BuiltInVariable BuiltIn, GlslType Type, Storage Storage, StageMask Stages, Precision Precision = Precision.High)
{
    public static readonly GlslType DepthRangeType = new("gl_DepthRangeParameters",
    [
        new Field("near", GlslType.Float, Precision.High),
        new Field("far", GlslType.Float, Precision.High),
        new Field("diff", GlslType.Float, Precision.High),
    ]);

    private const StageMask Vertex = StageMask.Vertex;
    private const StageMask Fragment = StageMask.Fragment;

    private static readonly Dictionary<string, VariableRow> Table = new()
    {
        ["gl_DepthRange"] = new(DepthRange, DepthRangeType, Storage.Input, StageMask.All, Precision.None),
        ["gl_Position"] = new(Position, GlslType.Vec4, Storage.Output, Vertex) { IsAlwaysDeclared = true },
        ["gl_PointSize"] = new(PointSize, GlslType.Float, Storage.Output, Vertex) { IsAlwaysDeclared = true },
        ["gl_VertexID"] = new(VertexId, GlslType.Int, Storage.Input, Vertex) { FirstVersion = 300 },
        ["gl_InstanceID"] = new(InstanceId, GlslType.Int, Storage.Input, Vertex) { FirstVersion = 300 },
        ["gl_FragCoord"] = new(FragCoord, GlslType.Vec4, Storage.Input, Fragment),
        ["gl_FrontFacing"] = new(FrontFacing, GlslType.Bool, Storage.Input, Fragment, Precision.None),
        ["gl_PointCoord"] =
            new(PointCoord, GlslType.Vector(ScalarKind.Float, 2), Storage.Input, Fragment, Precision.Medium),
        ["gl_FragDepth"] = new(FragDepth, GlslType.Float, Storage.Output, Fragment) { FirstVersion = 300 },
        ["gl_HelperInvocation"] =
            new(HelperInvocation, GlslType.Bool, Storage.Input, Fragment, Precision.None) { FirstVersion = 310 },
        ["gl_NumWorkGroups"] = OfCompute(NumWorkGroups),
        ["gl_WorkGroupID"] = OfCompute(WorkGroupId),
        ["gl_LocalInvocationID"] = OfCompute(LocalInvocationId),
        ["gl_GlobalInvocationID"] = OfCompute(GlobalInvocationId),
        ["gl_LocalInvocationIndex"] = OfCompute(LocalInvocationIndex, rows: 1),
        ["gl_FragDepthEXT"] = new(FragDepth, GlslType.Float, Storage.Output, Fragment)
        {
            LastVersion = 100,
            Extension = Extension.FragDepth,
        },
        ["gl_FragColor"] =
            new(FragColor, GlslType.Vec4, Storage.Output, Fragment, Precision.Medium) { LastVersion = 100 },
        ["gl_FragData"] = new(FragData, GlslType.Vec4, Storage.Output, Fragment, Precision.Medium)
        {
            LastVersion = 100,
            ArrayLength = limits => limits.MaxDrawBuffers,
        },
    };

    // By stage.
    private static readonly string[][] Essentials = Array.ConvertAll(StageTraits.Rows, stage => Table.Keys
        .Where(name => Table[name].IsAlwaysDeclared && Table[name].Stages.HasFlag(stage.Stage.Mask())).ToArray());

    public int FirstVersion { get; init; }

    public int LastVersion { get; init; } = int.MaxValue;

    public Extension? Extension { get; init; }

    /// <summary>If it is an array of its type, how long.</summary>
    public Func<CompilerLimits, int>? ArrayLength { get; init; }

    /// <summary>Whether it exists even in a shader that never names it, so that it can be captured.</summary>
    public bool IsAlwaysDeclared { get; init; }

    public static VariableRow? Find(string name, ShaderStage stage, int version) =>
        Table.TryGetValue(name, out VariableRow? row) && row.Stages.HasFlag(stage.Mask())
            && version >= row.FirstVersion && version <= row.LastVersion
            ? row
            : null;

    public static string[] AlwaysDeclared(ShaderStage stage) => Essentials[(int)stage];

    private static VariableRow OfCompute(BuiltInVariable builtIn, int rows = 3) =>
        new(builtIn, GlslType.Vector(ScalarKind.Uint, rows), Storage.Input, StageMask.Compute);
}
