using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>One flush: its commands, and the Vulkan objects that they are replayed into.</summary>
internal sealed unsafe class Batch(ResourceHeap heap, Timeline timeline, BatchRing ring) : IDisposable
{
    private readonly VulkanDevice _device = heap.Device;
    private CommandPool _pool;
    private CommandBuffer _commands;

    public Timeline Timeline { get; } = timeline;

    public BatchRing Ring { get; } = ring;

    /// <summary>The timeline value that it signals.</summary>
    public ulong Number { get; set; }

    public CommandStream MainStream { get; } = new();

    public CommandStream DrawStream { get; } = new();

    public QueueWork? After { get; set; }

    public DescriptorPools Descriptors { get; } = new(heap.Device.Api, heap.Device.Handle);

    public MergedIndices Indices { get; } = new(heap);

    /// <summary>Forgets what the batch last held and opens its command buffer.</summary>
    public CommandBuffer Begin()
    {
        Vk vk = _device.Api;
        if (_pool.Handle == 0)
        {
            var pool = new CommandPoolCreateInfo(
                flags: CommandPoolCreateFlags.TransientBit, queueFamilyIndex: _device.Facts.QueueFamily);
            vk.CreateCommandPool(_device.Handle, &pool, null, out CommandPool created).Check();
            _pool = created;
        }

        if (_commands.Handle == 0)
        {
            var buffer = new CommandBufferAllocateInfo(commandPool: _pool, commandBufferCount: 1);
            vk.AllocateCommandBuffers(_device.Handle, &buffer, out CommandBuffer allocated).Check();
            _commands = allocated;
        }

        vk.ResetCommandPool(_device.Handle, _pool, 0).Check();
        Descriptors.Reset();
        Indices.Reset();
        var begin = new CommandBufferBeginInfo(flags: CommandBufferUsageFlags.OneTimeSubmitBit);
        vk.BeginCommandBuffer(_commands, &begin).Check();
        return _commands;
    }

    public void Dispose()
    {
        _device.Api.DestroyCommandPool(_device.Handle, _pool, null);
        Descriptors.Dispose();
        Indices.Dispose();
        MainStream.Dispose();
        DrawStream.Dispose();
    }
}
