using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Replay;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>A window's swapchain, which is replaced whenever the window has changed.</summary>
internal sealed class WindowSwapchain(GpuDevice device, NativeWindow window, PresentationSurface surface) : IDisposable
{
    // A server need not return images of a window that nobody sees. The frame is then dropped.
    private const ulong AcquireNanoseconds = 1_000_000_000;
    private const int AcquireAttempts = 3;

    private readonly PresentWork _work = new(device.Vulkan, surface.TakesLateFrames);
    private Swapchain? _swapchain;
    private PresentOptions _options;
    private GpuFence? _presenting;
    private bool _isStale;
    private bool _hasImage;

    public bool TakesLateFrames => surface.TakesLateFrames;

    /// <summary>Waits for an image, and returns the swapchain that has it. Null drops the frame.</summary>
    public Swapchain? Acquire(PresentOptions options, (int Width, int Height) windowSize)
    {
        // Vulkan lets only one thread at a time use a swapchain.
        FinishPresenting();

        // A driver may report a resize only together with an image of the old size, which is too late.
        options = options with { WaitsForVerticalBlank = options.WaitsForVerticalBlank && !window.PacesFrames };
        _isStale |= options != _options || _swapchain?.Size != windowSize;
        _options = options;
        for (int attempt = 0; attempt < AcquireAttempts && !_hasImage; attempt++)
        {
            if (_swapchain is null || _isStale)
            {
                Replace(windowSize);
            }

            Result result = _swapchain?.Acquire(AcquireNanoseconds) ?? Result.NotReady;
            Note(result);
            _hasImage = result is Result.Success or Result.SuboptimalKhr;
            if (result != Result.ErrorOutOfDateKhr)
            {
                break;
            }
        }

        return _hasImage ? _swapchain : null;
    }

    /// <summary>Flushes the recorder, with a blit into the acquired image and its presentation.</summary>
    public void Blit(Recorder recorder, GpuImage image)
    {
        recorder.Batches.Uploads.PrepareExternalRead(image);
        _work.PrepareBlit(_swapchain!, image);
        Flush(recorder, willWait: false);
    }

    /// <summary>As <see cref="Blit"/>, from streamed texels of the swapchain's size and format.</summary>
    public void Copy(Recorder recorder, BufferSlice upright)
    {
        _work.PrepareCopy(_swapchain!, upright);
        Flush(recorder, willWait: true);
    }

    /// <summary>Waits until the driver has been told to present the last frame, and throws its failure.</summary>
    public void FinishPresenting()
    {
        if (_presenting is { } frame)
        {
            frame.WaitUntilSubmitted();
            _presenting = null;
            Note(TakesLateFrames || _work.Outcome != Result.Success ? _work.Outcome : PresentHere());
        }
    }

    /// <summary>The wait of <see cref="FinishPresenting"/>, for any thread.</summary>
    public void Drain() => device.Queue.Drain();

    public void Dispose()
    {
        _swapchain?.Dispose();
        surface.Dispose();
    }

    // A driver may send the window a message and wait for it, which only the window's own thread can handle.
    private Result PresentHere()
    {
        using SubmissionQueue.Loan loan = device.Queue.Borrow();
        return _swapchain!.Present(loan.Queue);
    }

    private void Flush(Recorder recorder, bool willWait)
    {
        window.BeforePresent(_swapchain!.Size);
        recorder.Batches.Flush(_work, willWait);
        _presenting = recorder.Fence();
        _swapchain.EndFrame(_presenting.Value);
        _hasImage = false;
    }

    private void Replace((int Width, int Height) size)
    {
        SwapchainCreateInfoKHR description = surface.Describe(_options, size);

        // Creating a swapchain retires the old one even when it fails.
        using Swapchain? old = _swapchain;
        _swapchain = null;
        _isStale = false;
        if (description.ImageExtent is { Width: > 0, Height: > 0 })
        {
            description.OldSwapchain = old?.Handle ?? default;
            _swapchain = new Swapchain(device.Vulkan, device.Queue, description);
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
