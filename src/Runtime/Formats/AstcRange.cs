using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// A range of integers, each some bits under an optional digit of base 3 or 5. It reads a sequence of them (C.2.12),
/// and widens each to a colour of 0 to 255 (C.2.13) or a weight of 0 to 64 (C.2.17).
/// </summary>
internal sealed unsafe class AstcRange
{
    public const int MostColorValues = 18;

    /// <summary>A sequence is read in whole groups, so this many values more may be written.</summary>
    public const int Overrun = 7;

    private const int BlockBits = 128;

    // For each packed code, the digits of its group, a byte each.
    private static readonly ulong[] Trits = [.. Enumerable.Range(0, 256).Select(UnpackTrits)];
    private static readonly ulong[] Quints = [.. Enumerable.Range(0, 128).Select(UnpackQuints)];

    // Tables C.2.7 and C.2.26. A pattern spells B, with 'b' for the value's second lowest bit, and a step is C.
    private static readonly AstcRange[] Weights =
    [
        Weight(1, 1), Weight(3, 0), Weight(1, 2), Weight(5, 0), Weight(3, 1, "", 50), Weight(1, 3),
        Weight(5, 1, "", 28), Weight(3, 2, "b000b0b", 23), Weight(1, 4), Weight(5, 2, "b0000b0", 13),
        Weight(3, 3, "cb000cb", 11), Weight(1, 5),
    ];

    // Table C.2.16, from the smallest range to the largest.
    private static readonly AstcRange[] Colors =
    [
        Color(3, 1, "", 204), Color(1, 3), Color(5, 1, "", 113), Color(3, 2, "b000b0bb0", 93), Color(1, 4),
        Color(5, 2, "b0000bb00", 54), Color(3, 3, "cb000cbcb", 44), Color(1, 5), Color(5, 3, "cb0000cbc", 26),
        Color(3, 4, "dcb000dcb", 22), Color(1, 6), Color(5, 4, "dcb0000dc", 13), Color(3, 5, "edcb000ed", 11),
        Color(1, 7), Color(5, 5, "edcb0000e", 6), Color(3, 6, "fedcb000f", 5), Color(1, 8),
    ];

    private static readonly AstcRange?[] LargestThatFits =
    [
        .. Enumerable.Range(0, ((MostColorValues / 2) + 1) * BlockBits).Select(
            i => Array.FindLast(Colors, range => range.BitsFor(2 * (i / BlockBits)) <= i % BlockBits)),
    ];

    private readonly int _radix;
    private readonly int _bits;
    private readonly byte[] _widened;

    private AstcRange(int radix, int bits, Func<int, int> widen)
    {
        (_radix, _bits) = (radix, bits);
        _widened = [.. Enumerable.Range(0, radix << bits).Select(value => (byte)widen(value))];
    }

    public static AstcRange OfWeights(int precision, bool isHigh) => Weights[precision - 2 + (isHigh ? 6 : 0)];

    /// <summary>The range that endpoints have, given the bits left for them (C.2.22). Null if illegal.</summary>
    public static AstcRange? OfColors(int count, int bits) =>
        count <= MostColorValues && bits >= 0 ? LargestThatFits[(count / 2 * BlockBits) + bits] : null;

    public int BitsFor(int count) => (count * _bits) + _radix switch
    {
        3 => ((8 * count) + 4) / 5,
        5 => ((7 * count) + 2) / 3,
        _ => 0,
    };

    /// <summary>Reads the sequence in the lowest <paramref name="length"/> bits.</summary>
    public void Read(UInt128 stream, int length, int count, byte* values)
    {
        stream &= (UInt128.One << length) - 1;
        (int size, int groupBits) = _radix switch
        {
            3 => (5, 8 + (5 * _bits)),
            5 => (3, 7 + (3 * _bits)),
            _ => (8, 8 * _bits),
        };
        for (byte* end = values + count; values < end; values += size, stream >>= groupBits)
        {
            var group = new Group((ulong)stream, _bits);
            if (_radix == 3)
            {
                ReadTrits(group, values);
            }
            else if (_radix == 5)
            {
                ReadQuints(group, values);
            }
            else
            {
                for (int i = 0; i < size; i++)
                {
                    values[i] = _widened[group.Take(0)];
                }
            }
        }
    }

    private static AstcRange Color(int radix, int bits, string pattern = "", int step = 0) =>
        new(radix, bits, value => radix == 1 ? Replicate(value, bits, 8) : Unscramble(value, bits, 8, pattern, step));

    private static AstcRange Weight(int radix, int bits, string pattern = "", int step = 0) => new(radix, bits, value =>
    {
        if (bits == 0)
        {
            return value * 64 / (radix - 1);
        }

        int weight = radix == 1 ? Replicate(value, bits, 6) : Unscramble(value, bits, 6, pattern, step);
        return weight > 32 ? weight + 1 : weight;
    });

    private static int Replicate(int value, int bits, int width) =>
        bits >= width ? value >> (bits - width) : Replicate((value << bits) | value, 2 * bits, width);

    private static int Unscramble(int value, int bits, int width, string pattern, int step)
    {
        int mirror = (value & 1) * ((2 << width) - 1);
        int bias = pattern.Aggregate(0, (sum, bit) => (sum << 1) | (bit == '0' ? 0 : (value >> (bit - 'a')) & 1));
        return (mirror & (1 << (width - 1))) | (((((value >> bits) * step) + bias) ^ mirror) >> 2);
    }

    private static ulong UnpackTrits(int code)
    {
        (int c, int t3, int t4) =
            ((code >> 2) & 7) == 7 ? (((code >> 5) << 2) | (code & 3), 2, 2)
            : ((code >> 5) & 3) == 3 ? (code & 31, code >> 7, 2)
            : (code & 31, (code >> 5) & 3, code >> 7);
        (int low, int middle, int high) = (c & 3, (c >> 2) & 3, c >> 4);
        return low == 3 ? Digits(Math.Min(middle, 2), high, 2, t3, t4)
            : middle == 3 ? Digits(low, 2, 2, t3, t4)
            : Digits(low, middle, high, t3, t4);
    }

    private static ulong UnpackQuints(int code)
    {
        (int middle, int high) = ((code >> 3) & 3, code >> 5);
        bool escapes = (code & 6) == 6;
        if (escapes && high == 0)
        {
            return Digits(4, 4, (code & 1) == 1 ? 4 : middle);
        }

        (int low, int q2) = escapes ? (((~high & 3) << 1) | (code & 1), 4) : (code & 7, high);
        return low == 5 ? Digits(middle, 4, q2) : Digits(low, middle, q2);
    }

    private static ulong Digits(params int[] digits) =>
        Enumerable.Reverse(digits).Aggregate(0UL, (all, digit) => (all << 8) | (uint)digit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadTrits(Group group, byte* values)
    {
        (int m0, int m1, int m2, int m3, int m4) =
            (group.Take(2), group.Take(2), group.Take(1), group.Take(2), group.Take(1));
        ulong digits = Trits[group.Code];
        values[0] = Widen(digits, m0);
        values[1] = Widen(digits >> 8, m1);
        values[2] = Widen(digits >> 16, m2);
        values[3] = Widen(digits >> 24, m3);
        values[4] = Widen(digits >> 32, m4);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadQuints(Group group, byte* values)
    {
        (int m0, int m1, int m2) = (group.Take(3), group.Take(2), group.Take(2));
        ulong digits = Quints[group.Code];
        values[0] = Widen(digits, m0);
        values[1] = Widen(digits >> 8, m1);
        values[2] = Widen(digits >> 16, m2);
    }

    private byte Widen(ulong digit, int low) => _widened[((byte)digit << _bits) | low];

    /// <summary>In a group, each value's own bits are followed by a piece of the code of all its digits.</summary>
    private struct Group(ulong rest, int bits)
    {
        private int _codeBits;

        public int Code { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Take(int codeBits)
        {
            int value = (int)rest & ((1 << bits) - 1);
            rest >>= bits;
            Code |= ((int)rest & ((1 << codeBits) - 1)) << _codeBits;
            rest >>= codeBits;
            _codeBits += codeBits;
            return value;
        }
    }
}
