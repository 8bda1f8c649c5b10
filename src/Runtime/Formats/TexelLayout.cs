namespace GlesOnVk.Runtime.Formats;

/// <summary>How the bits of a component stand for a number.</summary>
internal enum ComponentKind : byte
{
    Unorm,
    Snorm,
    Uint,
    Int,

    /// <summary>Of 32 or 16 bits, or unsigned with 11 or 10.</summary>
    Float,

    /// <summary>A 32-bit float that is kept between 0 and 1.</summary>
    FloatDepth,

    /// <summary>Three mantissas, with their exponent in the top five bits.</summary>
    SharedExponent,
}

/// <summary>The place of a component in a little-endian texel. It has no bits where the texel lacks it.</summary>
internal readonly record struct Field(byte Shift, byte Bits)
{
    public bool Exists => Bits > 0;

    public ulong Mask => (1ul << Bits) - 1;
}

/// <summary>
/// Texels in memory, the application's or the device's. Luminance, alpha alone, depth and stencil all take the place
/// of red, and the alpha that goes with luminance that of green.
/// </summary>
internal readonly record struct TexelLayout(
    int Bytes, ComponentKind Kind, Field Red, Field Green = default, Field Blue = default, Field Alpha = default)
{
    public static TexelLayout Rgba8 => Array(ComponentKind.Unorm, 8, 4);

    public static TexelLayout Rgb565 => new(2, ComponentKind.Unorm, new(11, 5), new(5, 6), new(0, 5));

    public static TexelLayout Rgba4 => new(2, ComponentKind.Unorm, new(12, 4), new(8, 4), new(4, 4), new(0, 4));

    public static TexelLayout Rgb5A1 => new(2, ComponentKind.Unorm, new(11, 5), new(6, 5), new(1, 5), new(0, 1));

    public static TexelLayout Rgb10A2 => new(4, ComponentKind.Unorm, new(0, 10), new(10, 10), new(20, 10), new(30, 2));

    public static TexelLayout R11G11B10 => new(4, ComponentKind.Float, new(0, 11), new(11, 11), new(22, 10));

    public static TexelLayout Rgb9E5 => new(4, ComponentKind.SharedExponent, new(0, 9), new(9, 9), new(18, 9));

    public TexelLayout RedAndBlueSwapped => this with { Red = Blue, Blue = Red };

    public Field this[int channel] => channel switch { 0 => Red, 1 => Green, 2 => Blue, _ => Alpha };

    /// <summary>Components of one size, in the order red, green, blue, alpha.</summary>
    public static TexelLayout Array(ComponentKind kind, int bits, int channels)
    {
        Field At(int channel) => channel < channels ? new((byte)(channel * bits), (byte)bits) : default;
        return new TexelLayout(channels * bits / 8, kind, At(0), At(1), At(2), At(3));
    }
}
