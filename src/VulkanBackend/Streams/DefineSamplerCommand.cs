using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Streams;

/// <summary>Says what a sampler with a border's number stands for, in the rest of the batch.</summary>
internal record struct DefineSamplerCommand(GpuSampler Numbered, BorderedSampler Sampler) : ICommand
{
    /// <summary>The most in one batch, which is more than one command can use.</summary>
    public const int MostInBatch = 256;

    public static Opcode Op => Opcode.DefineSampler;
}

internal readonly record struct BorderedSampler(GpuSampler Sampler, CustomBorder Border);
