using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Spirv.ExecutionMode;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Declares what a stage's layout qualifiers say, as execution modes.</summary>
internal static class StageModes
{
    // Each is in the order of the enumeration that it stands for.
    private static readonly ExecutionMode[] Inputs =
        [InputPoints, InputLines, Triangles, InputLinesAdjacency, InputTrianglesAdjacency];

    private static readonly ExecutionMode[] Outputs = [OutputPoints, OutputLineStrip, OutputTriangleStrip];
    private static readonly ExecutionMode[] Domains = [Triangles, Quads, Isolines];
    private static readonly ExecutionMode[] Spacings = [SpacingEqual, SpacingFractionalEven, SpacingFractionalOdd];

    public static ExecutionModel Declare(SpirvModule module, ShaderModule shader, ProgramLayout layout)
    {
        switch (shader.Stage)
        {
            case ShaderStage.Vertex:
                return ExecutionModel.Vertex;
            case ShaderStage.TessControl:
                module.Require(Capability.Tessellation);
                module.AddMode(OutputVertices, (uint)shader.Primitives.OutputVertices!.Value);
                return ExecutionModel.TessellationControl;
            case ShaderStage.TessEvaluation:
                Declare(module, layout.Tessellation!);
                return ExecutionModel.TessellationEvaluation;
            case ShaderStage.Geometry:
                Declare(module, layout.Geometry!);
                return ExecutionModel.Geometry;
            case ShaderStage.Fragment:
                module.AddMode(OriginUpperLeft);
                if (shader.HasEarlyFragmentTests)
                {
                    module.AddMode(EarlyFragmentTests);
                }

                return ExecutionModel.Fragment;
            default:
                GridSize size = shader.WorkGroupSize!.Value;
                module.AddMode(LocalSize, (uint)size.X, (uint)size.Y, (uint)size.Z);
                return ExecutionModel.GLCompute;
        }
    }

    private static void Declare(SpirvModule module, TessellationLayout layout)
    {
        module.Require(Capability.Tessellation);
        module.AddMode(Domains[(int)layout.Domain]);
        module.AddMode(Spacings[(int)layout.Spacing]);

        // Vulkan's domain has its origin at the top, and GL's at the bottom.
        module.AddMode(layout.IsClockwise ? VertexOrderCcw : VertexOrderCw);
        if (layout.IsPointMode)
        {
            module.AddMode(PointMode);
        }
    }

    private static void Declare(SpirvModule module, GeometryLayout layout)
    {
        module.Require(Capability.Geometry);
        module.AddMode(Inputs[(int)layout.Input]);
        module.AddMode(Outputs[(int)layout.Output]);
        module.AddMode(Invocations, (uint)layout.Invocations);
        module.AddMode(OutputVertices, (uint)Math.Max(layout.MaxVertices, 1));
    }
}
