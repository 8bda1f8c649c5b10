using System.Numerics;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>Buffers that were renamed away or streamed through, waiting to be used again.</summary>
internal sealed class BufferPool(ResourceHeap heap)
{
    private const int FlushesPerTrim = 64;
    private const long BytesPerTrim = 64 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<long, Shelf> _shelves = [];
    private int _flushesSinceTrim;
    private long _createdSinceTrim;

    /// <summary>Eight sizes to each doubling: little waste, and few enough sizes to find one again.</summary>
    public static long RoundUp(long size) => Alignment.Up(size, 1L << Math.Max(BitOperations.Log2((ulong)size) - 3, 8));

    /// <summary>An idle buffer of exactly this size, with any contents.</summary>
    public BufferStorage Take(long size, MemoryKind kind) => TakeIdle(size, kind) ?? new(heap, size, kind);

    /// <summary>As <see cref="Take"/>, but null when memory is short.</summary>
    public BufferStorage? TryTake(long size, MemoryKind kind) =>
        TakeIdle(size, kind) ?? BufferStorage.TryCreate(heap, size, kind);

    public void Give(BufferStorage buffer)
    {
        buffer.ChargeToBatch();
        lock (_lock)
        {
            if (!_shelves.TryGetValue(Key(buffer.Size, buffer.Kind), out Shelf? shelf))
            {
                _shelves.Add(Key(buffer.Size, buffer.Kind), shelf = new Shelf());
            }

            shelf.Buffers.Enqueue(buffer);
        }
    }

    /// <summary>Now and then, gives up the sizes that nobody has taken since the last time.</summary>
    public void Trim(bool afterFlush = true)
    {
        lock (_lock)
        {
            if ((_flushesSinceTrim += afterFlush ? 1 : 0) < FlushesPerTrim && _createdSinceTrim < BytesPerTrim)
            {
                return;
            }

            _flushesSinceTrim = 0;
            _createdSinceTrim = 0;
            foreach ((long key, Shelf shelf) in _shelves)
            {
                if (!shelf.WasUsed)
                {
                    Empty(shelf);
                    _shelves.Remove(key);
                }

                shelf.WasUsed = false;
            }
        }
    }

    public void Clear()
    {
        lock (_lock)
        {
            foreach (Shelf shelf in _shelves.Values)
            {
                Empty(shelf);
            }

            _shelves.Clear();
        }
    }

    private static long Key(long size, MemoryKind kind) => size << 2 | (long)kind;

    private BufferStorage? TakeIdle(long size, MemoryKind kind)
    {
        lock (_lock)
        {
            if (_shelves.TryGetValue(Key(size, kind), out Shelf? shelf)
                && shelf.Buffers.TryPeek(out BufferStorage? oldest) && oldest.IsKnownIdle)
            {
                shelf.Buffers.Dequeue();
                shelf.WasUsed = true;
                oldest.Reset();
                return oldest;
            }

            _createdSinceTrim += size;
        }

        Trim(afterFlush: false);
        return null;
    }

    private void Empty(Shelf shelf)
    {
        while (shelf.Buffers.TryDequeue(out BufferStorage? buffer))
        {
            heap.Graveyard.Bury(buffer);
        }
    }

    private sealed class Shelf
    {
        public Queue<BufferStorage> Buffers { get; } = new();

        public bool WasUsed { get; set; }
    }
}
