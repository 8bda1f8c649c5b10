using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// Which partition each texel belongs to (C.2.21). Each partition has a sawtooth whose slopes and phase come from a
/// hash of the pattern's number, and the highest wins.
/// </summary>
internal readonly struct AstcPartitions
{
    public const int Most = 4;

    private readonly Sawtooth _first;
    private readonly Sawtooth _second;
    private readonly Sawtooth _third;
    private readonly Sawtooth _fourth;

    public AstcPartitions(int count, int pattern, AstcFootprint footprint)
    {
        uint hash = Hash((uint)(pattern + ((count - 1) * 1024)));
        (int byPattern, int byCount) = ((pattern & 2) != 0 ? 4 : 5, count == 3 ? 6 : 5);
        (int X, int Y) shifts = (pattern & 1) != 0 ? (byPattern, byCount) : (byCount, byPattern);
        int zoom = footprint.Width * footprint.Height < 31 ? 2 : 1;
        _first = new Sawtooth(hash, hash >> 14, shifts, zoom);
        _second = new Sawtooth(hash >> 8, hash >> 10, shifts, zoom);
        _third = count > 2 ? new Sawtooth(hash >> 16, hash >> 6, shifts, zoom) : default;
        _fourth = count > 3 ? new Sawtooth(hash >> 24, hash >> 2, shifts, zoom) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<ushort> Of(in AstcLanes lanes)
    {
        // Under each height stands a rank, so that the earlier partition wins a tie and the winner can be told.
        Vector128<ushort> highest = Vector128.Max(
            Vector128.Max(_first.At(lanes, rank: 3), _second.At(lanes, rank: 2)),
            Vector128.Max(_third.At(lanes, rank: 1), _fourth.At(lanes, rank: 0)));
        return ~highest & Vector128.Create((ushort)3);
    }

    private static uint Hash(uint p)
    {
        p ^= p >> 15;
        p -= p << 17;
        p += p << 7;
        p += p << 4;
        p ^= p >> 5;
        p += p << 16;
        p ^= p >> 7;
        p ^= p >> 3;
        p ^= p << 6;
        return p ^ (p >> 17);
    }

    private readonly struct Sawtooth(uint slopes, uint phase, (int X, int Y) shifts, int zoom)
    {
        private readonly Vector128<ushort> _perColumn = Slope(slopes & 15, shifts.X, zoom);
        private readonly Vector128<ushort> _perRow = Slope((slopes >> 4) & 15, shifts.Y, zoom);
        private readonly Vector128<ushort> _phase = Vector128.Create((ushort)phase);

        /// <summary>The height is the top six bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<ushort> At(in AstcLanes lanes, ushort rank) =>
            (((lanes.X * _perColumn) + (lanes.Y * _perRow) + _phase) << 10) | Vector128.Create(rank);

        private static Vector128<ushort> Slope(uint root, int shift, int zoom) =>
            Vector128.Create((ushort)(((root * root) >> shift) * zoom));
    }
}
