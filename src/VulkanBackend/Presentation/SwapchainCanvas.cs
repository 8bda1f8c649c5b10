using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>A swapchain that the CPU fills. It has a recorder of its own, and so needs no context.</summary>
internal sealed class SwapchainCanvas(GpuDevice device, WindowSwapchain swapchain) : Canvas, IRecorderListener
{
    private Recorder? _recorder;
    private BufferSlice _pixels;

    public override bool TakesLateFrames => swapchain.TakesLateFrames;

    public override CanvasPixels Begin(
        (int Width, int Height) frameSize, (int Width, int Height) windowSize, PresentOptions options)
    {
        _recorder ??= new Recorder(device, this);
        if (swapchain.Acquire(options, windowSize) is not { } acquired)
        {
            return default;
        }

        (int width, int height) = acquired.Size;
        _pixels = _recorder.Stream((long)width * height * sizeof(uint), sizeof(uint));
        bool isBgra = acquired.Format is Format.B8G8R8A8Unorm or Format.B8G8R8A8Srgb;
        return new CanvasPixels(_pixels.Span, width, height, isBgra ? PixelLayout.Bgra : PixelLayout.Rgba);
    }

    public override void Show()
    {
        swapchain.Copy(_recorder!, _pixels);
        swapchain.FinishPresenting();
    }

    public override void Dispose()
    {
        swapchain.Dispose();
        _recorder?.Dispose();
    }

    void IRecorderListener.BatchEnded()
    {
    }

    void IRecorderListener.PassEnded(PassEndReason reason)
    {
    }

    void IRecorderListener.Stalled(string reason)
    {
    }
}
