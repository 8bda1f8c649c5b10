using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The colour of an ETC2 or ETC1 block (ES 3.0 appendix C.1), whose 64 bits are numbered as there.</summary>
internal readonly unsafe struct Etc2Block(ulong bits, bool punchesThrough)
{
    private const int Opaque = 255;
    private const int TransparentIndex = 2;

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
            Vector128<int> first = Color4(Bits(60, 4), Bits(52, 4), Bits(44, 4));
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

    private static int Widen(int value, int width) => (value << (8 - width)) | (value >> ((2 * width) - 8));

    private static Vector128<int> Color4(int red, int green, int blue) =>
        Vector128.Create(Widen(red, 4), Widen(green, 4), Widen(blue, 4), Opaque);

    private static Vector128<int> Color5(int red, int green, int blue) =>
        Vector128.Create(Widen(red, 5), Widen(green, 5), Widen(blue, 5), Opaque);

    private static Vector128<int> Color676(int red, int green, int blue) =>
        Vector128.Create(Widen(red, 6), Widen(green, 7), Widen(blue, 6), Opaque);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Texel(Vector128<int> color, int brighter = 0)
    {
        color += Vector128.Create(brighter, brighter, brighter, 0);
        color = Vector128.Min(Vector128.Max(color, Vector128<int>.Zero), Vector128.Create(255));
        return Vector128.Shuffle(color.AsByte(), Vector128.Create(0x0C080400).AsByte()).AsUInt32().ToScalar();
    }

    private int Bits(int lowest, int count) => (int)(bits >> lowest) & ((1 << count) - 1);

    private int Delta(int lowest) => Bits(lowest, 3) << 29 >> 29;

    private void DecodeHalves(Vector128<int> first, Vector128<int> second, uint* texels, int pitch)
    {
        uint* palettes = stackalloc uint[8];
        Modify(first, Bits(37, 3), palettes);
        Modify(second, Bits(34, 3), palettes + 4);

        // Texels are numbered down the columns. The flip bit makes the second half the lower rows, not the right.
        Paint(palettes, secondHalf: Bits(32, 1) == 0 ? 0xFF00 : 0xCCCC, texels, pitch);
    }

    private void Modify(Vector128<int> color, int table, uint* palette)
    {
        palette[0] = Texel(color, HasHoles ? 0 : SmallModifiers[table]);
        palette[1] = Texel(color, LargeModifiers[table]);
        palette[2] = Texel(color, -SmallModifiers[table]);
        palette[3] = Texel(color, -LargeModifiers[table]);
    }

    private void DecodeT(uint* texels, int pitch)
    {
        Vector128<int> first = Color4((Bits(59, 2) << 2) | Bits(56, 2), Bits(52, 4), Bits(48, 4));
        Vector128<int> second = Color4(Bits(44, 4), Bits(40, 4), Bits(36, 4));
        int distance = Distances[(Bits(34, 2) << 1) | Bits(32, 1)];
        uint* palette = stackalloc uint[8];
        (palette[0], palette[1]) = (Texel(first), Texel(second, distance));
        (palette[2], palette[3]) = (Texel(second), Texel(second, -distance));
        Paint(palette, secondHalf: 0, texels, pitch);
    }

    private void DecodeH(uint* texels, int pitch)
    {
        (int red, int green, int blue) =
            (Bits(59, 4), (Bits(56, 3) << 1) | Bits(52, 1), (Bits(51, 1) << 3) | Bits(47, 3));
        Vector128<int> first = Color4(red, green, blue);
        Vector128<int> second = Color4(Bits(43, 4), Bits(39, 4), Bits(35, 4));

        // The order of the two colours is the distance's lowest bit.
        int order = ((red << 8) | (green << 4) | blue) >= Bits(35, 12) ? 1 : 0;
        int distance = Distances[(Bits(34, 1) << 2) | (Bits(32, 1) << 1) | order];
        uint* palette = stackalloc uint[8];
        (palette[0], palette[1]) = (Texel(first, distance), Texel(first, -distance));
        (palette[2], palette[3]) = (Texel(second, distance), Texel(second, -distance));
        Paint(palette, secondHalf: 0, texels, pitch);
    }

    private void DecodePlanar(uint* texels, int pitch)
    {
        Vector128<int> origin = Color676(
            Bits(57, 6), (Bits(56, 1) << 6) | Bits(49, 6), (Bits(48, 1) << 5) | (Bits(43, 2) << 3) | Bits(39, 3));
        Vector128<int> across = Color676((Bits(34, 5) << 1) | Bits(32, 1), Bits(25, 7), Bits(19, 6)) - origin;
        Vector128<int> down = Color676(Bits(13, 6), Bits(6, 7), Bits(0, 6)) - origin;
        for (int y = 0; y < 4; y++)
        {
            for (int x = 0; x < 4; x++)
            {
                texels[(y * pitch) + x] = Texel(((across * x) + (down * y) + (origin * 4) + Vector128.Create(2)) >> 2);
            }
        }
    }

    /// <summary>Picks each texel from the first four of eight colours, or the last four if its bit is set.</summary>
    private void Paint(uint* palettes, int secondHalf, uint* texels, int pitch)
    {
        if (HasHoles)
        {
            palettes[TransparentIndex] = palettes[4 + TransparentIndex] = 0;
        }

        for (int i = 0; i < 16; i++)
        {
            texels[((i & 3) * pitch) + (i >> 2)] =
                palettes[((secondHalf >> i & 1) << 2) | (Bits(16 + i, 1) << 1) | Bits(i, 1)];
        }
    }
}
