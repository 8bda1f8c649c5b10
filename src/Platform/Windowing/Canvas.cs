namespace GlesOnVk.Platform.Windowing;

/// <summary>How a window's frames are to be shown.</summary>
/// <param name="IsSrgb">Whether they have an sRGB format, which a swapchain must match to keep their bits.</param>
/// <param name="IsTranslucent">Whether their alpha channel lets the desktop through.</param>
/// <param name="WaitsForVerticalBlank">Whether they are held back to the display's rate.</param>
public readonly record struct PresentOptions(bool IsSrgb, bool IsTranslucent, bool WaitsForVerticalBlank);

/// <summary>The bits of each color in a pixel of 2 or 4 bytes.</summary>
public readonly record struct PixelLayout(int Bytes, uint Red, uint Green, uint Blue)
{
    public static PixelLayout Bgra => new(4, 0xFF0000, 0xFF00, 0xFF);

    public static PixelLayout Rgba => new(4, 0xFF, 0xFF00, 0xFF0000);

    /// <summary>Rows are padded to whole words.</summary>
    public int Pitch(int width) => ((width * Bytes) + 3) & ~3;
}

/// <summary>Rows to fill, top row first. There are none when the frame is to be dropped.</summary>
public readonly ref struct CanvasPixels(Span<byte> bytes, int width, int height, PixelLayout layout)
{
    public Span<byte> Bytes { get; } = bytes;

    public int Width { get; } = width;

    public int Height { get; } = height;

    public PixelLayout Layout { get; } = layout;
}

/// <summary>Pixels that the CPU fills and a window shows.</summary>
public abstract class Canvas : IDisposable
{
    /// <summary>Whether another thread may fill and show a frame after the swap has returned.</summary>
    public virtual bool TakesLateFrames => false;

    /// <summary>Called within the swap of each late frame.</summary>
    public virtual void PromiseFrame()
    {
    }

    /// <summary>Called once for each promise, whether or not the frame could be shown.</summary>
    public virtual void SettlePromise()
    {
    }

    /// <summary>Waits for room for a frame. Its size is the frame's, unless the window forces another.</summary>
    public abstract CanvasPixels Begin(
        (int Width, int Height) frameSize, (int Width, int Height) windowSize, PresentOptions options);

    public abstract void Show();

    public abstract void Dispose();
}
