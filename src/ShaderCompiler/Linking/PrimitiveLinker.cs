using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>
/// Checks that the geometry and tessellation stages say what they take and give (ES 3.2 section 7.3).
/// </summary>
internal static class PrimitiveLinker
{
    public static bool Link(Linkage link)
    {
        ProgramLayout layout = link.Layout;
        foreach (ShaderModule shader in link.Stages)
        {
            PrimitiveLayout own = shader.Primitives;
            if (FindMissing(shader.Stage, own) is { } example)
            {
                link.Log.Error($"the {shader.Stage.Name()} shader needs a declaration like '{example}'");
            }
            else if (shader.Stage == ShaderStage.TessEvaluation)
            {
                layout.Tessellation = new TessellationLayout(
                    own.Domain!.Value, own.Spacing ?? TessellationSpacing.Equal, own.IsClockwise ?? false,
                    own.IsPointMode);
            }
            else if (shader.Stage == ShaderStage.Geometry)
            {
                layout.Geometry = new GeometryLayout(
                    own.Input!.Value, own.Output!.Value, own.OutputVertices!.Value, own.Invocations ?? 1);
                link.Log.Require(own.Streams <= 1 || own.Output == PrimitiveKind.Points ? null
                    : "the geometry shader uses a stream other than 0, so its output must be 'points'");
            }
        }

        link.Log.Require(link.Vertex?.Primitives.Views is null or 1 || link.LastVertexStage == link.Vertex ? null
            : "a program with several views cannot have geometry or tessellation shaders");
        layout.LastVertexStage = link.LastVertexStage?.Stage;
        layout.NeedsPointSize =
            layout.Geometry is { } geometry ? CanSize(link, geometry.Output, Dialect.GeometryPointSize)
            : layout.Tessellation is not { } patches || CanSize(link, patches.Output, Dialect.TessellationPointSize);
        return !link.Log.HasErrors;
    }

    private static bool CanSize(Linkage link, PrimitiveKind output, Dialect dialect) =>
        output == PrimitiveKind.Points && Extension.IsOffered(dialect, link.Limits);

    private static string? FindMissing(ShaderStage stage, PrimitiveLayout layout) => (stage, layout) switch
    {
        (ShaderStage.TessControl, { OutputVertices: null }) => "layout(vertices = 3) out;",
        (ShaderStage.TessEvaluation, { Domain: null }) => "layout(triangles) in;",
        (ShaderStage.Geometry, { Input: null }) => "layout(triangles) in;",
        (ShaderStage.Geometry, { Output: null }) => "layout(triangle_strip) out;",
        (ShaderStage.Geometry, { OutputVertices: null }) => "layout(max_vertices = 3) out;",
        _ => null,
    };
}
