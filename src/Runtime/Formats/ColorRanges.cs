using System.Numerics;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Formats;

/// <summary>Keeps a colour within what a format can hold. Its words are floats or integers, as the format is.</summary>
internal static class ColorRanges
{
    private const float LargestHalf = 65504;

    private static Vector4 LargestUnsignedFloats => new(65024, 65024, 64512, 1);

    private static Vector4 LargestSharingExponent => new(65408);

    /// <summary>As a clear takes it, where a float that is too large becomes infinite.</summary>
    public static Vector128<uint> Clamp(Vector128<uint> words, in TexelLayout layout)
    {
        var masks = Vector128.Create(
            (uint)layout.Red.Mask, (uint)layout.Green.Mask, (uint)layout.Blue.Mask, (uint)layout.Alpha.Mask);
        Vector128<int> largest = (masks >> 1).AsInt32();
        return layout.Kind switch
        {
            ComponentKind.Unorm => Between(words, Vector4.Zero, Vector4.One),
            ComponentKind.Snorm => Between(words, -Vector4.One, Vector4.One),
            ComponentKind.Uint => Vector128.Min(words, masks),
            ComponentKind.Int => Vector128.Clamp(words.AsInt32(), ~largest, largest).AsUInt32(),

            // Halves may stand in for the floats that have no sign.
            _ => layout == TexelLayout.R11G11B10 ? Between(words, Vector4.Zero, Vector4.PositiveInfinity) : words,
        };
    }

    /// <summary>As a border takes it (ES 3.2 section 8.14.2), where a small float stays finite.</summary>
    public static Vector128<uint> ClampFinite(Vector128<uint> words, in TexelLayout layout) => layout switch
    {
        { Kind: ComponentKind.SharedExponent } => Between(words, Vector4.Zero, LargestSharingExponent),
        { Kind: ComponentKind.Float, Red.Bits: 11 } => Between(words, Vector4.Zero, LargestUnsignedFloats),
        { Kind: ComponentKind.Float, Red.Bits: 16 } => Between(words, new(-LargestHalf), new(LargestHalf)),
        _ => Clamp(words, layout),
    };

    private static Vector128<uint> Between(Vector128<uint> words, Vector4 low, Vector4 high) =>
        Vector4.Min(Vector4.MaxNumber(words.AsSingle().AsVector4(), low), high).AsVector128().AsUInt32();
}
