using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Replay;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>One VkSwapchainKHR, with the semaphores that its frames need.</summary>
internal sealed unsafe class Swapchain : IDisposable
{
    /// <summary>How far the application may run ahead of the device.</summary>
    public const int FramesInFlight = 2;

    private readonly VulkanDevice _device;
    private readonly SubmissionQueue _queue;
    private readonly KhrSwapchain _api;
    private readonly Image[] _images = [];

    // A semaphore that presentation waits for is free again only when its image is next acquired.
    private readonly VkSemaphore[] _drawn = [];
    private readonly VkSemaphore[] _acquired = new VkSemaphore[FramesInFlight];
    private readonly GpuFence[] _frames = new GpuFence[FramesInFlight];
    private int _frame;
    private uint _index;

    public Swapchain(VulkanDevice device, SubmissionQueue queue, SwapchainCreateInfoKHR description)
    {
        (_device, _queue) = (device, queue);
        _api = new KhrSwapchain(device.Functions);
        Extent = description.ImageExtent;
        Format = description.ImageFormat;
        PresentationSurface.Check(_api.CreateSwapchain(device.Handle, &description, null, out SwapchainKHR handle));
        Handle = handle;
        try
        {
            uint count = 0;
            _api.GetSwapchainImages(device.Handle, handle, &count, null).Check();
            fixed (Image* images = _images = new Image[count])
            {
                _api.GetSwapchainImages(device.Handle, handle, &count, images).Check();
            }

            CreateSemaphores(_drawn = new VkSemaphore[count]);
            CreateSemaphores(_acquired);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SwapchainKHR Handle { get; }

    public Extent2D Extent { get; }

    public (int Width, int Height) Size => ((int)Extent.Width, (int)Extent.Height);

    public Format Format { get; }

    /// <summary>The image that was acquired last.</summary>
    public Image Image => _images[_index];

    /// <summary>Signaled when <see cref="Image"/> may be written.</summary>
    public VkSemaphore Acquired => _acquired[_frame];

    /// <summary>To be signaled when <see cref="Image"/> has been written.</summary>
    public VkSemaphore Drawn => _drawn[_index];

    public Result Acquire(ulong nanoseconds)
    {
        _frames[_frame].Wait();
        return _api.AcquireNextImage(_device.Handle, Handle, nanoseconds, Acquired, default, ref _index);
    }

    public Result Present(Queue queue)
    {
        (SwapchainKHR handle, VkSemaphore drawn, uint index) = (Handle, Drawn, _index);
        var info = new PresentInfoKHR(
            waitSemaphoreCount: 1, pWaitSemaphores: &drawn, swapchainCount: 1, pSwapchains: &handle,
            pImageIndices: &index);
        return _api.QueuePresent(queue, &info);
    }

    public void EndFrame(GpuFence completion)
    {
        _frames[_frame] = completion;
        _frame = (_frame + 1) % FramesInFlight;
    }

    public void Dispose()
    {
        // Core Vulkan has no fence for the end of a presentation, so the queue has to be idle. Others cannot submit
        // during that wait, so the frames, which may be waiting for the window, are seen out first.
        Array.ForEach(_frames, frame => frame.Wait());
        _queue.WaitIdle();
        _api.DestroySwapchain(_device.Handle, Handle, null);
        foreach (VkSemaphore semaphore in (ReadOnlySpan<VkSemaphore>)[.. _drawn, .. _acquired])
        {
            _device.Api.DestroySemaphore(_device.Handle, semaphore, null);
        }
    }

    private void CreateSemaphores(Span<VkSemaphore> semaphores)
    {
        var info = new SemaphoreCreateInfo(flags: 0);
        foreach (ref VkSemaphore semaphore in semaphores)
        {
            _device.Api.CreateSemaphore(_device.Handle, &info, null, out VkSemaphore created).Check();
            semaphore = created;
        }
    }
}
