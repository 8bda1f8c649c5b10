namespace GlesOnVk.VulkanBackend;

/// <summary>
/// A buffer's contents. A write while the device still reads them may move them to another
/// <see cref="Storage"/>, so bindings have to be made again after a write.
/// </summary>
public sealed class GpuBuffer : IDisposable
{
    private static long _lastId;

    private string? _name;

    internal GpuBuffer(BufferStorage storage)
    {
        Storage = storage;
        Size = storage.Size;
    }

    public long Size { get; }

    public BufferStorage Storage { get; private set; }

    /// <summary>Whether the CPU can read it without a copy by the device.</summary>
    public unsafe bool IsHostVisible => Storage.Mapped is not null;

    internal long Id { get; } = Interlocked.Increment(ref _lastId);

    /// <summary>Nothing has been written from here on, so no draw can depend on what is there.</summary>
    internal long DefinedEnd { get; set; }

    /// <summary>Stands in for the range while it is mapped for writing, when the storage itself cannot.</summary>
    internal BufferStorage? MappedCopy { get; set; }

    public void SetName(string? name) => Storage.SetName(_name = name);

    public void Dispose()
    {
        MappedCopy?.Dispose();
        Storage.Dispose();
    }

    /// <summary>Declares that the device is going to write up to an offset, and returns where.</summary>
    internal BufferStorage WrittenUpTo(long end)
    {
        DefinedEnd = Math.Max(DefinedEnd, end);
        return Storage;
    }

    /// <summary>Moves to idle storage that holds the first bytes of the old, and nothing of another object.</summary>
    internal void Rename(long keptBytes)
    {
        BufferStorage old = Storage;
        BufferStorage fresh = old.Device.BufferPool.Take(Size);
        old.Span(0, keptBytes).CopyTo(fresh.Span(0, keptBytes));
        if (fresh.Tenant != Id)
        {
            fresh.Span(keptBytes, Size - keptBytes).Clear();
            if (_name is not null)
            {
                fresh.SetName(_name);
            }
        }

        old.Tenant = Id;
        old.Device.BufferPool.Give(old);
        Storage = fresh;
    }
}
