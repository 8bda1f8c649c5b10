using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>What fills the descriptors of a program, and which of them its stream has not been told of.</summary>
internal sealed class ResourceSlots
{
    public readonly BufferSlice[] Buffers = new BufferSlice[DescriptorLayout.MaxSlots];
    public readonly SampledImage[] Images = new SampledImage[DescriptorLayout.MaxSlots];
    public readonly ImageView[] StorageImages = new ImageView[DescriptorLayout.MaskedSlots];
    public readonly TexelView[] TexelBuffers = new TexelView[DescriptorLayout.MaxSlots];

    // A slot beyond a mask sets the bit of another, which at worst is sent once more.
    public ulong ChangedBuffers;
    public ulong ChangedImages;
    public ulong ChangedStorageImages;

    public void ChangeAll() => ChangedBuffers = ChangedImages = ChangedStorageImages = ulong.MaxValue;

    /// <summary>Notes that those of a program have been sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sent(GpuProgram program)
    {
        ChangedBuffers &= ~program.Descriptors.BoundBufferMask;
        ChangedImages &= ~program.Descriptors.ImageMask;
        ChangedStorageImages &= ~program.Descriptors.StorageImageMask;
    }
}
