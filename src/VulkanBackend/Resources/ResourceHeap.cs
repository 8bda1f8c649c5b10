using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>Where a device's buffers and images get their memory, and where they go when they are given up.</summary>
internal sealed class ResourceHeap : IDisposable
{
    private readonly Action _waitIdle;

    public ResourceHeap(VulkanDevice device, Action waitIdle)
    {
        _waitIdle = waitIdle;
        Device = device;
        Memory = new MemoryAllocator(device);
        Buffers = new BufferPool(this);
    }

    public VulkanDevice Device { get; }

    public MemoryAllocator Memory { get; }

    public BufferPool Buffers { get; }

    public Graveyard Graveyard { get; } = new();

    /// <summary>Without <paramref name="mayWait"/>, it does not try what the device's idling would free.</summary>
    public Allocation Allocate(in MemoryRequirements needs, MemoryKind kind, bool forImage, bool mayWait = true)
    {
        Allocation? allocation = Memory.TryAllocate(needs, kind, forImage);
        if (allocation is null && mayWait)
        {
            _waitIdle();
            Buffers.Clear();
            Graveyard.Collect();
            allocation = Memory.TryAllocate(needs, kind, forImage);
        }

        return allocation ?? throw new GpuOutOfMemoryException($"the device has no room for {needs.Size} more bytes");
    }

    /// <summary>Called at each flush, to free what has not been wanted for a while.</summary>
    public void Trim()
    {
        Graveyard.Collect();
        Buffers.Trim();
        Memory.Trim();
    }

    public void Dispose()
    {
        Buffers.Clear();
        Graveyard.Clear();
        Memory.Dispose();
    }
}
