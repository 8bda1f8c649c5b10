namespace GlesOnVk.VulkanBackend;

/// <summary>Shows images in a window, through a swapchain that it replaces whenever the window has changed.</summary>
public sealed class Presenter : IDisposable
{
    // A server need not return images of a window that nobody sees. The frame is then dropped.
    private const ulong AcquireNanoseconds = 1_000_000_000;
    private const int AcquireAttempts = 3;

    private readonly GpuDevice _device;
    private readonly NativeWindow _window;
    private readonly PresentationSurface _surface;
    private readonly PresentWork _work;
    private Swapchain? _swapchain;
    private PresentOptions _options;
    private bool _isStale;
    private bool _hasImage;

    /// <exception cref="WindowLostException">The device cannot present to the window.</exception>
    public Presenter(GpuDevice device, NativeWindow window)
    {
        _device = device;
        _window = window;
        _surface = new PresentationSurface(device, window);
        _work = new PresentWork(device);
    }

    /// <summary>Waits until the window can take a frame. It uses no recorder, so it needs no context's lock.</summary>
    /// <exception cref="WindowLostException">The window was destroyed.</exception>
    public void Acquire(PresentOptions options, (int Width, int Height) frameSize)
    {
        // A driver may report a resize only together with an image of the old size, which is too late.
        _isStale |= options != _options || !Fits(_swapchain, _window.SizesItself ? _window.QuerySize() : frameSize);
        _options = options;
        for (int attempt = 0; attempt < AcquireAttempts && !_hasImage; attempt++)
        {
            if (_swapchain is null || _isStale)
            {
                Replace();
            }

            Result result = _swapchain?.Acquire(AcquireNanoseconds) ?? Result.NotReady;
            Note(result);
            _hasImage = result is Result.Success or Result.SuboptimalKhr;
            if (result != Result.ErrorOutOfDateKhr)
            {
                return;
            }
        }
    }

    /// <summary>
    /// After <see cref="Acquire"/>, flushes the recorder and shows the image, with its first row at the bottom. The
    /// window system has been told when this returns, because the application's next request may depend on that.
    /// </summary>
    /// <returns>Whether the window's size may differ from the image's.</returns>
    /// <exception cref="WindowLostException">The window was destroyed.</exception>
    public bool Present(Recorder recorder, GpuImage image)
    {
        if (!_hasImage || _swapchain is not { } swapchain)
        {
            recorder.Flush();
            return true;
        }

        recorder.Images.PrepareExternalRead(image);
        _work.Prepare(swapchain, image);
        recorder.Flush(_work, willWait: true);
        _hasImage = false;
        _device.Queue.Drain();
        swapchain.EndFrame(recorder.Fence());

        Note(_work.Outcome);
        _window.Presented(swapchain.Extent);
        return _isStale || !Fits(swapchain, (image.Description.Width, image.Description.Height));
    }

    public void Dispose()
    {
        _swapchain?.Dispose();
        _surface.Dispose();
    }

    private static bool Fits(Swapchain? swapchain, (int Width, int Height) size) =>
        swapchain is not null && (swapchain.Extent.Width, swapchain.Extent.Height) == size;

    private void Replace()
    {
        SwapchainCreateInfoKHR description = _surface.Describe(_options);

        // Creating a swapchain retires the old one even when it fails.
        using Swapchain? old = _swapchain;
        _swapchain = null;
        _isStale = false;
        if (description.ImageExtent is { Width: > 0, Height: > 0 })
        {
            description.OldSwapchain = old?.Handle ?? default;
            _swapchain = new Swapchain(_device, description);
        }
    }

    private void Note(Result result)
    {
        _isStale |= result is Result.SuboptimalKhr or < 0;
        if (result == Result.ErrorDeviceLost)
        {
            _device.MarkLost();
        }

        if (result != Result.ErrorOutOfDateKhr)
        {
            PresentationSurface.Check(result);
        }
    }
}
