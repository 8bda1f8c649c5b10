using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// One channel of an EAC block (ES 3.0 appendix C.1). It is written into four rows of four texels: the pitch and the
/// stride are the components from one row, and from one texel, to the next.
/// </summary>
internal readonly unsafe struct EacBlock(ulong bits)
{
    // The upper half of each row of table C.10; the lower half is its complement.
    private static ReadOnlySpan<byte> Modifiers =>
    [
        2, 5, 8, 14, 2, 6, 9, 12, 1, 4, 7, 12, 1, 3, 5, 12, 2, 5, 7, 11, 2, 6, 8, 10, 3, 6, 7, 10, 2, 4, 7, 10,
        1, 5, 7, 9, 1, 4, 7, 9, 1, 3, 7, 9, 1, 4, 6, 9, 2, 3, 6, 9, 0, 1, 2, 9, 3, 5, 7, 8, 2, 4, 6, 8,
    ];

    private byte Base => (byte)(bits >> 56);

    private int Multiplier => (int)(bits >> 52) & 15;

    public void DecodeAlpha(byte* alphas, int pitch, int stride) =>
        Paint(Clamp(Vector128.Create((short)Base) + (Offsets() * (short)Multiplier), 0, 255), alphas, pitch, stride);

    /// <summary>Widens the eleven bits to a normalized 16-bit value.</summary>
    public void Decode11(bool isSigned, ushort* values, int pitch, int stride)
    {
        int middle = isSigned ? 8 * Math.Max((int)(sbyte)Base, -127) : (8 * Base) + 4;
        Vector128<short> value = Vector128.Create((short)middle) + (Offsets() * (short)Math.Max(1, 8 * Multiplier));
        Vector128<short> size = isSigned ? Clamp(Vector128.Abs(value), 0, 1023) : Clamp(value, 0, 2047);
        Vector128<short> wide = (size << 5) | (size >> (isSigned ? 5 : 6));
        Paint(Vector128.ConditionalSelect(value >> 15, -wide, wide), values, pitch, stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Clamp(Vector128<short> values, short least, short most) =>
        Vector128.Clamp(values, Vector128.Create(least), Vector128.Create(most));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<short> Offsets()
    {
        uint upper = MemoryMarshal.Read<uint>(Modifiers[(((int)(bits >> 48) & 15) * 4)..]);
        return Vector128.WidenLower(Vector128.Create(upper).AsByte()).AsInt16() ^ Vector128.Create(-1L, 0).AsInt16();
    }

    // Texels are numbered down the columns.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Paint<T>(Vector128<short> palette, T* texels, int pitch, int stride)
        where T : unmanaged, IBinaryInteger<T>
    {
        short* values = (short*)&palette;
        for (int shift = 36; shift >= 0; shift -= 12, texels += stride)
        {
            ulong column = bits >> shift;
            texels[0] = T.CreateTruncating(values[(column >> 9) & 7]);
            texels[pitch] = T.CreateTruncating(values[(column >> 6) & 7]);
            texels[2 * pitch] = T.CreateTruncating(values[(column >> 3) & 7]);
            texels[3 * pitch] = T.CreateTruncating(values[column & 7]);
        }
    }
}
