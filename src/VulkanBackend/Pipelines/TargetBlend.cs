using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>A <see cref="BlendState"/> as it applies to each of a set of targets under one program.</summary>
/// <param name="WriteMasks">The channels that are written.</param>
/// <param name="Function">Zero for a target that does not blend, so that it then makes no new pipeline.</param>
/// <param name="Enabled">One bit for each target.</param>
/// <param name="Count">The number of colour targets.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct TargetBlend(PerTarget WriteMasks, BlendFunction Function, byte Enabled, byte Count)
{
    public static TargetBlend Of(in BlendState state, RenderTargets targets, GpuProgram program)
    {
        byte enabled = (byte)(state.Enabled & targets.Blendable);
        return new TargetBlend(
            state.WriteMasks & new PerTarget(targets.WritableChannels & program.WrittenChannels),
            state.Function.Within(PerTarget.MaskOf(enabled)), enabled, (byte)targets.Colors.Length);
    }

    public PipelineColorBlendAttachmentState For(int target) => new(
        (Enabled >> target & 1) != 0,
        Factor(Function.SourceColor, target, 0), Factor(Function.DestinationColor, target, 1),
        (BlendOp)Function.Color[target],
        Factor(Function.SourceAlpha, target, 2), Factor(Function.DestinationAlpha, target, 3),
        (BlendOp)Function.Alpha[target], (ColorComponentFlags)WriteMasks[target]);

    private BlendFactor Factor(PerTarget weights, int target, int place) => (BlendWeight)weights[target] switch
    {
        var weight when (Function.Second[target] >> place & 1) == 0 => (BlendFactor)weight,
        BlendWeight.SourceColor => BlendFactor.Src1Color,
        BlendWeight.OneMinusSourceColor => BlendFactor.OneMinusSrc1Color,
        BlendWeight.SourceAlpha => BlendFactor.Src1Alpha,
        _ => BlendFactor.OneMinusSrc1Alpha,
    };
}
