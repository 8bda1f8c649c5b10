using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>What glGetProgramiv tells of one stage's layout qualifiers (ES 3.2 section 7.12).</summary>
internal sealed record StageProperty(GLenum Name, ShaderStage Stage, Func<LinkedProgram, StateValue> Read)
{
    private static readonly StageProperty[] Rows =
    [
        new(GL_GEOMETRY_VERTICES_OUT, ShaderStage.Geometry, linked => linked.Geometry!.MaxVertices),
        new(GL_GEOMETRY_INPUT_TYPE, ShaderStage.Geometry, linked => InputTypes[(int)linked.Geometry!.Input]),
        new(GL_GEOMETRY_OUTPUT_TYPE, ShaderStage.Geometry, linked => OutputTypes[(int)linked.Geometry!.Output]),
        new(GL_GEOMETRY_SHADER_INVOCATIONS, ShaderStage.Geometry, linked => linked.Geometry!.Invocations),
        new(GL_TESS_CONTROL_OUTPUT_VERTICES, ShaderStage.TessControl, linked => linked.OutputPatchVertices),
        new(GL_TESS_GEN_MODE, ShaderStage.TessEvaluation, linked => Domains[(int)linked.Tessellation!.Domain]),
        new(GL_TESS_GEN_SPACING, ShaderStage.TessEvaluation, linked => Spacings[(int)linked.Tessellation!.Spacing]),
        new(GL_TESS_GEN_VERTEX_ORDER, ShaderStage.TessEvaluation,
            linked => linked.Tessellation!.IsClockwise ? GL_CW : GL_CCW),
        new(GL_TESS_GEN_POINT_MODE, ShaderStage.TessEvaluation, linked => linked.Tessellation!.IsPointMode),
        new(GL_COMPUTE_WORK_GROUP_SIZE, ShaderStage.Compute,
            linked => StateValue.Integers(linked.WorkGroupSize.X, linked.WorkGroupSize.Y, linked.WorkGroupSize.Z)),
    ];

    // In the orders of the compiler's enums.
    private static ReadOnlySpan<GLenum> InputTypes =>
        [GL_POINTS, GL_LINES, GL_TRIANGLES, GL_LINES_ADJACENCY, GL_TRIANGLES_ADJACENCY];

    private static ReadOnlySpan<GLenum> OutputTypes => [GL_POINTS, GL_LINE_STRIP, GL_TRIANGLE_STRIP];

    private static ReadOnlySpan<GLenum> Domains => [GL_TRIANGLES, GL_QUADS, GL_ISOLINES];

    private static ReadOnlySpan<GLenum> Spacings => [GL_EQUAL, GL_FRACTIONAL_EVEN, GL_FRACTIONAL_ODD];

    public static StageProperty? Find(GLenum name, StageMask offered) =>
        Array.Find(Rows, row => row.Name == name && offered.HasFlag(row.Stage.Mask()));
}
