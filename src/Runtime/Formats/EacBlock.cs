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

    public void DecodeAlpha(byte* alphas, int pitch, int stride)
    {
        for (int i = 0; i < 16; i++)
        {
            alphas[Place(i, pitch, stride)] = (byte)Math.Clamp(Base + (Modifier(i) * Multiplier), 0, 255);
        }
    }

    /// <summary>Widens the eleven bits to a normalized 16-bit value.</summary>
    public void Decode11(bool isSigned, ushort* values, int pitch, int stride)
    {
        int middle = isSigned ? 8 * Math.Max((int)(sbyte)Base, -127) : (8 * Base) + 4;
        int scale = Math.Max(1, 8 * Multiplier);
        for (int i = 0; i < 16; i++)
        {
            int value = middle + (Modifier(i) * scale);
            int size = isSigned ? Math.Min(Math.Abs(value), 1023) : Math.Clamp(value, 0, 2047);
            int wide = (size << 5) | (size >> (isSigned ? 5 : 6));
            values[Place(i, pitch, stride)] = (ushort)(value < 0 ? -wide : wide);
        }
    }

    // Texels are numbered down the columns.
    private static int Place(int texel, int pitch, int stride) => ((texel & 3) * pitch) + ((texel >> 2) * stride);

    private int Modifier(int texel)
    {
        int index = (int)(bits >> (45 - (3 * texel))) & 7;
        int upper = Modifiers[(((int)(bits >> 48) & 15) * 4) + (index & 3)];
        return index < 4 ? ~upper : upper;
    }
}
