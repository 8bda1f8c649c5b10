using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>A range of a buffer.</summary>
public readonly unsafe record struct BufferSlice(BufferStorage Storage, long Offset, long Size)
{
    /// <summary>The bytes of a slice of streamed memory.</summary>
    public Span<byte> Span => new(Storage.Mapped + Offset, (int)Size);

    internal DescriptorBufferInfo Descriptor => new(Storage.Handle, (ulong)Offset, (ulong)Size);
}

/// <summary>One VkBuffer. No two GL buffers share one, so robust access keeps a draw inside its own object.</summary>
public sealed unsafe class BufferStorage : TrackedResource
{
    /// <summary>The size of a buffer that is never filled, and is too small for any word.</summary>
    internal const long NoTexelSize = 1;

    private readonly Allocation _memory;
    private readonly DeviceMemory _imported;
    private TexelViews? _views;

    internal BufferStorage(
        ResourceHeap heap, long size, MemoryKind kind, bool mayWait = true, ForeignMemory? foreign = null)
        : base(heap)
    {
        VulkanDevice device = heap.Device;
        if (size > device.Limits.MaxObjectBytes)
        {
            throw new GpuOutOfMemoryException(
                $"{size} bytes are more than the {device.Limits.MaxObjectBytes} of the largest buffer");
        }

        Size = size;
        Kind = kind;
        BufferUsageFlags usage = BufferUsageFlags.TransferSrcBit | BufferUsageFlags.TransferDstBit
            | BufferUsageFlags.VertexBufferBit | BufferUsageFlags.IndexBufferBit | BufferUsageFlags.UniformBufferBit
            | BufferUsageFlags.StorageBufferBit | BufferUsageFlags.IndirectBufferBit
            | BufferUsageFlags.UniformTexelBufferBit | BufferUsageFlags.StorageTexelBufferBit
            | CaptureMethods.BufferUsage(device.CaptureMethod);

        // Filling works in whole words.
        var shared = new ExternalMemoryBufferCreateInfo(handleTypes: ForeignMemory.HandleType);
        var info = new BufferCreateInfo(
            pNext: foreign is null ? null : &shared,
            size: (ulong)Alignment.Up(size, size == NoTexelSize ? 1 : 4),
            usage: usage);
        device.Api.CreateBuffer(device.Handle, &info, null, out VkBuffer handle).Check();
        Handle = handle;
        try
        {
            device.Api.GetBufferMemoryRequirements(device.Handle, handle, out MemoryRequirements needs);
            if (foreign is not null)
            {
                _imported = foreign.Import(device, needs, new(buffer: handle));
                device.Api.BindBufferMemory(device.Handle, handle, _imported, (ulong)foreign.Offset).Check();
                return;
            }

            _memory = heap.Allocate(needs, kind, forImage: false, mayWait);
            device.Api.BindBufferMemory(device.Handle, handle, _memory.Block.Handle, (ulong)_memory.Offset).Check();
            Mapped = _memory.Mapped;
            CanWrite = Mapped is not null && _memory.Type.IsCoherent;
            CanRead = Mapped is not null && (_memory.Type.IsCached || kind == MemoryKind.ReadBack);
        }
        catch
        {
            Destroy();
            throw;
        }
    }

    public long Size { get; }

    internal VkBuffer Handle { get; }

    /// <summary>Null for <see cref="MemoryKind.Device"/>.</summary>
    internal byte* Mapped { get; }

    internal MemoryKind Kind { get; }

    /// <summary>Whether the CPU can write to it with no flush.</summary>
    internal bool CanWrite { get; }

    /// <summary>Whether the CPU can read it as fast as any of the device's memory.</summary>
    internal bool CanRead { get; }

    internal bool IsLocal => IsForeign || _memory.Type.IsLocal;

    /// <summary>Whether another API has its memory too.</summary>
    public bool IsForeign => _imported.Handle != 0;

    /// <summary>The buffer whose bytes it last held, or 0 when they could be anyone's.</summary>
    internal long Tenant { get; set; }

    /// <summary>The capture that last declared it. One capture's writes never overlap, and need no barrier.</summary>
    internal long Capture { get; set; }

    /// <summary>The last render pass, if its early draws wrote to it and its other draws did not.</summary>
    internal long EarlyPass { get; set; }

    internal override long Bytes => Size;

    internal bool HasPendingWrites => LastWrite != 0 && !Timeline!.HasReached(LastWrite);

    public override void SetName(string? name) => Device.SetName(ObjectType.Buffer, Handle.Handle, name);

    /// <summary>For storage that the caller can do without: null when memory is short. Never waits.</summary>
    internal static BufferStorage? TryCreate(ResourceHeap heap, long size, MemoryKind kind)
    {
        try
        {
            return new BufferStorage(heap, size, kind, mayWait: false);
        }
        catch (GpuOutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>
    /// The same bytes, for the formats that Vulkan refuses on any buffer that shaders could store to.
    /// </summary>
    internal VkBuffer CreateReadOnlyAlias()
    {
        var info = new BufferCreateInfo(size: (ulong)Size, usage: BufferUsageFlags.UniformTexelBufferBit);
        Device.Api.CreateBuffer(Device.Handle, &info, null, out VkBuffer alias).Check();
        Result bound = Device.Api.BindBufferMemory(Device.Handle, alias, _memory.Block.Handle, (ulong)_memory.Offset);
        if (bound != Result.Success)
        {
            Device.Api.DestroyBuffer(Device.Handle, alias, null);
        }

        bound.Check();
        return alias;
    }

    internal TexelView GetView(Timeline timeline, ImageFormat format, long offset, long size)
    {
        if (_views is { IsFull: true })
        {
            // Using the buffer submits what other recorders have done with its views.
            MarkUsed(timeline);
            _views.MarkUsed(timeline);
            _views.Dispose();
            _views = null;
        }

        return (_views ??= new TexelViews(this, Heap.Graveyard)).Get(format, offset, size);
    }

    internal Span<byte> Span(long offset, long size) => new(Mapped + offset, (int)size);

    /// <summary>Lets the CPU see what the device has written to a range of mapped memory.</summary>
    internal void Invalidate(long offset, long size)
    {
        if (!CanWrite)
        {
            MappedMemoryRange range = Heap.Memory.Atoms(_memory, offset, size);
            Device.Api.InvalidateMappedMemoryRanges(Device.Handle, 1, &range).Check();
        }
    }

    /// <summary>Lets the device see what the CPU has written to mapped memory that the device is not writing.</summary>
    internal void Flush()
    {
        if (!CanWrite)
        {
            MappedMemoryRange range = Heap.Memory.Atoms(_memory, 0, Size);
            Device.Api.FlushMappedMemoryRanges(Device.Handle, 1, &range).Check();
        }
    }

    internal override void Destroy()
    {
        _views?.Destroy();
        Device.Api.DestroyBuffer(Device.Handle, Handle, null);
        Device.Api.FreeMemory(Device.Handle, _imported, null);
        if (_memory.Block is not null)
        {
            Heap.Memory.Free(_memory);
        }
    }
}
