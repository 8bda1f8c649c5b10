using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>Lets a fragment shader read its own targets, with <see cref="Feature.OrderedReads"/>.</summary>
internal static class TargetInputs
{
    private static readonly GpuSampler Unused = new(default(SamplerDescription));

    /// <summary>A bit for each target that a program fetches from, and that has its kind of number.</summary>
    public static byte Fetched(LinkedProgram linked, RenderTargets targets)
    {
        int mask = 0;
        for (int i = 0; i < Math.Min(linked.Fetched.Length, targets.Colors.Length); i++)
        {
            mask |= (linked.Fetched[i], targets.Colors[i]?.Image.Format.Info().Kind)
                is (ScalarKind.Float, NumberKind.Float) or (ScalarKind.Int, NumberKind.Int)
                or (ScalarKind.Uint, NumberKind.Uint) ? 1 << i : 0;
        }

        return (byte)mask;
    }

    public static void Bind(DrawEncoder draws, LinkedProgram linked, RenderTargets targets, byte mask)
    {
        foreach (int target in new SetBits(mask))
        {
            draws.SetImage(linked.FirstTargetBinding + target, new SampledImage(targets.Colors[target]!, Unused));
        }
    }
}
