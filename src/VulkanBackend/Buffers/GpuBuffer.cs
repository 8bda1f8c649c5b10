using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>
/// A buffer's contents. A write, a map or a read by the CPU may move them to another <see cref="Storage"/>, so
/// bindings have to be made again after one.
/// </summary>
public sealed class GpuBuffer : IDisposable
{
    private const long MostPadding = 256;

    private static long _lastId;

    internal BufferHabits Habits;

    private BufferMirror? _mirror;
    private string? _name;

    internal GpuBuffer(long size, BufferStorage storage)
    {
        Size = size;
        Storage = storage;
    }

    public long Size { get; }

    /// <summary>The zeros behind the contents. Robust access may round a vertex range down to whole strides.</summary>
    public int Padding
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)(Storage.Size - Size);
    }

    public BufferStorage Storage { get; private set; }

    /// <summary>The application keeps a pointer to its storage, which therefore stays, and is never mirrored.</summary>
    internal bool IsPersistent { get; init; }

    internal bool CanMove => !IsMapped && !IsPersistent && !Storage.IsForeign;

    internal long Id { get; } = Interlocked.Increment(ref _lastId);

    /// <summary>Nothing has been written from here on, so no draw can depend on what is there.</summary>
    internal long DefinedEnd { get; set; }

    /// <summary>The mirror, while it holds the contents.</summary>
    internal BufferMirror? Mirror => _mirror is { IsCurrent: true } ? _mirror : null;

    /// <summary>The device's copy of the first bytes into this storage, which the application cannot see.</summary>
    internal (GpuFence Fence, long End) Arrival { get; set; }

    internal MappedRange Mapping { get; set; }

    internal bool IsMapped => Mapping.Size > 0;

    public void SetName(string? name) => Storage.SetName(_name = name);

    /// <summary>Follows a command whose shaders may have written up to an offset.</summary>
    public void StoredUpTo(long end) => WrittenUpTo(end);

    public void Dispose()
    {
        DropMirror();
        Mapping.Copy?.Dispose();
        Storage.Dispose();
    }

    /// <summary>The size of the storage for some contents, with the padding.</summary>
    internal static long StorageSize(long size, long largest) =>
        Math.Clamp(largest, size, Alignment.Up(size, 4) + Alignment.Up(Math.Min(size, MostPadding), 4));

    /// <summary>Declares that the device is going to write up to an offset, and returns where.</summary>
    internal BufferStorage WrittenUpTo(long end)
    {
        _mirror?.IsCurrent = false;
        Habits.HasNews = true;
        return DefinedUpTo(end);
    }

    /// <summary>As <see cref="WrittenUpTo"/>, for a write that also goes to the mirror.</summary>
    internal BufferStorage DefinedUpTo(long end)
    {
        DefinedEnd = Math.Max(DefinedEnd, end);
        return Storage;
    }

    /// <summary>Makes the mirror current. The caller fills in what is defined.</summary>
    internal BufferMirror StartMirror()
    {
        _mirror ??= new BufferMirror(Size);
        _mirror.IsCurrent = true;
        return _mirror;
    }

    internal void DropMirror()
    {
        _mirror?.Dispose();
        _mirror = null;
    }

    internal void MoveTo(BufferStorage storage)
    {
        if (_name is not null && storage.Tenant != Id)
        {
            storage.SetName(_name);
        }

        Storage.Tenant = Id;
        Storage = storage;
        Arrival = default;
    }
}
