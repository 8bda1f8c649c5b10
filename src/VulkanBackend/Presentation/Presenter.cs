using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>
/// Shows images in a window. A swap has three steps, so that the one that uses the recorder never waits for the
/// window, and those that wait need no context's lock. A frame's failure may be thrown by a later swap.
/// </summary>
public sealed class Presenter(GpuDevice device, NativeWindow window) : IDisposable
{
    private FrameRoute? _route;
    private bool _usesCanvasOnly;
    private bool _isOnDetour;

    /// <summary>Waits until the window can take a frame.</summary>
    /// <exception cref="WindowLostException">The window was destroyed.</exception>
    public void Acquire(PresentOptions options, (int Width, int Height) frameSize)
    {
        (int Width, int Height) windowSize = window.AwaitTurn(frameSize, options.WaitsForVerticalBlank);
        if (_route is null || (!_usesCanvasOnly && _isOnDetour != window.NeedsCanvas))
        {
            Dispose();
            _isOnDetour = window.NeedsCanvas;
            _route = ChooseRoute();
        }

        _route.Acquire(options, windowSize);
    }

    /// <summary>Flushes the recorder, with what it takes to show the image, its first row at the bottom.</summary>
    public void Submit(Recorder recorder, GpuImage image) => _route!.Submit(recorder, image);

    /// <summary>Waits for the frame to be sent, if the application's next request must come after it.</summary>
    /// <exception cref="WindowLostException">The window was destroyed.</exception>
    public void Complete() => _route!.Complete();

    /// <summary>Waits until no thread of ours works on a frame. Safe on any thread.</summary>
    public void Drain() => _route?.Drain();

    /// <summary>Waits until the window's server has every frame.</summary>
    public void WaitUntilShown()
    {
        Drain();
        window.WaitForFrames();
    }

    public void Dispose()
    {
        FrameRoute? route = _route;
        _route = null;
        route?.Dispose();
    }

    private FrameRoute ChooseRoute()
    {
        _usesCanvasOnly = device.Vulkan.TakesSoftwareShortcuts && window.System.SuitsCanvases;
        if (!_usesCanvasOnly && !_isOnDetour)
        {
            if (PresentationSurface.TryCreate(device.Vulkan, window) is { } surface)
            {
                // A software device runs a blit as a shader, which takes longer than drawing a simple frame does.
                var swapchain = new WindowSwapchain(device, window, surface);
                return device.Vulkan.TakesSoftwareShortcuts
                    ? new ReadBackRoute(device, new SwapchainCanvas(device, swapchain))
                    : new BlitRoute(swapchain);
            }

            _usesCanvasOnly = true;
        }

        return new ReadBackRoute(device, window.OpenCanvas());
    }
}
