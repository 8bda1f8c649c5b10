namespace GlesOnVk.VulkanBackend;

/// <summary>How a window's images are to be shown.</summary>
/// <param name="IsSrgb">Whether they have an sRGB format, which the swapchain must match to keep their bits.</param>
/// <param name="IsTranslucent">Whether their alpha channel lets the desktop through.</param>
/// <param name="WaitsForVerticalBlank">Whether frames are held back to the display's rate.</param>
public readonly record struct PresentOptions(bool IsSrgb, bool IsTranslucent, bool WaitsForVerticalBlank);

/// <summary>Shows images in a window.</summary>
public abstract class Presenter : IDisposable
{
    private protected Presenter()
    {
    }

    /// <exception cref="WindowLostException">The device cannot present to the window.</exception>
    public static Presenter Create(GpuDevice device, NativeWindow window)
    {
        Presenter? TryCanvas() => window.TryOpenCanvas() is { } canvas ? new CanvasPresenter(window, canvas) : null;
        Presenter? TrySwapchain() =>
            PresentationSurface.TryCreate(device, window) is { } surface
                ? new SwapchainPresenter(device, window, surface)
                : null;

        bool prefersCanvas = device.TakesSoftwareShortcuts && window.System.SwapchainsSendPixels;
        return (prefersCanvas ? TryCanvas() ?? TrySwapchain() : TrySwapchain() ?? TryCanvas())
            ?? throw new WindowLostException($"{device.Name} cannot present to this window");
    }

    /// <summary>Waits until the window can take a frame. It uses no recorder, so it needs no context's lock.</summary>
    /// <exception cref="WindowLostException">The window was destroyed.</exception>
    public virtual void Acquire(PresentOptions options, (int Width, int Height) frameSize)
    {
    }

    /// <summary>
    /// After <see cref="Acquire"/>, flushes the recorder and shows the image, with its first row at the bottom. The
    /// window system has been told when this returns, because the application's next request may depend on that.
    /// </summary>
    /// <returns>Whether the window's size may differ from the image's.</returns>
    /// <exception cref="WindowLostException">The window was destroyed.</exception>
    public abstract bool Present(Recorder recorder, GpuImage image);

    public abstract void Dispose();
}
