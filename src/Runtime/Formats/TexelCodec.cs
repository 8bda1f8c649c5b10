namespace GlesOnVk.Runtime.Formats;

/// <summary>Converts one texel between any two layouts, by way of its value (ES 3.0 sections 2.1.1 to 2.1.6).</summary>
internal static unsafe class TexelCodec
{
    private const int HalfInfinity = 0x7C00;
    private const int HalfMagnitudeBits = 15;

    /// <summary>Components that the source lacks are 0, and 1 for alpha. The source has no shared exponent.</summary>
    public static void Convert(in TexelLayout from, byte* source, in TexelLayout to, byte* destination)
    {
        ulong* words = stackalloc ulong[2];
        Buffer.MemoryCopy(source, words, 2 * sizeof(ulong), from.Bytes);

        // A double holds every 32-bit component exactly.
        Span<double> values = [0, 0, 0, 1];
        for (int channel = 0; channel < values.Length; channel++)
        {
            if (from[channel] is { Exists: true } field)
            {
                values[channel] = Decode(from.Kind, field, (words[field.Shift >> 6] >> field.Shift) & field.Mask);
            }
        }

        Write(to, values, destination);
    }

    public static void Write(in TexelLayout layout, ReadOnlySpan<double> values, byte* destination)
    {
        ulong* words = stackalloc ulong[2] { 0, 0 };
        if (layout.Kind == ComponentKind.SharedExponent)
        {
            words[0] = ShareExponent(values);
        }
        else
        {
            for (int channel = 0; channel < values.Length; channel++)
            {
                if (layout[channel] is { Exists: true } field)
                {
                    words[field.Shift >> 6] |=
                        (Encode(layout.Kind, field, values[channel]) & field.Mask) << field.Shift;
                }
            }
        }

        Buffer.MemoryCopy(words, destination, layout.Bytes, layout.Bytes);
    }

    private static double Decode(ComponentKind kind, Field field, ulong bits)
    {
        long signed = (long)(bits << (64 - field.Bits)) >> (64 - field.Bits);
        return kind switch
        {
            ComponentKind.Unorm => (double)bits / field.Mask,
            ComponentKind.Snorm => Math.Max(-1, (double)signed / (field.Mask >> 1)),
            ComponentKind.Uint => bits,
            ComponentKind.Int => signed,
            _ when field.Bits == 32 => BitConverter.UInt32BitsToSingle((uint)bits),

            // The unsigned floats are halves without their sign and the low end of their mantissa.
            _ => (double)BitConverter.UInt16BitsToHalf((ushort)(bits << Math.Max(0, HalfMagnitudeBits - field.Bits))),
        };
    }

    private static ulong Encode(ComponentKind kind, Field field, double value) => kind switch
    {
        ComponentKind.Unorm => (ulong)((Clamp(value, 0, 1) * field.Mask) + 0.5),
        ComponentKind.Snorm => (ulong)(long)Math.Round(Clamp(value, -1, 1) * (field.Mask >> 1)),
        ComponentKind.Uint or ComponentKind.Int => (ulong)(long)value,
        ComponentKind.FloatDepth => BitConverter.SingleToUInt32Bits((float)Clamp(value, 0, 1)),
        _ when field.Bits == 32 => BitConverter.SingleToUInt32Bits((float)value),
        _ when field.Bits == 16 => BitConverter.HalfToUInt16Bits((Half)value),
        _ => UnsignedFloat(value, HalfMagnitudeBits - field.Bits),
    };

    private static double Clamp(double value, double low, double high) =>
        double.IsNaN(value) ? 0 : Math.Clamp(value, low, high);

    private static ulong UnsignedFloat(double value, int droppedBits)
    {
        int infinity = HalfInfinity >> droppedBits;
        if (double.IsNaN(value) || double.IsPositiveInfinity(value))
        {
            return (ulong)(double.IsNaN(value) ? infinity + 1 : infinity);
        }

        int half = value > 0 ? BitConverter.HalfToUInt16Bits((Half)value) : 0;
        return (ulong)Math.Min((half + (1 << (droppedBits - 1))) >> droppedBits, infinity - 1);
    }

    // ES 3.0 section 3.8.3.2.
    private static ulong ShareExponent(ReadOnlySpan<double> values)
    {
        const int MantissaBits = 9;
        const int Bias = 15;
        const double Largest = 511 << 7;

        static ulong Mantissa(double value, int exponent) =>
            (ulong)(Math.ScaleB(Clamp(value, 0, Largest), Bias + MantissaBits - exponent) + 0.5);

        double brightest = Clamp(double.MaxNumber(values[0], double.MaxNumber(values[1], values[2])), 0, Largest);
        int exponent = Math.Max(-Bias - 1, Math.ILogB(brightest)) + 1 + Bias;
        exponent += (int)(Mantissa(brightest, exponent) >> MantissaBits);
        return Mantissa(values[0], exponent) | (Mantissa(values[1], exponent) << MantissaBits) |
            (Mantissa(values[2], exponent) << (2 * MantissaBits)) | ((ulong)exponent << (3 * MantissaBits));
    }
}
