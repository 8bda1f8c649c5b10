namespace GlesOnVk.VulkanBackend;

/// <summary>Shows images in a window, through a swapchain that it replaces whenever the window has changed.</summary>
internal sealed class SwapchainPresenter(GpuDevice device, NativeWindow window, PresentationSurface surface) : Presenter
{
    // A server need not return images of a window that nobody sees. The frame is then dropped.
    private const ulong AcquireNanoseconds = 1_000_000_000;
    private const int AcquireAttempts = 3;

    private readonly PresentWork _work = new(device);
    private Swapchain? _swapchain;
    private PresentOptions _options;
    private bool _isStale;
    private bool _hasImage;

    public override void Acquire(PresentOptions options, (int Width, int Height) frameSize)
    {
        // A driver may report a resize only together with an image of the old size, which is too late.
        _isStale |= options != _options || !Fits(_swapchain, window.SizesItself ? window.QuerySize() : frameSize);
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

    public override bool Present(Recorder recorder, GpuImage image)
    {
        if (!_hasImage || _swapchain is not { } swapchain)
        {
            recorder.Flush();
            return true;
        }

        ImageRegion frame = image.Description.Level(0);
        bool fits = Fits(swapchain, (frame.Width, frame.Height));
        if (fits && device.TakesSoftwareShortcuts)
        {
            // Such a device runs a blit as a shader, which takes longer than drawing a simple frame does.
            ReadOnlySpan<byte> texels = recorder.Images.Download(image, frame);
            BufferSlice upright = recorder.Stream((long)frame.Width * frame.Height * sizeof(uint), sizeof(uint));
            UprightCopy.Copy(texels, image.Description, upright.Span, swapchain.Format);
            _work.PrepareCopy(swapchain, upright);
        }
        else
        {
            recorder.Images.PrepareExternalRead(image);
            _work.PrepareBlit(swapchain, image);
        }

        recorder.Flush(_work, willWait: true);
        _hasImage = false;
        device.Queue.Drain();
        swapchain.EndFrame(recorder.Fence());

        Note(_work.Outcome);
        window.Presented(swapchain.Extent);
        return _isStale || !fits;
    }

    public override void Dispose()
    {
        _swapchain?.Dispose();
        surface.Dispose();
    }

    private static bool Fits(Swapchain? swapchain, (int Width, int Height) size) =>
        swapchain is not null && (swapchain.Extent.Width, swapchain.Extent.Height) == size;

    private void Replace()
    {
        SwapchainCreateInfoKHR description = surface.Describe(_options);

        // Creating a swapchain retires the old one even when it fails.
        using Swapchain? old = _swapchain;
        _swapchain = null;
        _isStale = false;
        if (description.ImageExtent is { Width: > 0, Height: > 0 })
        {
            description.OldSwapchain = old?.Handle ?? default;
            _swapchain = new Swapchain(device, description);
        }
    }

    private void Note(Result result)
    {
        _isStale |= result is Result.SuboptimalKhr or < 0;
        if (result == Result.ErrorDeviceLost)
        {
            device.MarkLost();
        }

        if (result != Result.ErrorOutOfDateKhr)
        {
            PresentationSurface.Check(result);
        }
    }
}
