using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The weights that blocks of one mode store (C.2.16).</summary>
internal sealed unsafe class AstcWeightGrid(int points, AstcRange range, bool hasTwoPlanes, AstcInfill[] infill)
{
    /// <summary>The most weights, and room for a vector that starts a row below the last of them.</summary>
    public const int PlaneBytes = 96;

    private readonly int _count = points * (hasTwoPlanes ? 2 : 1);

    public bool HasTwoPlanes => hasTwoPlanes;

    /// <summary>One for each of the footprint's <see cref="AstcFootprint.Lanes"/>.</summary>
    public AstcInfill[] Infill => infill;

    /// <summary>What the weights take of the top of a block.</summary>
    public int Bits { get; } = range.BitsFor(points * (hasTwoPlanes ? 2 : 1));

    public bool IsLegal => _count <= 64 && Bits is >= 24 and <= 96;

    /// <summary>Writes each plane, <see cref="PlaneBytes"/> apart.</summary>
    public void Read(Vector128<byte> block, byte* planes)
    {
        range.Read(Reversed(block), Bits, _count, planes);
        for (int i = 0; hasTwoPlanes && 2 * i < _count; i += Vector128<byte>.Count)
        {
            Vector128<ushort> lower = Vector128.Load((ushort*)planes + i);
            Vector128<ushort> upper = Vector128.Load((ushort*)planes + i + Vector128<ushort>.Count);
            Vector128.Narrow(lower, upper).Store(planes + i);
            Vector128.Narrow(lower >> 8, upper >> 8).Store(planes + PlaneBytes + i);
        }
    }

    private static UInt128 Reversed(Vector128<byte> bits)
    {
        var nibbles = Vector128.Create((byte)0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
        bits = Vector128.Shuffle(bits, Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
        bits = Vector128.ShuffleNative(nibbles << 4, bits & Vector128.Create((byte)15))
            | Vector128.ShuffleNative(nibbles, bits >> 4);
        return new UInt128(bits.AsUInt64()[1], bits.AsUInt64()[0]);
    }
}
