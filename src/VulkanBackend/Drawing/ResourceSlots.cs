using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>What fills the descriptors of a program, and which of them its stream has not been told of.</summary>
internal sealed class ResourceSlots
{
    public readonly BufferSlice[] Buffers = new BufferSlice[GpuProgram.MaxSlots];
    public readonly SampledImage[] Images = new SampledImage[GpuProgram.MaxSlots];
    public readonly ImageView[] StorageImages = new ImageView[GpuProgram.MaxSlots];
    public ulong ChangedBuffers;
    public ulong ChangedImages;
    public ulong ChangedStorageImages;

    public void ChangeAll() => ChangedBuffers = ChangedImages = ChangedStorageImages = ulong.MaxValue;

    /// <summary>Notes that those of a program have been sent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sent(GpuProgram program)
    {
        ChangedBuffers &= ~program.BoundBufferMask;
        ChangedImages &= ~program.ImageMask;
        ChangedStorageImages &= ~program.StorageImageMask;
    }
}
