using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Which stages can run together (ES 3.2 section 11.1.3.11).</summary>
internal static class StageRules
{
    /// <summary>Those that come before the rasterizer.</summary>
    public const StageMask VertexStages = StageMask.Graphics & ~StageMask.Fragment;

    private const StageMask Tessellation = StageMask.TessControl | StageMask.TessEvaluation;

    /// <summary>Why a draw cannot have these stages, or null.</summary>
    public static string? FindFault(StageMask stages) => (stages & Tessellation) switch
    {
        _ when (stages & VertexStages) != 0 && !stages.HasFlag(StageMask.Vertex) =>
            "a geometry or tessellation shader is in use without a vertex shader",
        StageMask.TessControl => "a tessellation control shader is in use without an evaluation shader",
        StageMask.TessEvaluation => "a tessellation evaluation shader is in use without a control shader",
        _ => null,
    };

    /// <summary>Whether they need no other program's stages to draw or dispatch.</summary>
    public static bool AreWhole(StageMask stages) =>
        stages == StageMask.Compute || (stages.HasFlag(StageMask.Required) && FindFault(stages) is null);
}
