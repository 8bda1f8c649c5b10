namespace GlesOnVk.VulkanBackend;

internal enum MemoryKind
{
    /// <summary>Fastest for the device, and not mapped.</summary>
    Device,

    /// <summary>Mapped and coherent, and cached where possible, since the CPU also reads it.</summary>
    Host,
}

/// <summary>One vkAllocateMemory. Buffers and images never share one, which settles bufferImageGranularity.</summary>
internal sealed unsafe class MemoryBlock(DeviceMemory handle, byte* mapped, long size, List<MemoryBlock> pool)
{
    public DeviceMemory Handle { get; } = handle;

    public byte* Mapped { get; } = mapped;

    public long Size { get; } = size;

    public List<MemoryBlock> Pool { get; } = pool;

    public RangeAllocator Ranges { get; } = new(size);
}

internal readonly unsafe record struct Allocation(MemoryBlock Block, long Offset, long Size)
{
    public byte* Mapped => Block.Mapped is null ? null : Block.Mapped + Offset;
}

/// <summary>Chooses memory types and block sizes, and suballocates.</summary>
internal sealed unsafe class MemoryAllocator(GpuDevice device) : IDisposable
{
    private const long SmallestBlock = 4 << 20;
    private const long LargestBlock = 64 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<int, List<MemoryBlock>> _pools = [];

    public Allocation Allocate(in MemoryRequirements needs, MemoryKind kind, bool forImage)
    {
        if (TryAllocate(needs, kind, forImage, out Allocation allocation))
        {
            return allocation;
        }

        // Memory that only finished work was holding may be enough.
        device.WaitIdle();
        device.BufferPool.Clear();
        device.Graveyard.Collect();
        return TryAllocate(needs, kind, forImage, out allocation)
            ? allocation
            : throw new GpuOutOfMemoryException($"the device has no room for {needs.Size} more bytes");
    }

    public void Free(Allocation allocation)
    {
        lock (_lock)
        {
            MemoryBlock block = allocation.Block;
            block.Ranges.Free(allocation.Offset, allocation.Size);

            // A pool keeps its last block, or one object made and deleted in a loop would allocate every time.
            if (block.Ranges.IsEmpty && (block.Pool.Count > 1 || block.Size > SmallestBlock))
            {
                block.Pool.Remove(block);
                device.Api.FreeMemory(device.Handle, block.Handle, null);
            }
        }
    }

    public void Dispose()
    {
        foreach (List<MemoryBlock> pool in _pools.Values)
        {
            pool.ForEach(block => device.Api.FreeMemory(device.Handle, block.Handle, null));
        }
    }

    private bool TryAllocate(in MemoryRequirements needs, MemoryKind kind, bool forImage, out Allocation allocation)
    {
        const MemoryPropertyFlags Local = MemoryPropertyFlags.DeviceLocalBit;
        const MemoryPropertyFlags Cached = MemoryPropertyFlags.HostCachedBit;
        const MemoryPropertyFlags Host = MemoryPropertyFlags.HostVisibleBit | MemoryPropertyFlags.HostCoherentBit;
        ReadOnlySpan<MemoryPropertyFlags> preferences = kind == MemoryKind.Device
            ? [Local, 0]
            : [Host | Cached | Local, Host | Cached, Host];
        PhysicalDeviceMemoryProperties memory = device.Facts.Memory;
        uint untried = needs.MemoryTypeBits;
        lock (_lock)
        {
            foreach (MemoryPropertyFlags wanted in preferences)
            {
                for (int type = 0; type < memory.MemoryTypeCount; type++)
                {
                    if ((untried >> type & 1) == 0 || (memory.MemoryTypes[type].PropertyFlags & wanted) != wanted)
                    {
                        continue;
                    }

                    untried &= ~(1u << type);
                    if (TryAllocateFrom(type, needs, kind, forImage, out allocation))
                    {
                        return true;
                    }
                }
            }
        }

        allocation = default;
        return false;
    }

    private bool TryAllocateFrom(
        int type, in MemoryRequirements needs, MemoryKind kind, bool forImage, out Allocation allocation)
    {
        int poolKey = type << 2 | (int)kind << 1 | (forImage ? 1 : 0);
        if (!_pools.TryGetValue(poolKey, out List<MemoryBlock>? pool))
        {
            _pools[poolKey] = pool = [];
        }

        // Whole multiples of the alignment leave no slivers between objects of one kind.
        long size = Alignment.Up((long)needs.Size, (long)needs.Alignment);
        long poolBytes = 0;
        foreach (MemoryBlock block in pool)
        {
            poolBytes += block.Size;
            if (block.Ranges.TryAllocate(size, (long)needs.Alignment, out long offset))
            {
                allocation = new Allocation(block, offset, size);
                return true;
            }
        }

        // Blocks grow with the pool. An object that would take most of one gets a block of its own.
        long blockSize = Math.Clamp(poolBytes, SmallestBlock, LargestBlock);
        MemoryBlock? added = (size <= blockSize / 2 ? TryAddBlock(pool, type, blockSize, kind) : null)
            ?? TryAddBlock(pool, type, size, kind);
        allocation = added is null ? default : new Allocation(added, 0, size);
        return added is not null && added.Ranges.TryAllocate(size, 1, out _);
    }

    private MemoryBlock? TryAddBlock(List<MemoryBlock> pool, int type, long size, MemoryKind kind)
    {
        PhysicalDeviceMemoryProperties memory = device.Facts.Memory;
        var info = new MemoryAllocateInfo(allocationSize: (ulong)size, memoryTypeIndex: (uint)type);
        DeviceMemory handle;
        if ((ulong)size > memory.MemoryHeaps[(int)memory.MemoryTypes[type].HeapIndex].Size
            || device.Api.AllocateMemory(device.Handle, &info, null, &handle) < 0)
        {
            return null;
        }

        void* mapped = null;
        if (kind == MemoryKind.Host && device.Api.MapMemory(device.Handle, handle, 0, Vk.WholeSize, 0, &mapped) < 0)
        {
            device.Api.FreeMemory(device.Handle, handle, null);
            return null;
        }

        var block = new MemoryBlock(handle, (byte*)mapped, size, pool);
        pool.Add(block);
        return block;
    }
}
