namespace GlesOnVk.Runtime.Formats;

/// <summary>One size of block, and what each block mode means at that size (C.2.10).</summary>
internal sealed class AstcFootprint
{
    public const int ModeBits = 11;

    private const int Sides = 13;

    private static readonly AstcFootprint?[] Known = new AstcFootprint?[Sides * Sides];

    private AstcFootprint(int width, int height)
    {
        (Width, Height) = (width, height);
        Lanes = AstcLanes.Covering(width, height);
        var infills = new AstcInfill[]?[Sides * Sides];
        for (int mode = 0; mode < Grids.Length; mode++)
        {
            (int columns, int rows, int precision, int flags) = Unpack(mode);
            if (precision >= 2 && columns <= width && rows <= height)
            {
                var grid = new AstcWeightGrid(
                    columns * rows, AstcRange.OfWeights(precision, isHigh: (flags & 1) != 0), hasTwoPlanes: flags >= 2,
                    infills[(rows * Sides) + columns] ??=
                        Array.ConvertAll(Lanes, lanes => new AstcInfill(lanes, (width, height), (columns, rows))));
                Grids[mode] = grid.IsLegal ? grid : null;
            }
        }
    }

    public int Width { get; }

    public int Height { get; }

    public AstcLanes[] Lanes { get; }

    /// <summary>By block mode; null for one that is reserved or illegal.</summary>
    public AstcWeightGrid?[] Grids { get; } = new AstcWeightGrid?[1 << ModeBits];

    // Two threads may each make one, and either will do.
    public static AstcFootprint Of(int width, int height) =>
        Known[(height * Sides) + width] ??= new AstcFootprint(width, height);

    // Table C.2.8. The precision is its R, below 2 when reserved, and the flags are its D and H.
    private static (int Columns, int Rows, int Precision, int Flags) Unpack(int mode)
    {
        (int a, int b, int flags) = ((mode >> 5) & 3, (mode >> 7) & 3, mode >> 9);
        bool isShortForm = (mode & 3) != 0;
        int precision = (((isShortForm ? mode : mode >> 2) & 3) << 1) | ((mode >> 4) & 1);
        return (isShortForm, (mode >> 2) & 3, b, a) switch
        {
            (true, 0, _, _) => (b + 4, a + 2, precision, flags),
            (true, 1, _, _) => (b + 8, a + 2, precision, flags),
            (true, 2, _, _) => (a + 2, b + 8, precision, flags),
            (true, _, < 2, _) => (a + 2, b + 6, precision, flags),
            (true, _, _, _) => (b, a + 2, precision, flags),
            (false, _, 0, _) => (12, a + 2, precision, flags),
            (false, _, 1, _) => (a + 2, 12, precision, flags),
            (false, _, 2, _) => (a + 6, flags + 6, precision, 0),
            (false, _, _, 0) => (6, 10, precision, flags),
            (false, _, _, 1) => (10, 6, precision, flags),
            _ => default,
        };
    }
}
