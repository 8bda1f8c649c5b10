using System.Runtime.InteropServices;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Win32;

/// <summary>Pixels that GDI copies into a window, for a device that can make no swapchain for it.</summary>
internal sealed unsafe partial class Win32Canvas(nint window) : Canvas
{
    private byte[] _pixels = [];
    private (int Width, int Height) _size;
    private bool _waitsForVerticalBlank;

    public override CanvasPixels Begin(
        (int Width, int Height) frameSize, (int Width, int Height) windowSize, PresentOptions options)
    {
        (_size, _waitsForVerticalBlank) = (frameSize, options.WaitsForVerticalBlank);
        Array.Resize(ref _pixels, PixelLayout.Bgra.Pitch(frameSize.Width) * frameSize.Height);
        return new CanvasPixels(_pixels, frameSize.Width, frameSize.Height, PixelLayout.Bgra);
    }

    public override void Show()
    {
        nint context = GetDC(window);
        if (context == 0)
        {
            throw new WindowLostException($"window 0x{window:X} does not exist");
        }

        // A negative height puts the top row first.
        (int width, int height) = _size;
        var header = new BitmapHeader { Size = sizeof(BitmapHeader), Width = width, Height = -height };
        _ = SetDIBitsToDevice(context, 0, 0, width, height, 0, 0, 0, height, _pixels, &header, 0);
        _ = ReleaseDC(window, context);
        if (_waitsForVerticalBlank)
        {
            _ = DwmFlush();
        }
    }

    public override void Dispose()
    {
    }

    [LibraryImport("user32")]
    private static partial nint GetDC(nint window);

    [LibraryImport("user32")]
    private static partial int ReleaseDC(nint window, nint context);

    [LibraryImport("gdi32")]
    private static partial int SetDIBitsToDevice(
        nint context, int toX, int toY, int width, int height, int fromX, int fromY, int firstRow, int rows,
        ReadOnlySpan<byte> pixels, BitmapHeader* header, int colorUse);

    [LibraryImport("dwmapi")]
    private static partial int DwmFlush();

    [StructLayout(LayoutKind.Sequential, Size = 40)]
    private struct BitmapHeader()
    {
        public int Size;
        public int Width;
        public int Height;
        public short Planes = 1;
        public short BitsPerPixel = 32;
    }
}
