namespace GlesOnVk.VulkanBackend.Memory;

/// <summary>Keeps empty blocks for a while, so that what is made and deleted in each frame allocates once.</summary>
/// <param name="free">Gives a block back to the driver.</param>
internal sealed class SpareBlocks(Action<MemoryBlock> free)
{
    private const long MostBytes = 256 << 20;

    // Both have to pass, since a frame can be slow and can hold many flushes.
    private const long KeptMilliseconds = 1000;
    private const long KeptFlushes = 16;

    // The oldest first.
    private readonly List<Spare> _spares = [];
    private long _bytes;
    private long _flushes;

    public void Add(MemoryBlock block)
    {
        if (block.Size > MostBytes)
        {
            free(block);
            return;
        }

        _spares.Add(new Spare(block, Environment.TickCount64, _flushes));
        _bytes += block.Size;
        while (_bytes > MostBytes)
        {
            free(RemoveAt(0));
        }
    }

    /// <summary>The pool's smallest spare block whose size lies in a range.</summary>
    public MemoryBlock? Take(BlockPool pool, long least, long most)
    {
        int best = -1;
        for (int i = 0; i < _spares.Count; i++)
        {
            MemoryBlock block = _spares[i].Block;
            if (block.Pool == pool && block.Size >= least && block.Size <= most)
            {
                (best, most) = (i, block.Size);
            }
        }

        return best < 0 ? null : RemoveAt(best);
    }

    /// <summary>Counts a flush, and frees the blocks that have not been wanted for long.</summary>
    public void Age()
    {
        _flushes++;
        while (_spares.Count > 0 && _flushes - _spares[0].Flush > KeptFlushes
            && Environment.TickCount64 - _spares[0].Time > KeptMilliseconds)
        {
            free(RemoveAt(0));
        }
    }

    /// <summary>Frees those of one heap, or all. False when there were none.</summary>
    public bool Free(int? heap = null)
    {
        int count = _spares.Count;
        for (int i = count - 1; i >= 0; i--)
        {
            if (heap is null || _spares[i].Block.Pool.Type.Heap == heap)
            {
                free(RemoveAt(i));
            }
        }

        return _spares.Count < count;
    }

    private MemoryBlock RemoveAt(int index)
    {
        MemoryBlock block = _spares[index].Block;
        _spares.RemoveAt(index);
        _bytes -= block.Size;
        return block;
    }

    private readonly record struct Spare(MemoryBlock Block, long Time, long Flush);
}
