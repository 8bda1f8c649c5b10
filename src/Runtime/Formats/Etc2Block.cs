using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The colour of an ETC2 or ETC1 block (ES 3.0 appendix C.1), whose 64 bits are numbered as there.</summary>
internal readonly unsafe struct Etc2Block(ulong bits, bool punchesThrough)
{
    private const uint Opaque = 0xFF000000;
    private const uint EachColor = 0x010101;

    private static ReadOnlySpan<byte> SmallModifiers => [2, 5, 9, 13, 18, 24, 33, 47];

    private static ReadOnlySpan<byte> LargeModifiers => [8, 17, 29, 42, 60, 80, 106, 183];

    private static ReadOnlySpan<byte> Distances => [3, 6, 11, 16, 23, 32, 41, 64];

    // With punch-through alpha, the bit that otherwise chooses the individual mode makes the block opaque.
    private bool HasHoles => punchesThrough && Bits(33, 1) == 0;

    /// <summary>Writes four rows of four RGBA8 texels, <paramref name="pitch"/> texels apart.</summary>
    public void Decode(uint* texels, int pitch)
    {
        if (!punchesThrough && Bits(33, 1) == 0)
        {
            uint first = Color4(Bits(60, 4), Bits(52, 4), Bits(44, 4));
            DecodeHalves(first, Color4(Bits(56, 4), Bits(48, 4), Bits(40, 4)), texels, pitch);
            return;
        }

        // A sum that overflows five bits selects one of the modes that ETC2 adds.
        (int red, int green, int blue) = (Bits(59, 5), Bits(51, 5), Bits(43, 5));
        (int red2, int green2, int blue2) = (red + Delta(56), green + Delta(48), blue + Delta(40));
        if ((uint)red2 > 31)
        {
            DecodeT(texels, pitch);
        }
        else if ((uint)green2 > 31)
        {
            DecodeH(texels, pitch);
        }
        else if ((uint)blue2 > 31)
        {
            DecodePlanar(texels, pitch);
        }
        else
        {
            DecodeHalves(Color5(red, green, blue), Color5(red2, green2, blue2), texels, pitch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Widen(int value, int width) => (value << (8 - width)) | (value >> ((2 * width) - 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Color4(int red, int green, int blue) => Opaque | (uint)((red | green << 8 | blue << 16) * 0x11);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Color5(int red, int green, int blue) =>
        Opaque | (uint)(Widen(red, 5) | Widen(green, 5) << 8 | Widen(blue, 5) << 16);

    // Twice over, since a vector holds two texels.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Color676(int red, int green, int blue) => Vector128.Create(
        (long)Widen(red, 6) | (long)Widen(green, 7) << 16 | (long)Widen(blue, 6) << 32 | 255L << 48).AsInt16();

    /// <summary>Four colours, each made brighter and darker by an amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Palette(Vector128<uint> colors, Vector128<uint> brighter, Vector128<uint> darker) =>
        Vector128.SubtractSaturate(
            Vector128.AddSaturate(colors.AsByte(), (brighter * EachColor).AsByte()), (darker * EachColor).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> AreSet(uint word, Vector128<uint> masks) =>
        Vector128.Equals(Vector128.Create(word) & masks, masks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bits(int lowest, int count) => (int)(bits >> lowest) & ((1 << count) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Delta(int lowest) => Bits(lowest, 3) << 29 >> 29;

    // The flip bit makes the second half the lower rows, not the right.
    private void DecodeHalves(uint first, uint second, uint* texels, int pitch) => Paint(
        Modify(first, Bits(37, 3)), Modify(second, Bits(34, 3)), Bits(32, 1) == 0 ? 0xFF00u : 0xCCCCu, texels, pitch);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Modify(uint color, int table)
    {
        (uint small, uint large) = (HasHoles ? 0u : SmallModifiers[table], LargeModifiers[table]);
        return Palette(
            Vector128.Create(color), Vector128.Create(small, large, 0, 0), Vector128.Create(0, 0, small, large));
    }

    private void DecodeT(uint* texels, int pitch)
    {
        uint first = Color4((Bits(59, 2) << 2) | Bits(56, 2), Bits(52, 4), Bits(48, 4));
        uint second = Color4(Bits(44, 4), Bits(40, 4), Bits(36, 4));
        uint distance = Distances[(Bits(34, 2) << 1) | Bits(32, 1)];
        Vector128<byte> palette = Palette(
            Vector128.Create(first, second, second, second), Vector128.Create(0, distance, 0, 0),
            Vector128.Create(0, 0, 0, distance));
        Paint(palette, palette, secondHalf: 0, texels, pitch);
    }

    private void DecodeH(uint* texels, int pitch)
    {
        (int red, int green, int blue) =
            (Bits(59, 4), (Bits(56, 3) << 1) | Bits(52, 1), (Bits(51, 1) << 3) | Bits(47, 3));
        uint first = Color4(red, green, blue);
        uint second = Color4(Bits(43, 4), Bits(39, 4), Bits(35, 4));

        // The order of the two colours is the distance's lowest bit.
        int order = ((red << 8) | (green << 4) | blue) >= Bits(35, 12) ? 1 : 0;
        uint distance = Distances[(Bits(34, 1) << 2) | (Bits(32, 1) << 1) | order];
        Vector128<byte> palette = Palette(
            Vector128.Create(first, first, second, second), Vector128.Create(distance, 0, distance, 0),
            Vector128.Create(0, distance, 0, distance));
        Paint(palette, palette, secondHalf: 0, texels, pitch);
    }

    private void DecodePlanar(uint* texels, int pitch)
    {
        Vector128<short> origin = Color676(
            Bits(57, 6), (Bits(56, 1) << 6) | Bits(49, 6), (Bits(48, 1) << 5) | (Bits(43, 2) << 3) | Bits(39, 3));
        Vector128<short> across = Color676((Bits(34, 5) << 1) | Bits(32, 1), Bits(25, 7), Bits(19, 6)) - origin;
        Vector128<short> down = Color676(Bits(13, 6), Bits(6, 7), Bits(0, 6)) - origin;
        Vector128<short> left = (origin << 2) + Vector128.Create((short)2)
            + (across & Vector128.Create(0L, -1L).AsInt16());
        for (int y = 0; y < 4; y++, left += down)
        {
            Vector128<short> right = left + across + across;
            Vector128.NarrowWithSaturation(
                Vector128.Max(left >> 2, Vector128<short>.Zero).AsUInt16(),
                Vector128.Max(right >> 2, Vector128<short>.Zero).AsUInt16()).AsUInt32().Store(texels + (y * pitch));
        }
    }

    /// <summary>Picks each texel from the first palette, or from the second if its bit is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Paint(Vector128<byte> first, Vector128<byte> second, uint secondHalf, uint* texels, int pitch)
    {
        Vector128<byte> kept = Vector128.Create(-1, -1, HasHoles ? 0 : -1, -1).AsByte();

        // Texels are numbered down the columns.
        Vector128<uint> row = Vector128.Create(1u, 1 << 4, 1 << 8, 1 << 12);
        for (int y = 0; y < 4; y++, row <<= 1)
        {
            Vector128<byte> bytes = (Vector128.Create(0x03020100u)
                | (AreSet((uint)bits, row) & Vector128.Create(0x04040404u))
                | (AreSet((uint)bits >> 16, row) & Vector128.Create(0x08080808u))).AsByte();
            Vector128.ConditionalSelect(
                AreSet(secondHalf, row).AsByte(), Vector128.ShuffleNative(second & kept, bytes),
                Vector128.ShuffleNative(first & kept, bytes)).AsUInt32().Store(texels + (y * pitch));
        }
    }
}
