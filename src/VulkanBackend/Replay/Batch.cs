namespace GlesOnVk.VulkanBackend;

/// <summary>One flush: its commands, and the Vulkan objects that they are replayed into.</summary>
internal sealed unsafe class Batch(GpuDevice device, Timeline timeline, BatchRing ring) : IDisposable
{
    private CommandPool _pool;
    private CommandBuffer _commands;

    public Timeline Timeline { get; } = timeline;

    public BatchRing Ring { get; } = ring;

    /// <summary>The timeline value that it signals.</summary>
    public ulong Number { get; set; }

    public CommandStream MainStream { get; } = new();

    public CommandStream DrawStream { get; } = new();

    public QueueWork? After { get; set; }

    public DescriptorPools Descriptors { get; } = new(device.Api, device.Handle);

    public MergedIndices Indices { get; } = new(device);

    /// <summary>Forgets what the batch last held and opens its command buffer.</summary>
    public CommandBuffer Begin()
    {
        Vk vk = device.Api;
        if (_pool.Handle == 0)
        {
            var pool = new CommandPoolCreateInfo(
                flags: CommandPoolCreateFlags.TransientBit, queueFamilyIndex: device.Facts.QueueFamily);
            vk.CreateCommandPool(device.Handle, &pool, null, out CommandPool created).Check();
            _pool = created;
        }

        if (_commands.Handle == 0)
        {
            var buffer = new CommandBufferAllocateInfo(commandPool: _pool, commandBufferCount: 1);
            vk.AllocateCommandBuffers(device.Handle, &buffer, out CommandBuffer allocated).Check();
            _commands = allocated;
        }

        vk.ResetCommandPool(device.Handle, _pool, 0).Check();
        Descriptors.Reset();
        Indices.Reset();
        var begin = new CommandBufferBeginInfo(flags: CommandBufferUsageFlags.OneTimeSubmitBit);
        vk.BeginCommandBuffer(_commands, &begin).Check();
        return _commands;
    }

    public void Dispose()
    {
        device.Api.DestroyCommandPool(device.Handle, _pool, null);
        Descriptors.Dispose();
        Indices.Dispose();
        MainStream.Dispose();
        DrawStream.Dispose();
    }
}
