namespace GlesOnVk.Runtime.Pixels;

/// <summary>The pack or unpack parameters of glPixelStorei (ES 3.0 tables 3.1 and 4.4).</summary>
internal sealed class PixelStore
{
    public int Alignment = 4;
    public int RowLength;
    public int ImageHeight;
    public int SkipPixels;
    public int SkipRows;
    public int SkipImages;
    public int ReversesRows;
}
