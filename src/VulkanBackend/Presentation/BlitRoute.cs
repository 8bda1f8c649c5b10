using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>The device blits each frame into a swapchain. The submit thread presents it, if it may be late.</summary>
internal sealed class BlitRoute(WindowSwapchain swapchain) : FrameRoute
{
    private bool _hasImage;

    public override void Acquire(PresentOptions options, (int Width, int Height) windowSize) =>
        _hasImage = swapchain.Acquire(options, windowSize) is not null;

    public override void Submit(Recorder recorder, GpuImage image)
    {
        if (_hasImage)
        {
            swapchain.Blit(recorder, image);
        }
        else
        {
            recorder.Flush();
        }
    }

    public override void Complete()
    {
        if (!swapchain.TakesLateFrames)
        {
            swapchain.FinishPresenting();
        }
    }

    public override void Drain() => swapchain.Drain();

    public override void Dispose() => swapchain.Dispose();
}
