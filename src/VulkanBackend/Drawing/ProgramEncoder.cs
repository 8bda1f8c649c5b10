using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>What draws and dispatches have in common: a program's buffers and images, set by slot.</summary>
public abstract class ProgramEncoder
{
    private protected ProgramEncoder()
    {
    }

    [Flags]
    private protected enum Changes
    {
        None = 0,
        Pass = 1 << 0,
        State = 1 << 1,
        Resources = 1 << 2,
        Capture = 1 << 3,
        Queries = 1 << 4,
        Assembly = 1 << 5,
        All = (1 << 6) - 1,
    }

    /// <summary>Whether nothing has ended, cleared or replaced the pass of the last draw.</summary>
    public bool ContinuesPass => !Changed.HasFlag(Changes.Pass);

    private protected Changes Changed { get; set; } = Changes.All;

    private protected ResourceSlots Slots { get; } = new();

    /// <summary>The slot is an index into <see cref="ProgramDescription.Buffers"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetBuffer(int slot, in BufferSlice slice)
    {
        Slots.Buffers[slot] = slice;
        Slots.ChangedBuffers |= 1ul << slot;
        Changed |= Changes.Resources;
    }

    /// <summary>The slot is an index into <see cref="ProgramDescription.Images"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetImage(int slot, in SampledImage image)
    {
        Slots.Images[slot] = image;
        Slots.ChangedImages |= 1ul << slot;
        Changed |= Changes.Resources;
    }

    /// <summary>The slot is an index into <see cref="ProgramDescription.StorageImages"/>.</summary>
    public void SetStorageImage(int slot, ImageView view)
    {
        Slots.StorageImages[slot] = view;
        Slots.ChangedStorageImages |= 1ul << slot;
        Changed |= Changes.Resources;
    }

    /// <summary>The binding is that of one of <see cref="ProgramDescription.TexelBuffers"/>.</summary>
    public void SetTexelBuffer(int binding, TexelView view)
    {
        Slots.TexelBuffers[binding] = view;
        Changed |= Changes.Resources;
    }

    /// <summary>A byte for each binding point of atomic counters: the words that precede them in their slice.</summary>
    public abstract void SetCounterOffsets(ulong offsets);
}
