namespace GlesOnVk.VulkanBackend.Devices;

/// <summary>The components that a stage takes and gives for each vertex, with the built-in ones.</summary>
public readonly record struct StageInterface(int Inputs, int Outputs);

/// <summary>The limits of tessellation and geometry shaders. They mean nothing on a device without the stage.</summary>
public sealed class PrimitiveLimits
{
    internal PrimitiveLimits(in PhysicalDeviceLimits limits)
    {
        TessControl = new(
            Clamp(limits.MaxTessellationControlPerVertexInputComponents),
            Clamp(limits.MaxTessellationControlPerVertexOutputComponents));
        TessEvaluation = new(
            Clamp(limits.MaxTessellationEvaluationInputComponents),
            Clamp(limits.MaxTessellationEvaluationOutputComponents));
        Geometry = new(Clamp(limits.MaxGeometryInputComponents), Clamp(limits.MaxGeometryOutputComponents));
        MaxTessLevel = Clamp(limits.MaxTessellationGenerationLevel);
        MaxPatchComponents = Clamp(limits.MaxTessellationControlPerPatchOutputComponents);
        MaxTessControlTotalComponents = Clamp(limits.MaxTessellationControlTotalOutputComponents);
        MaxGeometryVertices = Clamp(limits.MaxGeometryOutputVertices);
        MaxGeometryTotalComponents = Clamp(limits.MaxGeometryTotalOutputComponents);
        MaxGeometryInvocations = Clamp(limits.MaxGeometryShaderInvocations);
    }

    public StageInterface TessControl { get; }

    public StageInterface TessEvaluation { get; }

    public StageInterface Geometry { get; }

    public int MaxTessLevel { get; }

    public int MaxPatchComponents { get; }

    public int MaxTessControlTotalComponents { get; }

    public int MaxGeometryVertices { get; }

    public int MaxGeometryTotalComponents { get; }

    public int MaxGeometryInvocations { get; }

    private static int Clamp(uint limit) => int.CreateSaturating(limit);
}
