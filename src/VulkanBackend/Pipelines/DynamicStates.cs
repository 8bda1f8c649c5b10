using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>The state that is set by commands, and so is no part of a pipeline.</summary>
internal static class DynamicStates
{
    private const int BlendStates = 3;

    private static ReadOnlySpan<DynamicState> States =>
    [
        DynamicState.VertexInputBindingStride,
        DynamicState.Viewport, DynamicState.Scissor, DynamicState.PrimitiveTopology,
        DynamicState.PrimitiveRestartEnable, DynamicState.CullMode,
        DynamicState.FrontFace, DynamicState.RasterizerDiscardEnable, DynamicState.LineWidth,
        DynamicState.DepthBiasEnable, DynamicState.DepthBias, DynamicState.DepthTestEnable,
        DynamicState.DepthWriteEnable, DynamicState.DepthCompareOp, DynamicState.StencilTestEnable,
        DynamicState.StencilOp, DynamicState.StencilCompareMask, DynamicState.StencilWriteMask,
        DynamicState.StencilReference, DynamicState.BlendConstants,
        DynamicState.ColorBlendEnableExt, DynamicState.ColorBlendEquationExt, DynamicState.ColorWriteMaskExt,
    ];

    /// <summary>
    /// The state that a program's pipelines leave dynamic. Dynamic state has to be set before a draw, and strides
    /// cannot be set without a vertex buffer.
    /// </summary>
    public static ReadOnlySpan<DynamicState> Of(GpuProgram program) =>
        States[(program.AttributeMask == 0 ? 1 : 0)..^(program.Device.Has(Feature.DynamicBlend) ? 0 : BlendStates)];
}
