using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Folding;

/// <summary>Evaluates the functions on bits that GLSL ES 3.10 adds (sections 8.3, 8.4 and 8.8).</summary>
internal static class BitFolding
{
    public static Constant Call(GlslType type, Intrinsic intrinsic, Constant[] arguments) => intrinsic switch
    {
        Intrinsic.PackSnorm4 or Intrinsic.PackUnorm4 => new Constant(type, [Pack(intrinsic, arguments[0])]),
        Intrinsic.UnpackSnorm4 =>
            Constant.OfFloats(type, i => Math.Max((sbyte)(arguments[0].Words[0] >> (8 * i)) / 127.0, -1)),
        Intrinsic.UnpackUnorm4 => Constant.OfFloats(type, i => (byte)(arguments[0].Words[0] >> (8 * i)) / 255.0),
        Intrinsic.Ldexp => Constant.OfFloats(type, i => Math.ScaleB(arguments[0].Float(i), (int)arguments[1].Word(i))),
        _ => Constant.OfWords(type, i => OnComponent(intrinsic, arguments, i)),
    };

    private static uint Pack(Intrinsic intrinsic, Constant vector)
    {
        (float least, float scale) = intrinsic == Intrinsic.PackSnorm4 ? (-1, 127) : (0, 255);
        uint packed = 0;
        for (int i = 0; i < 4; i++)
        {
            packed |= (uint)(byte)(int)MathF.Round(Math.Clamp(vector.Float(i), least, 1) * scale) << (8 * i);
        }

        return packed;
    }

    private static uint OnComponent(Intrinsic intrinsic, Constant[] arguments, int i)
    {
        (uint value, bool isSigned) = (arguments[0].Word(i), arguments[0].Type.Scalar == ScalarKind.Int);
        switch (intrinsic)
        {
            case Intrinsic.BitCount:
                return uint.PopCount(value);
            case Intrinsic.FindLsb:
                return value == 0 ? uint.MaxValue : uint.TrailingZeroCount(value);
            case Intrinsic.FindMsb:
                return 31 - uint.LeadingZeroCount(isSigned && (int)value < 0 ? ~value : value);
            case Intrinsic.BitfieldReverse:
                uint reversed = 0;
                for (int bit = 0; bit < 32; bit++)
                {
                    reversed = (reversed << 1) | ((value >> bit) & 1);
                }

                return reversed;
        }

        (int offset, int bits) = (arguments[^2].AsInt, Math.Clamp(arguments[^1].AsInt, 0, 32));
        uint mask = (uint)((1UL << bits) - 1);
        if (intrinsic == Intrinsic.BitfieldInsert)
        {
            return (value & ~(mask << offset)) | ((arguments[1].Word(i) & mask) << offset);
        }

        uint field = (value >> offset) & mask;
        return isSigned && bits > 0 && (field >> (bits - 1)) != 0 ? field | ~mask : field;
    }
}
