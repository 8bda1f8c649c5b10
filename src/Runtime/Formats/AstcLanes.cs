using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The eight texels of a block that one vector holds: two runs of four, each within a row.</summary>
internal readonly unsafe struct AstcLanes
{
    public const int RunLength = 4;

    private readonly (int X, int Y) _first;
    private readonly (int X, int Y) _second;

    private AstcLanes((int X, int Y) first, (int X, int Y) second, int width)
    {
        (_first, _second) = (first, second);
        Vector128<ushort> run = Vector128.Create((ushort)0, 1, 2, 3, 0, 1, 2, 3);
        X = Vector128.Min(Halves(first.X, second.X) + run, Vector128.Create((ushort)(width - 1)));
        Y = Halves(first.Y, second.Y);
    }

    /// <summary>Lanes past the right edge repeat the last column.</summary>
    public Vector128<ushort> X { get; }

    public Vector128<ushort> Y { get; }

    /// <summary>Covers a block, row by row.</summary>
    public static AstcLanes[] Covering(int width, int height)
    {
        int runsInRow = (width + RunLength - 1) / RunLength;
        int runs = runsInRow * height;
        var all = new AstcLanes[(runs + 1) / 2];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = new AstcLanes(Run(2 * i), Run(Math.Min((2 * i) + 1, runs - 1)), width);
        }

        return all;

        (int, int) Run(int index) => (index % runsInRow * RunLength, index / runsInRow);
    }

    /// <summary>Looks up, for each lane, the byte at its index and the byte after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector128<ushort> At, Vector128<ushort> After) Pairs(
        Vector128<byte> table, Vector128<ushort> indices)
    {
        Vector128<ushort> both = (indices | (indices << 8)) + Vector128.Create((ushort)0x100);
        Vector128<ushort> pairs = Vector128.ShuffleNative(table, both.AsByte()).AsUInt16();
        return (pairs & Vector128.Create((ushort)0xFF), pairs >> 8);
    }

    /// <summary>Writes texels whose halves are given apart. The pitch is in texels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(Vector128<ushort> redGreen, Vector128<ushort> blueAlpha, uint* block, int pitch)
    {
        (Vector128.WidenLower(redGreen) | (Vector128.WidenLower(blueAlpha) << 16))
            .Store(block + (_first.Y * pitch) + _first.X);
        (Vector128.WidenUpper(redGreen) | (Vector128.WidenUpper(blueAlpha) << 16))
            .Store(block + (_second.Y * pitch) + _second.X);
    }

    private static Vector128<ushort> Halves(int lower, int upper) =>
        Vector128.Create(Vector64.Create((ushort)lower), Vector64.Create((ushort)upper));
}
