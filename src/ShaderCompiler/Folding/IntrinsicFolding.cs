using GlesOnVk.ShaderCompiler.Ir;
using static GlesOnVk.ShaderCompiler.Ir.Intrinsic;

namespace GlesOnVk.ShaderCompiler.Folding;

/// <summary>Evaluates built-in functions on constants, by the formulas of GLSL ES 3.00 chapter 8.</summary>
internal static class IntrinsicFolding
{
    public static Constant Call(GlslType type, Intrinsic intrinsic, Constant[] arguments)
    {
        // Missing arguments repeat the last, and are not read.
        (Constant a, Constant b, Constant c) =
            (arguments[0], arguments[Math.Min(1, arguments.Length - 1)], arguments[^1]);
        return intrinsic switch
        {
            Reinterpret => new Constant(type, a.Words),
            Select => Constant.OfWords(type, i => (c.Word(i) != 0 ? b : a).Word(i)),
            IsNan => Booleans(type, i => float.IsNaN(a.Float(i))),
            IsInf => Booleans(type, i => float.IsInfinity(a.Float(i))),
            Any => Constant.Of(a.Words.Contains(1u)),
            All => Constant.Of(!a.Words.Contains(0u)),
            Not => OperatorFolding.Unary(Operator.Not, a),
            PackSnorm or PackUnorm or PackHalf =>
                new Constant(type, [Pack(intrinsic, a.Float(0)) | ((uint)Pack(intrinsic, a.Float(1)) << 16)]),
            UnpackSnorm or UnpackUnorm or UnpackHalf =>
                Constant.OfFloats(type, i => Unpack(intrinsic, (ushort)(a.Words[0] >> (16 * i)))),
            >= PackSnorm4 and <= FindMsb => BitFolding.Call(type, intrinsic, arguments),
            >= Length and <= Refract => Constant.OfFloats(type, i => Geometric(intrinsic, a, b, c, i)),
            >= MatrixCompMult and <= Inverse => MatrixFolding.Call(type, intrinsic, arguments),
            _ when intrinsic.IsComparison() =>
                Booleans(type, i => OperatorFolding.Compare(intrinsic.AsOperator(), a.Number(i), b.Number(i))),
            _ when type.IsInteger =>
                Constant.OfWords(type, i => (uint)(long)OnComponent(intrinsic, a.Number(i), b.Number(i), c.Number(i))),
            _ => Constant.OfFloats(type, i => OnComponent(intrinsic, a.Number(i), b.Number(i), c.Number(i))),
        };
    }

    private static Constant Booleans(GlslType type, Predicate<int> test) =>
        Constant.OfWords(type, i => test(i) ? 1u : 0u);

    private static double OnComponent(Intrinsic intrinsic, double a, double b, double c) => intrinsic switch
    {
        Radians => a * Math.PI / 180,
        Degrees => a * 180 / Math.PI,
        Sin => Math.Sin(a),
        Cos => Math.Cos(a),
        Tan => Math.Tan(a),
        Asin => Math.Asin(a),
        Acos => Math.Acos(a),
        Atan => Math.Atan(a),
        Atan2 => Math.Atan2(a, b),
        Sinh => Math.Sinh(a),
        Cosh => Math.Cosh(a),
        Tanh => Math.Tanh(a),
        Asinh => Math.Asinh(a),
        Acosh => Math.Acosh(a),
        Atanh => Math.Atanh(a),
        Pow => Math.Pow(a, b),
        Exp => Math.Exp(a),
        Log => Math.Log(a),
        Exp2 => Math.Pow(2, a),
        Log2 => Math.Log2(a),
        Sqrt => Math.Sqrt(a),
        InverseSqrt => 1 / Math.Sqrt(a),
        Abs => Math.Abs(a),
        Sign => a > 0 ? 1 : a < 0 ? -1 : 0,
        Floor => Math.Floor(a),
        Trunc => Math.Truncate(a),
        RoundEven => Math.Round(a, MidpointRounding.ToEven),
        Ceil => Math.Ceiling(a),
        Fract => a - Math.Floor(a),
        Mod => a - (b * Math.Floor(a / b)),
        Min => b < a ? b : a,
        Max => a < b ? b : a,
        Clamp => Math.Min(Math.Max(a, b), c),
        Mix => (a * (1 - c)) + (b * c),
        Fma => (a * b) + c,
        Step => b < a ? 0 : 1,
        SmoothStep => Hermite(Math.Clamp((c - a) / (b - a), 0, 1)),

        // The derivatives of a constant.
        _ => 0,
    };

    private static double Hermite(double t) => t * t * (3 - (2 * t));

    private static double Geometric(Intrinsic intrinsic, Constant a, Constant b, Constant c, int i)
    {
        switch (intrinsic)
        {
            case Length:
                return Math.Sqrt(DotProduct(a, a));
            case Distance:
                Constant difference = OperatorFolding.Binary(a.Type, Operator.Subtract, a, b);
                return Math.Sqrt(DotProduct(difference, difference));
            case Dot:
                return DotProduct(a, b);
            case Cross:
                (int next, int last) = ((i + 1) % 3, (i + 2) % 3);
                return (a.Number(next) * b.Number(last)) - (b.Number(next) * a.Number(last));
            case Normalize:
                return a.Number(i) / Math.Sqrt(DotProduct(a, a));
            case FaceForward:
                return DotProduct(c, b) < 0 ? a.Number(i) : -a.Number(i);
            case Reflect:
                return a.Number(i) - (2 * DotProduct(b, a) * b.Number(i));
            default:
                (double eta, double cosine) = (c.Number(0), DotProduct(b, a));
                double k = 1 - (eta * eta * (1 - (cosine * cosine)));
                return k < 0 ? 0 : (eta * a.Number(i)) - (((eta * cosine) + Math.Sqrt(k)) * b.Number(i));
        }
    }

    private static double DotProduct(Constant left, Constant right)
    {
        double sum = 0;
        for (int i = 0; i < left.Words.Length; i++)
        {
            sum += left.Number(i) * right.Number(i);
        }

        return sum;
    }

    // The product is a float, as it is on the device: a double would round 0.9 the other way.
    private static ushort Pack(Intrinsic intrinsic, float value) => intrinsic switch
    {
        PackSnorm => (ushort)(int)MathF.Round(Math.Clamp(value, -1, 1) * 32767f),
        PackUnorm => (ushort)MathF.Round(Math.Clamp(value, 0, 1) * 65535f),
        _ => BitConverter.HalfToUInt16Bits((Half)value),
    };

    private static double Unpack(Intrinsic intrinsic, ushort bits) => intrinsic switch
    {
        UnpackSnorm => Math.Max((short)bits / 32767.0, -1),
        UnpackUnorm => bits / 65535.0,
        _ => (double)BitConverter.UInt16BitsToHalf(bits),
    };
}
