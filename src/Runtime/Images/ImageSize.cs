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

    public override string ToString() => Depth == 1 ? $"{Width} x {Height}" : $"{Width} x {Height} x {Depth}";
}
