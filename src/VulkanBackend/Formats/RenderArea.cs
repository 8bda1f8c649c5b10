using System.Runtime.CompilerServices;

namespace GlesOnVk.VulkanBackend.Formats;

public readonly record struct RenderArea(int X, int Y, int Width, int Height)
{
    public bool IsEmpty => Width <= 0 || Height <= 0;

    internal Rect2D Rectangle => new(new Offset2D(X, Y), new Extent2D((uint)Width, (uint)Height));

    /// <summary>Contains every target.</summary>
    public static RenderArea Everything => new(0, 0, int.MaxValue, int.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RenderArea Intersect(RenderArea other)
    {
        int x = Math.Max(X, other.X);
        int y = Math.Max(Y, other.Y);
        long width = Math.Min((long)X + Width, (long)other.X + other.Width) - x;
        long height = Math.Min((long)Y + Height, (long)other.Y + other.Height) - y;
        return width > 0 && height > 0 ? new RenderArea(x, y, (int)width, (int)height) : default;
    }
}
