using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>A <see cref="BlendState"/> as it applies to each of a set of targets under one program.</summary>
/// <param name="WriteMasks">Four bits for each target.</param>
/// <param name="Function">Default unless some target blends, so that it then makes no new pipeline.</param>
/// <param name="Enabled">One bit for each target.</param>
/// <param name="Count">The number of colour targets.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct TargetBlend(uint WriteMasks, BlendFunction Function, byte Enabled, byte Count)
{
    public static TargetBlend Of(in BlendState state, RenderTargets targets, GpuProgram program)
    {
        const uint EveryTarget = 0x11111111;
        byte enabled = state.Enabled ? targets.Blendable : (byte)0;
        return new TargetBlend(
            (state.WriteMask * EveryTarget) & targets.WritableChannels & program.WrittenChannels,
            enabled == 0 ? default : state.Function, enabled, (byte)targets.Colors.Length);
    }

    public PipelineColorBlendAttachmentState For(int target) => new(
        (Enabled >> target & 1) != 0,
        (BlendFactor)Function.SourceColor, (BlendFactor)Function.DestinationColor, (BlendOp)Function.Color,
        (BlendFactor)Function.SourceAlpha, (BlendFactor)Function.DestinationAlpha, (BlendOp)Function.Alpha,
        (ColorComponentFlags)(WriteMasks >> (4 * target) & 0xF));
}
