using System.Numerics;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Images;

/// <summary>The size of one image. Depth counts slices or layers, and is 1 for the face of a cube.</summary>
internal readonly record struct ImageSize(int Width, int Height, int Depth = 1)
{
    public const int CubeFaces = 6;

    public bool IsEmpty => Width == 0 || Height == 0 || Depth == 0;

    /// <summary>The levels of a whole mipmap chain that starts with this size.</summary>
    public int ChainLength(ImageKind kind) =>
        1 + BitOperations.Log2((uint)(Width | Height | (kind == ImageKind.Volume ? Depth : 1)));

    /// <summary>The size some levels further down the chain.</summary>
    public ImageSize Reduced(ImageKind kind, int levels) => new(
        Math.Max(1, Width >> levels),
        Math.Max(1, Height >> levels),
        kind == ImageKind.Volume ? Math.Max(1, Depth >> levels) : Depth);

    /// <summary>Whether a box lies inside an image of this size. Nothing is negative.</summary>
    public bool Holds(int x, int y, int z, ImageSize box) =>
        box.Width <= Width - x && box.Height <= Height - y && box.Depth <= Depth - z;

    /// <summary>Whether a box inside an image of this size cuts through none of its blocks.</summary>
    public bool HasWholeBlocks(in ImageFormatInfo format, int x, int y, ImageSize box)
    {
        static bool IsWhole(int start, int length, int block, int edge) =>
            start % block == 0 && (length % block == 0 || start + length == edge);

        return IsWhole(x, box.Width, format.BlockWidth, Width) && IsWhole(y, box.Height, format.BlockHeight, Height);
    }

    public override string ToString() => Depth == 1 ? $"{Width} x {Height}" : $"{Width} x {Height} x {Depth}";
}
