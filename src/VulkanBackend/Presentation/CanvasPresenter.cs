namespace GlesOnVk.VulkanBackend;

/// <summary>Presents with no swapchain, by copying each frame into memory that the window server reads.</summary>
internal sealed class CanvasPresenter(NativeWindow window, X11Canvas canvas) : Presenter
{
    public override bool Present(Recorder recorder, GpuImage image)
    {
        ImageRegion frame = image.Description.Level(0);
        BufferSlice texels = recorder.Images.StartDownload(image, frame, Aspect.Color);

        // The round trip passes while the device draws, and its end shows that the server has read the last frame.
        (int Width, int Height) windowSize = window.QuerySize();
        recorder.WaitForWrites(texels.Storage, stallReason: null);
        UprightCopy.Copy(
            texels.Span, image.Description, canvas.Pixels(frame.Width, frame.Height), Format.B8G8R8A8Unorm);
        canvas.Show();
        return windowSize != (frame.Width, frame.Height);
    }

    public override void Dispose() => canvas.Dispose();
}
