using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>Where eight texels lie in a grid of weights, and so how they blend its weights (C.2.18).</summary>
internal readonly unsafe struct AstcInfill
{
    private readonly Vector128<ushort> _cells;
    private readonly Vector128<ushort> _right;
    private readonly Vector128<ushort> _down;
    private readonly Vector128<ushort> _diagonal;
    private readonly int _top;
    private readonly int _bottom;

    public AstcInfill(in AstcLanes lanes, (int Width, int Height) block, (int Columns, int Rows) grid)
    {
        Vector128<ushort> s = InSixteenths(lanes.X, block.Width, grid.Columns);
        Vector128<ushort> t = InSixteenths(lanes.Y, block.Height, grid.Rows);
        (_right, _down) = (s & Vector128.Create((ushort)15), t & Vector128.Create((ushort)15));
        _diagonal = ((_right * _down) + Vector128.Create((ushort)8)) >> 4;

        // Two runs that follow each other touch fewer than 16 weights of a row's length, so one load reaches them.
        Vector128<ushort> cells = ((t >> 4) * (ushort)grid.Columns) + (s >> 4);
        _top = Math.Min(cells[0], cells[AstcLanes.RunLength]);
        _bottom = _top + grid.Columns;
        _cells = cells - Vector128.Create((ushort)_top);
    }

    /// <summary>The texels' weights, from 0 to 64. What is read past the grid counts for nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<ushort> Blend(byte* grid)
    {
        (Vector128<ushort> p00, Vector128<ushort> p01) = AstcLanes.Pairs(Vector128.Load(grid + _top), _cells);
        (Vector128<ushort> p10, Vector128<ushort> p11) = AstcLanes.Pairs(Vector128.Load(grid + _bottom), _cells);
        Vector128<ushort> sum =
            (p00 << 4) + ((p01 - p00) * _right) + ((p10 - p00) * _down) + ((p00 + p11 - p01 - p10) * _diagonal);
        return (sum + Vector128.Create((ushort)8)) >> 4;
    }

    private static Vector128<ushort> InSixteenths(Vector128<ushort> texel, int texels, int weights)
    {
        int scale = (1024 + (texels / 2)) / (texels - 1) * (weights - 1);
        return ((texel * (ushort)scale) + Vector128.Create((ushort)32)) >> 6;
    }
}
