namespace GlesOnVk.VulkanBackend;

/// <summary>Host buffers that were renamed away or streamed through, waiting to be used again.</summary>
internal sealed class BufferPool(GpuDevice device)
{
    private const int FlushesPerTrim = 64;
    private const long BytesPerTrim = 64 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<long, Shelf> _shelves = [];
    private int _flushesSinceTrim;
    private long _createdSinceTrim;

    /// <summary>An idle host buffer of exactly this size, with any contents.</summary>
    public BufferStorage Take(long size)
    {
        lock (_lock)
        {
            if (_shelves.TryGetValue(size, out Shelf? shelf) && shelf.Buffers.TryPeek(out BufferStorage? oldest)
                && oldest.IsKnownIdle)
            {
                shelf.Buffers.Dequeue();
                shelf.WasUsed = true;
                oldest.Reset();
                return oldest;
            }

            _createdSinceTrim += size;
        }

        Trim(afterFlush: false);
        return new BufferStorage(device, size, MemoryKind.Host);
    }

    public void Give(BufferStorage buffer)
    {
        buffer.ChargeToBatch();
        lock (_lock)
        {
            if (!_shelves.TryGetValue(buffer.Size, out Shelf? shelf))
            {
                _shelves.Add(buffer.Size, shelf = new Shelf());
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
            foreach ((long size, Shelf shelf) in _shelves)
            {
                if (!shelf.WasUsed)
                {
                    Empty(shelf);
                    _shelves.Remove(size);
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

    private void Empty(Shelf shelf)
    {
        while (shelf.Buffers.TryDequeue(out BufferStorage? buffer))
        {
            device.Graveyard.Bury(buffer);
        }
    }

    private sealed class Shelf
    {
        public Queue<BufferStorage> Buffers { get; } = new();

        public bool WasUsed { get; set; }
    }
}
