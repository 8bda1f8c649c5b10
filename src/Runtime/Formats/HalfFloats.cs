using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>Narrows floats to halves four at a time, rounding to the nearest even one.</summary>
internal static unsafe class HalfFloats
{
    public static void Narrow(float* source, Half* destination, long count)
    {
        for (; count >= 4; count -= 4, source += 4, destination += 4)
        {
            Unsafe.WriteUnaligned(destination, Narrow(Vector128.Load(source)));
        }

        for (int i = 0; i < count; i++)
        {
            destination[i] = (Half)source[i];
        }
    }

    public static void NarrowAddingAlpha(float* source, Half* destination, long texels)
    {
        for (; texels > 0; texels--, source += 3, destination += 4)
        {
            Unsafe.WriteUnaligned(destination, Narrow(Vector128.Create(source[0], source[1], source[2], 1)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Narrow(Vector128<float> values)
    {
        const int DroppedBits = 13;
        const int Rebias = (127 - 15) << 23;
        const int SmallestNormal = Rebias + (1 << 23);

        Vector128<int> size = Vector128.Abs(values).AsInt32();
        Vector128<int> isOdd = (size >> DroppedBits) & Vector128<int>.One;
        Vector128<int> rounding = Vector128.Create((1 << (DroppedBits - 1)) - 1) + isOdd;
        Vector128<int> normal = Vector128.Min(
            (size - Vector128.Create(Rebias) + rounding) >> DroppedBits, Vector128.Create(0x7C00));

        // Floats from one half up are as far apart as subnormal halves, so this addition does their rounding.
        Vector128<float> half = Vector128.Create(0.5f);
        Vector128<int> subnormal = (size.AsSingle() + half).AsInt32() - half.AsInt32();

        Vector128<int> bits = Vector128.ConditionalSelect(
            Vector128.LessThan(size, Vector128.Create(SmallestNormal)), subnormal, normal);
        bits |= Vector128.IsNaN(values).AsInt32() & Vector128.Create(0x0200);
        bits |= (values.AsInt32() >> 16) & Vector128.Create(0x8000);
        return Vector128.Narrow(bits, bits).AsUInt64().ToScalar();
    }
}
