using System.Globalization;

namespace GlesOnVk.Tests;

public sealed class BuiltInFunctionTests : ShaderTest
{
    // Each calls a function on x, which is 0.5.
    private static readonly (string Call, double Expected)[] Cases =
    [
        ("radians(x)", Math.PI / 360), ("degrees(x)", 90 / Math.PI), ("sin(x)", Math.Sin(0.5)),
        ("cos(x)", Math.Cos(0.5)),
        ("tan(x)", Math.Tan(0.5)), ("asin(x)", Math.PI / 6), ("acos(x)", Math.PI / 3), ("atan(x)", Math.Atan(0.5)),
        ("atan(x, -x)", Math.PI * 0.75), ("sinh(x)", Math.Sinh(0.5)), ("cosh(x)", Math.Cosh(0.5)),
        ("tanh(x)", Math.Tanh(0.5)),
        ("asinh(x)", Math.Asinh(0.5)), ("acosh(x + 1.0)", Math.Acosh(1.5)), ("atanh(x)", Math.Atanh(0.5)),
        ("pow(x, 3.0)", 0.125), ("exp(x)", Math.Exp(0.5)), ("log(x)", Math.Log(0.5)), ("exp2(x)", Math.Sqrt(2)),
        ("log2(x)", -1), ("sqrt(x)", Math.Sqrt(0.5)), ("inversesqrt(x)", Math.Sqrt(2)), ("trunc(x - 2.0)", -1),
        ("roundEven(x + 2.0)", 2), ("round(x + 0.25)", 1), ("mod(-x, 2.0)", 1.5), ("mix(2.0, 4.0, x)", 3),
        ("smoothstep(0.0, 2.0, x)", 0.15625), ("isnan(intBitsToFloat(floatBitsToInt(x) | 0x7FC00000))", 1),
        ("isinf(uintBitsToFloat(floatBitsToUint(x) | 0x7F800000u))", 1), ("packSnorm2x16(vec2(x * 4.0, 0))", 32767),
        ("packUnorm2x16(vec2(0, x * 2.0)) >> 16", 65535), ("packHalf2x16(vec2(x, 0))", 0x3800),
        ("packUnorm2x16(vec2(x * 1.8, 0)) - 58980u", 2),
        ("unpackSnorm2x16(uint(x * 65536.0)).x", -1), ("unpackUnorm2x16(uint(x * 131070.0)).x", 1),
        ("unpackHalf2x16(uint(x * 30720.0) << 16).y", 1), ("length(vec2(3, 4) * x)", 2.5), ("distance(x, 2.0)", 1.5),
        ("cross(vec3(x, 0, 0), vec3(0, 0, 2)).y", -1), ("normalize(vec2(3, 4) * x).y", 0.8),
        ("faceforward(vec2(x), vec2(1), vec2(1)).x", -0.5), ("reflect(vec2(x, -1), vec2(0, 1)).y", 1),
        ("refract(vec2(0.6, -0.8), vec2(0, 1), x).y", -Math.Sqrt(0.91)), ("matrixCompMult(mat2(x), mat2(3))[1].y", 1.5),
        ("determinant(mat4(x))", 0.0625), ("inverse(mat3(x, 0, 0, 1, 1, 0, 0, 0, 1))[1].x", -2),
    ];

    [Theory]
    [InlineData("const float x = 0.5;")]
    [InlineData("float x = none + 0.5;")]
    public void Each_gives_its_value_when_folded_and_when_run(string x)
    {
        foreach ((string Call, double Expected)[] batch in Cases.Chunk(32))
        {
            float[] results = Run(x + string.Concat(batch.Select(item => $"put(float({item.Call}));")));
            Assert.Equal(batch.Length, results.Length);
            Assert.All(batch, (item, i) => Assert.True(
                Math.Abs(results[i] - item.Expected) < 0.001,
                string.Create(CultureInfo.InvariantCulture, $"{item} gave {results[i]}")));
        }
    }

    [Fact]
    public void Modf_writes_the_whole_part() =>
        Assert.Equal(
            [0.25f, -0.5f, -2, 1], Run("vec2 whole; put(modf(vec2(1.25, -2.5) + none, whole.yx)); put(whole);"));
}
