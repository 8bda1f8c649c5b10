using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>One way from an image to a window. The steps are those of <see cref="Presenter"/>.</summary>
internal abstract class FrameRoute : IDisposable
{
    public abstract void Acquire(PresentOptions options, (int Width, int Height) windowSize);

    public abstract void Submit(Recorder recorder, GpuImage image);

    public abstract void Complete();

    public abstract void Drain();

    public abstract void Dispose();
}
