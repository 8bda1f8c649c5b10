using System.Runtime.InteropServices;
using CsCheck;
using GlesOnVk.Runtime.Formats;

namespace GlesOnVk.Tests;

public sealed unsafe class TexelConversionTests
{
    private const byte Guard = 0xA5;

    private static readonly (TexelLayout From, TexelLayout To)[] VectorizedPairs =
    [
        (TexelLayout.Array(ComponentKind.Unorm, 8, 3), TexelLayout.Rgba8),
        (TexelLayout.Array(ComponentKind.Unorm, 8, 1), TexelLayout.Rgba8),
        (TexelLayout.Rgba8, TexelLayout.Array(ComponentKind.Unorm, 8, 3)),
        (TexelLayout.Rgba8, TexelLayout.Rgba8.RedAndBlueSwapped),
        (TexelLayout.Array(ComponentKind.Int, 16, 3), TexelLayout.Array(ComponentKind.Int, 16, 4)),
        (TexelLayout.Array(ComponentKind.Uint, 32, 3), TexelLayout.Array(ComponentKind.Uint, 32, 4)),
        (new(4, ComponentKind.Unorm, new Field(8, 24)), new(4, ComponentKind.Unorm, new Field(0, 24))),
        (new(8, ComponentKind.Uint, new Field(32, 8)), TexelLayout.Array(ComponentKind.Uint, 8, 1)),
    ];

    [Fact]
    public void Shuffles_agree_with_conversion_by_value_and_stay_inside_their_rows() =>
        Gen.Select(Gen.OneOfConst(VectorizedPairs), Gen.Byte.Array[0, 300]).Sample(
            (pair, bytes) =>
            {
                int count = bytes.Length / pair.From.Bytes;
                byte[] expected = [.. Enumerable.Repeat(Guard, (count * pair.To.Bytes) + 16)];
                fixed (byte* source = bytes, destination = expected)
                {
                    for (int i = 0; i < count; i++)
                    {
                        TexelCodec.Convert(
                            pair.From, source + (i * pair.From.Bytes), pair.To, destination + (i * pair.To.Bytes));
                    }
                }

                Assert.Equal(expected, Convert(pair.From, bytes, pair.To, spare: 16));
            },
            seed: "0000000000000",
            iter: 500,
            threads: 1);

    [Fact]
    public void Floats_narrow_to_the_nearest_half_on_both_sides_of_every_tie()
    {
        List<float> values = [float.MaxValue, float.NegativeInfinity, float.Epsilon, 65520];
        for (ushort bits = 0; bits < 0x7BFF; bits++)
        {
            float tie = ((float)BitConverter.UInt16BitsToHalf(
                bits) + (float)BitConverter.UInt16BitsToHalf((ushort)(bits + 1))) / 2;
            values.AddRange(tie, -tie, float.BitIncrement(tie), float.BitDecrement(tie));
        }

        values.AddRange(float.NaN, 0, 0, 0, 1);
        byte[] narrowed = Convert(
            TexelLayout.Array(ComponentKind.Float, 32, 1),
            MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)),
            TexelLayout.Array(ComponentKind.Float, 16, 1));

        Assert.Equal(values.Select(value => (Half)value), MemoryMarshal.Cast<byte, Half>(narrowed).ToArray());
    }

    [Theory]
    [InlineData(1f, 0.5f, 0f, 0x8001_0100u, 0x001C_03C0u)]
    [InlineData(-1f, float.NaN, 1e9f, 0xFFFC_0000u, 0xF7FE_0800u)]
    public void Packed_floats_clamp_and_round(float red, float green, float blue, uint sharedExponent, uint unsigned)
    {
        byte[] floats = MemoryMarshal.AsBytes([red, green, blue]).ToArray();
        var rgb = TexelLayout.Array(ComponentKind.Float, 32, 3);

        Assert.Equal(sharedExponent, BitConverter.ToUInt32(Convert(rgb, floats, TexelLayout.Rgb9E5)));
        Assert.Equal(unsigned, BitConverter.ToUInt32(Convert(rgb, floats, TexelLayout.R11G11B10)));
    }

    private static byte[] Convert(TexelLayout from, ReadOnlySpan<byte> texels, TexelLayout to, int spare = 0)
    {
        int count = texels.Length / from.Bytes;
        byte[] result = [.. Enumerable.Repeat(Guard, (count * to.Bytes) + spare)];
        fixed (byte* source = texels, destination = result)
        {
            new TexelConverter(from, to).Convert(source, 0, destination, 0, count, 1);
        }

        return result;
    }
}
