namespace GlesOnVk.Tests;

/// <summary>A pixel as GL_RGBA and GL_UNSIGNED_BYTE lay it out.</summary>
public readonly record struct Rgba(byte R, byte G, byte B, byte A)
{
    public static Rgba Transparent => default;

    public static Rgba Black => new(0, 0, 0, 255);

    public static Rgba White => new(255, 255, 255, 255);

    public static Rgba Red => new(255, 0, 0, 255);

    public static Rgba Green => new(0, 255, 0, 255);

    public static Rgba Blue => new(0, 0, 255, 255);

    /// <summary>The largest difference in any channel.</summary>
    public int DistanceTo(Rgba other) => Math.Max(
        Math.Max(Math.Abs(R - other.R), Math.Abs(G - other.G)), Math.Max(Math.Abs(B - other.B), Math.Abs(A - other.A)));
}
