using System.Runtime.CompilerServices;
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TargetBlend Of(in BlendState state, RenderTargets targets, GpuProgram program)
    {
        byte enabled = (byte)(state.Enabled & targets.Blendable);
        return new TargetBlend(
            state.WriteMasks & new PerTarget(targets.WritableChannels & program.WrittenChannels),
            state.Function.Within(PerTarget.MaskOf(enabled)), enabled, (byte)targets.Colors.Length);
    }

    public PipelineColorBlendAttachmentState For(int target)
    {
        GetEquation(target, out ColorBlendEquationEXT equation);
        return new(
            (Enabled >> target & 1) != 0,
            equation.SrcColorBlendFactor, equation.DstColorBlendFactor, equation.ColorBlendOp,
            equation.SrcAlphaBlendFactor, equation.DstAlphaBlendFactor, equation.AlphaBlendOp,
            (ColorComponentFlags)WriteMasks[target]);
    }

    public void GetEquation(int target, out ColorBlendEquationEXT equation)
    {
        equation.SrcColorBlendFactor = Factor(Function.SourceColor, target, 0);
        equation.DstColorBlendFactor = Factor(Function.DestinationColor, target, 1);
        equation.SrcAlphaBlendFactor = Factor(Function.SourceAlpha, target, 2);
        equation.DstAlphaBlendFactor = Factor(Function.DestinationAlpha, target, 3);
        equation.ColorBlendOp = (BlendOp)Function.Color[target];
        equation.AlphaBlendOp = (BlendOp)Function.Alpha[target];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BlendFactor Factor(PerTarget weights, int target, int place) => (BlendWeight)weights[target] switch
    {
        var weight when (Function.Second[target] >> place & 1) == 0 => (BlendFactor)weight,
        BlendWeight.SourceColor => BlendFactor.Src1Color,
        BlendWeight.OneMinusSourceColor => BlendFactor.OneMinusSrc1Color,
        BlendWeight.SourceAlpha => BlendFactor.Src1Alpha,
        _ => BlendFactor.OneMinusSrc1Alpha,
    };
}
