using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Color = System.Runtime.Intrinsics.Vector128<int>;

namespace GlesOnVk.Runtime.Formats;

/// <summary>The two colours between which a partition's texels lie (C.2.14), each as RGBA8.</summary>
internal static unsafe class AstcEndpoints
{
    /// <summary>Opaque magenta (C.2.5).</summary>
    public const uint ErrorColor = 0xFFFF00FF;

    private const int Opaque = 255;

    public static int ValuesOf(int mode) => 2 * ((mode >> 2) + 1);

    /// <summary>The modes of HDR give the error colour at both ends.</summary>
    public static (uint Low, uint High) Decode(int mode, byte* v)
    {
        // Its top bit belongs to the base, and the rest is an offset of zero.
        const int NoOffset = 0x80;
        int luminance = (v[0] >> 2) | (v[1] & 0xC0);
        return mode switch
        {
            0 => Pack(Gray(v[0], Opaque), Gray(v[1], Opaque)),
            1 => Pack(Gray(luminance, Opaque), Gray(luminance + (v[1] & 0x3F), Opaque)),
            4 => Pack(Gray(v[0], v[2]), Gray(v[1], v[3])),
            5 => Offset(Gray(v[0], v[2]), Gray(v[1], v[3]), mayContract: false),
            6 => Scaled(v, Opaque, Opaque),
            8 => Direct(EveryOther(v, Opaque), EveryOther(v + 1, Opaque)),
            9 => Offset(EveryOther(v, Opaque), EveryOther(v + 1, NoOffset), mayContract: true),
            10 => Scaled(v, v[4], v[5]),
            12 => Direct(EveryOther(v, v[6]), EveryOther(v + 1, v[7])),
            13 => Offset(EveryOther(v, v[6]), EveryOther(v + 1, v[7]), mayContract: true),
            _ => (ErrorColor, ErrorColor),
        };
    }

    private static Color Gray(int luminance, int alpha) => Vector128.Create(luminance).WithElement(3, alpha);

    private static Color EveryOther(byte* v, int alpha) => Vector128.Create(v[0], v[2], v[4], alpha);

    private static (uint, uint) Scaled(byte* v, int lowAlpha, int highAlpha)
    {
        Color high = Vector128.Create(v[0], v[1], v[2], highAlpha);
        return Pack(((high * v[3]) >> 8).WithElement(3, lowAlpha), high);
    }

    // The order of the endpoints is a spare bit, which says that red and green were stored relative to blue.
    private static (uint, uint) Direct(Color first, Color second) =>
        Vector128.Sum((second - first).WithElement(3, 0)) >= 0
            ? Pack(first, second)
            : Pack(TowardsBlue(second), TowardsBlue(first));

    private static (uint, uint) Offset(Color first, Color second, bool mayContract)
    {
        Color start = (first >> 1) | (second & Vector128.Create(0x80));
        Color end = start + ((second << 25) >> 26);
        return mayContract ? Direct(start, end) : Pack(start, end);
    }

    private static Color TowardsBlue(Color color) =>
        (color + Vector128.Shuffle(color, Vector128.Create(2, 2, 2, 3))) >> 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (uint, uint) Pack(Color low, Color high)
    {
        Vector128<short> both = Vector128.NarrowWithSaturation(low, high);
        both = Vector128.Clamp(both, Vector128<short>.Zero, Vector128.Create((short)byte.MaxValue));
        Vector128<uint> packed = Vector128.Narrow(both, both).AsUInt32();
        return (packed[0], packed[1]);
    }
}
