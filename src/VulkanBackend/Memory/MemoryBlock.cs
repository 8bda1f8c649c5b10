using GlesOnVk.VulkanBackend.Basics;

namespace GlesOnVk.VulkanBackend.Memory;

/// <summary>One vkAllocateMemory.</summary>
internal sealed unsafe class MemoryBlock(DeviceMemory handle, byte* mapped, long size, BlockPool pool)
{
    public DeviceMemory Handle { get; } = handle;

    public byte* Mapped { get; } = mapped;

    public long Size { get; } = size;

    public BlockPool Pool { get; } = pool;

    public RangeAllocator Ranges { get; } = new(size);
}

internal readonly unsafe record struct Allocation(MemoryBlock Block, long Offset, long Size)
{
    public byte* Mapped => Block.Mapped is null ? null : Block.Mapped + Offset;

    public MemoryTypeInfo Type => Block.Pool.Type;
}

/// <summary>Blocks in use, of one type. Buffers and images have pools apart, for bufferImageGranularity.</summary>
internal sealed class BlockPool(MemoryTypeInfo type, bool isMapped)
{
    private const long SmallestBlock = 1 << 20;
    private const long LargestBlock = 64 << 20;

    public MemoryTypeInfo Type { get; } = type;

    public bool IsMapped { get; } = isMapped;

    public List<MemoryBlock> Blocks { get; } = [];

    /// <summary>
    /// Blocks grow with the pool, by a quarter, since some devices commit a whole block at once. An object that
    /// would take most of one gets a block of its own.
    /// </summary>
    public long BlockSizeFor(long size)
    {
        long poolBytes = 0;
        foreach (MemoryBlock block in Blocks)
        {
            poolBytes += block.Size;
        }

        long usual = Math.Clamp(Alignment.Down(poolBytes / 4, SmallestBlock), SmallestBlock, LargestBlock);
        usual = Math.Min(usual, Type.LargestBlock);
        return size <= usual / 2 ? usual : size;
    }
}
