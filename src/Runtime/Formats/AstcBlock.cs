using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>One block of ASTC (C.2.9).</summary>
internal readonly unsafe struct AstcBlock(byte* bytes, AstcFootprint footprint)
{
    public const int Bytes = 16;

    private const int NoChannel = -1;

    private readonly UInt128 _bits = Unsafe.ReadUnaligned<UInt128>(bytes);

    /// <summary>Writes RGBA8 texels, and up to three more after each row. The pitch is in texels.</summary>
    public void Decode(bool isSrgb, uint* texels, int pitch)
    {
        const int VoidExtent = 0b1_1111_1100;
        AstcWeightGrid? grid = footprint.Grids[Field(0, AstcFootprint.ModeBits)];
        if (grid is not null && TryReadPalette(grid, out Palette palette))
        {
            Paint(grid, palette, texels, pitch);
            return;
        }

        uint color = Field(0, 9) == VoidExtent ? ConstantColor(isSrgb) : AstcEndpoints.ErrorColor;
        foreach (ref readonly AstcLanes lanes in footprint.Lanes.AsSpan())
        {
            lanes.Store(Vector128.Create((ushort)color), Vector128.Create((ushort)(color >> 16)), texels, pitch);
        }
    }

    // C.2.19 goes through 16 bits. This is its result exactly for sRGB, and the nearest 8 bits to it otherwise.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Mix(Vector128<ushort> low, Vector128<ushort> high, Vector128<ushort> weight) =>
        ((low << 6) + ((high - low) * weight) + Vector128.Create((ushort)32)) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Field(int start, int length) => (int)(_bits >> start) & ((1 << length) - 1);

    // C.2.23. The extent is only a hint, but a backward one makes the block illegal.
    private uint ConstantColor(bool isSrgb)
    {
        const int LdrAndReservedBits = 0b110;
        const int NoCoordinate = (1 << 13) - 1;
        (int minS, int maxS, int minT, int maxT) = (Field(12, 13), Field(25, 13), Field(38, 13), Field(51, 13));
        bool isInOrder = (minS & maxS & minT & maxT) == NoCoordinate || (minS < maxS && minT < maxT);
        if (Field(9, 3) != LdrAndReservedBits || !isInOrder)
        {
            return AstcEndpoints.ErrorColor;
        }

        uint color = 0;
        for (int channel = 0; channel < 4; channel++)
        {
            uint wide = (uint)Field(64 + (16 * channel), 16);
            color |= (isSrgb ? wide >> 8 : (wide + 128) / 257) << (8 * channel);
        }

        return color;
    }

    [SkipLocalsInit]
    private bool TryReadPalette(AstcWeightGrid grid, out Palette palette)
    {
        int partitions = Field(11, 2) + 1;
        (int start, int end) = (partitions == 1 ? 17 : 29, (8 * Bytes) - grid.Bits);
        int modes = partitions == 1 ? Field(13, 4) : ReadEndpointModes(partitions, ref end);
        int count = 0;
        for (int i = 0; i < partitions; i++)
        {
            count += AstcEndpoints.ValuesOf((modes >> (4 * i)) & 15);
        }

        end -= grid.HasTwoPlanes ? 2 : 0;
        AstcRange? range = AstcRange.OfColors(count, end - start);
        if (range is null || (grid.HasTwoPlanes && partitions == AstcPartitions.Most))
        {
            palette = default;
            return false;
        }

        byte* values = stackalloc byte[AstcRange.MostColorValues + AstcRange.Overrun];
        range.Read(_bits >> start, range.BitsFor(count), count, values);
        (Vector128<uint> lows, Vector128<uint> highs) = (default, default);
        for (int i = 0; i < partitions; values += AstcEndpoints.ValuesOf(modes & 15), modes >>= 4, i++)
        {
            (uint low, uint high) = AstcEndpoints.Decode(modes & 15, values);
            Vector128<uint> lane = Vector128.Equals(Vector128<uint>.Indices, Vector128.Create((uint)i));
            (lows, highs) = (lows | (lane & Vector128.Create(low)), highs | (lane & Vector128.Create(high)));
        }

        palette = new Palette(lows.AsByte(), highs.AsByte(), partitions, grid.HasTwoPlanes ? Field(end, 2) : NoChannel);
        return true;
    }

    // C.2.11. The result has four bits for each partition. Modes that differ go on below the weights.
    private int ReadEndpointModes(int partitions, ref int end)
    {
        (int selector, int code) = (Field(23, 2), Field(25, 4));
        if (selector == 0)
        {
            return code * 0x1111;
        }

        int extraBits = (3 * partitions) - 4;
        end -= extraBits;
        code |= Field(end, extraBits) << 4;
        int modes = 0;
        for (int i = 0; i < partitions; i++)
        {
            int modeClass = selector - 1 + ((code >> i) & 1);
            modes |= ((modeClass << 2) | ((code >> (partitions + (2 * i))) & 3)) << (4 * i);
        }

        return modes;
    }

    [SkipLocalsInit]
    private void Paint(AstcWeightGrid grid, in Palette palette, uint* texels, int pitch)
    {
        byte* planes = stackalloc byte[2 * AstcWeightGrid.PlaneBytes];
        grid.Read(Vector128.Load(bytes), planes);
        (bool isParted, int apart) = (palette.Partitions > 1, palette.ChannelOfSecondPlane);
        AstcPartitions partitions = isParted ? new(palette.Partitions, pattern: Field(13, 10), footprint) : default;
        (AstcLanes[] allLanes, AstcInfill[] infill) = (footprint.Lanes, grid.Infill);
        for (int i = 0; i < allLanes.Length; i++)
        {
            ref readonly AstcLanes lanes = ref allLanes[i];
            Vector128<ushort> first = infill[i].Blend(planes);
            Vector128<ushort> second = apart == NoChannel ? first : infill[i].Blend(planes + AstcWeightGrid.PlaneBytes);
            Vector128<ushort> reds = isParted ? partitions.Of(lanes) << 2 : Vector128<ushort>.Zero;
            lanes.Store(
                palette.TwoChannels(reds, apart == 0 ? second : first, apart == 1 ? second : first),
                palette.TwoChannels(
                    reds + Vector128.Create((ushort)2), apart == 2 ? second : first, apart == 3 ? second : first),
                texels, pitch);
        }
    }

    /// <summary>The endpoints of all partitions, four bytes each.</summary>
    private readonly record struct Palette(
        Vector128<byte> Lows, Vector128<byte> Highs, int Partitions, int ChannelOfSecondPlane)
    {
        /// <summary>Mixes the byte at each index into the low half of a lane, and the next into the high.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<ushort> TwoChannels(
            Vector128<ushort> indices, Vector128<ushort> weight, Vector128<ushort> nextWeight)
        {
            (Vector128<ushort> low, Vector128<ushort> nextLow) = AstcLanes.Pairs(Lows, indices);
            (Vector128<ushort> high, Vector128<ushort> nextHigh) = AstcLanes.Pairs(Highs, indices);
            return Mix(low, high, weight) | (Mix(nextLow, nextHigh, nextWeight) << 8);
        }
    }
}
