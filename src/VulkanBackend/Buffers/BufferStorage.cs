namespace GlesOnVk.VulkanBackend;

/// <summary>A range of a buffer.</summary>
public readonly unsafe record struct BufferSlice(BufferStorage Storage, long Offset, long Size)
{
    /// <summary>The bytes of a slice that came from <see cref="Recorder.Stream"/>.</summary>
    public Span<byte> Span => new(Storage.Mapped + Offset, (int)Size);

    internal DescriptorBufferInfo Descriptor => new(Storage.Handle, (ulong)Offset, (ulong)Size);
}

/// <summary>One VkBuffer. No two GL buffers share one, so robust access keeps a draw inside its own object.</summary>
public sealed unsafe class BufferStorage : TrackedResource
{
    private readonly Allocation _memory;

    internal BufferStorage(GpuDevice device, long size, MemoryKind kind)
        : base(device)
    {
        if (size > device.Limits.MaxObjectBytes)
        {
            throw new GpuOutOfMemoryException(
                $"{size} bytes are more than the {device.Limits.MaxObjectBytes} of the largest buffer");
        }

        Size = size;
        BufferUsageFlags usage = BufferUsageFlags.TransferSrcBit | BufferUsageFlags.TransferDstBit
            | BufferUsageFlags.VertexBufferBit | BufferUsageFlags.IndexBufferBit | BufferUsageFlags.UniformBufferBit
            | CaptureStrategy.BufferUsage(device);

        // Filling works in whole words.
        var info = new BufferCreateInfo(size: (ulong)Alignment.Up(size, 4), usage: usage);
        device.Api.CreateBuffer(device.Handle, &info, null, out VkBuffer handle).Check();
        Handle = handle;
        try
        {
            device.Api.GetBufferMemoryRequirements(device.Handle, handle, out MemoryRequirements needs);
            _memory = device.Memory.Allocate(needs, kind, forImage: false);
            device.Api.BindBufferMemory(device.Handle, handle, _memory.Block.Handle, (ulong)_memory.Offset).Check();
            Mapped = _memory.Mapped;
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

    /// <summary>The <see cref="GpuBuffer"/> whose bytes it last held, or 0 when they could be anyone's.</summary>
    internal long Tenant { get; set; }

    /// <summary>The capture that last declared it. One capture's writes never overlap, and need no barrier.</summary>
    internal long Capture { get; set; }

    internal override long Bytes => Size;

    internal bool HasPendingWrites => LastWrite != 0 && !Timeline!.HasReached(LastWrite);

    public override void SetName(string? name) => Device.SetName(ObjectType.Buffer, Handle.Handle, name);

    internal Span<byte> Span(long offset, long size) => new(Mapped + offset, (int)size);

    internal override void Destroy()
    {
        Device.Api.DestroyBuffer(Device.Handle, Handle, null);
        if (_memory.Block is not null)
        {
            Device.Memory.Free(_memory);
        }
    }
}
