using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Memory;

/// <summary>Suballocates from blocks, of the best memory type that has room.</summary>
internal sealed unsafe class MemoryAllocator : IDisposable
{
    private readonly VulkanDevice _device;
    private readonly MemoryTypes _types;
    private readonly SpareBlocks _spares;
    private readonly long _atomSize;
    private readonly Lock _lock = new();
    private readonly Dictionary<int, BlockPool> _pools = [];
    private readonly long[] _heapBytes = new long[Vk.MaxMemoryHeaps];

    public MemoryAllocator(VulkanDevice device)
    {
        _device = device;
        _types = new MemoryTypes(device.Facts.Memory);
        _spares = new SpareBlocks(FreeBlock);
        _atomSize = (long)device.Facts.Limits.NonCoherentAtomSize;
    }

    public Allocation? TryAllocate(in MemoryRequirements needs, MemoryKind kind, bool forImage)
    {
        lock (_lock)
        {
            foreach (MemoryTypeInfo type in _types.For(kind))
            {
                if ((needs.MemoryTypeBits >> type.Index & 1) != 0
                    && TryAllocate(needs, PoolOf(type, kind != MemoryKind.Device, forImage)) is { } allocation)
                {
                    return allocation;
                }
            }

            return null;
        }
    }

    public void Free(Allocation allocation)
    {
        lock (_lock)
        {
            MemoryBlock block = allocation.Block;
            block.Ranges.Free(allocation.Offset, allocation.Size);
            if (block.Ranges.IsEmpty)
            {
                block.Pool.Blocks.Remove(block);
                _spares.Add(block);
            }
        }
    }

    /// <summary>Called at each flush.</summary>
    public void Trim()
    {
        lock (_lock)
        {
            _spares.Age();
        }
    }

    /// <summary>The whole atoms that hold a range, for a flush or an invalidation.</summary>
    public MappedMemoryRange Atoms(in Allocation allocation, long offset, long size)
    {
        long start = Alignment.Down(offset, _atomSize);
        return new MappedMemoryRange(
            memory: allocation.Block.Handle, offset: (ulong)(allocation.Offset + start),
            size: (ulong)Alignment.Up(offset + size - start, _atomSize));
    }

    public void Dispose()
    {
        _spares.Free();
        foreach (BlockPool pool in _pools.Values)
        {
            pool.Blocks.ForEach(FreeBlock);
        }
    }

    private BlockPool PoolOf(MemoryTypeInfo type, bool isMapped, bool forImage)
    {
        int key = type.Index << 2 | (isMapped ? 2 : 0) | (forImage ? 1 : 0);
        if (!_pools.TryGetValue(key, out BlockPool? pool))
        {
            _pools[key] = pool = new BlockPool(type, isMapped);
        }

        return pool;
    }

    private Allocation? TryAllocate(in MemoryRequirements needs, BlockPool pool)
    {
        // Without coherence, no two objects may share an atom. Whole multiples leave no slivers between objects.
        long alignment = Math.Max((long)needs.Alignment, pool.IsMapped && !pool.Type.IsCoherent ? _atomSize : 1);
        long size = Alignment.Up((long)needs.Size, alignment);
        foreach (MemoryBlock block in pool.Blocks)
        {
            if (block.Ranges.TryAllocate(size, alignment, out long offset))
            {
                return new Allocation(block, offset, size);
            }
        }

        if (size > pool.Type.LargestBlock || EmptyBlockFor(pool, size) is not { } added)
        {
            return null;
        }

        pool.Blocks.Add(added);
        added.Ranges.TryAllocate(size, 1, out _);
        return new Allocation(added, 0, size);
    }

    private MemoryBlock? EmptyBlockFor(BlockPool pool, long size)
    {
        // A small object that lives long would keep a much larger block from going back.
        long blockSize = pool.BlockSizeFor(size);
        if (_spares.Take(pool, size, 4 * blockSize) is { } spare)
        {
            return spare;
        }

        // The new block will serve in place of one that is a little too small, as when a window is being enlarged.
        if (_spares.Take(pool, size / 2, size) is { } outgrown)
        {
            FreeBlock(outgrown);
        }

        return TryAllocateBlock(pool, blockSize)
            ?? (_spares.Free(pool.Type.Heap) || size < blockSize ? TryAllocateBlock(pool, size) : null);
    }

    private MemoryBlock? TryAllocateBlock(BlockPool pool, long size)
    {
        var info = new MemoryAllocateInfo(allocationSize: (ulong)size, memoryTypeIndex: (uint)pool.Type.Index);
        DeviceMemory handle;
        if (_heapBytes[pool.Type.Heap] + size > pool.Type.Budget
            || _device.Api.AllocateMemory(_device.Handle, &info, null, &handle) < 0)
        {
            return null;
        }

        void* mapped = null;
        if (pool.IsMapped && _device.Api.MapMemory(_device.Handle, handle, 0, Vk.WholeSize, 0, &mapped) < 0)
        {
            _device.Api.FreeMemory(_device.Handle, handle, null);
            return null;
        }

        _heapBytes[pool.Type.Heap] += size;
        return new MemoryBlock(handle, (byte*)mapped, size, pool);
    }

    private void FreeBlock(MemoryBlock block)
    {
        _heapBytes[block.Pool.Type.Heap] -= block.Size;
        _device.Api.FreeMemory(_device.Handle, block.Handle, null);
    }
}
