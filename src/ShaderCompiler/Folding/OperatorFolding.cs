using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Folding;

/// <summary>
/// Evaluates operators on constants. What the language leaves undefined gives some value, never a fault.
/// </summary>
internal static class OperatorFolding
{
    private const uint SignBit = 0x8000_0000;

    public static Constant Unary(Operator operation, Constant operand) =>
        Constant.OfWords(operand.Type, i => operation switch
    {
        Operator.Not => operand.Word(i) ^ 1,
        Operator.Complement => ~operand.Word(i),
        _ => operand.Type.IsInteger ? 0 - operand.Word(i) : operand.Word(i) ^ SignBit,
    });

    public static Constant Binary(GlslType type, Operator operation, Constant left, Constant right) => operation switch
    {
        Operator.Equal or Operator.NotEqual => Constant.Of(AreEqual(left, right) == (operation == Operator.Equal)),
        Operator.And => Constant.Of(left.IsTrue && right.IsTrue),
        Operator.Or => Constant.Of(left.IsTrue || right.IsTrue),
        Operator.Xor => Constant.Of(left.IsTrue != right.IsTrue),
        >= Operator.Less => Constant.Of(Compare(operation, left.Number(0), right.Number(0))),
        Operator.Multiply when Operations.IsMatrixProduct(left.Type, right.Type) =>
            MatrixFolding.Product(type, left, right),
        _ when type.IsInteger =>
            Constant.OfWords(type, i => (uint)OnIntegers(operation, (long)left.Number(i), (long)right.Number(i))),
        _ => Constant.OfFloats(type, i => OnFloats(operation, left.Float(i), right.Float(i))),
    };

    public static bool Compare(Operator operation, double left, double right) => operation switch
    {
        Operator.Less => left < right,
        Operator.Greater => left > right,
        Operator.LessOrEqual => left <= right,
        Operator.GreaterOrEqual => left >= right,
        Operator.Equal => left == right,
        _ => left != right,
    };

    private static bool AreEqual(Constant left, Constant right)
    {
        bool equal = true;
        for (int i = 0; equal && i < left.Parts.Length; i++)
        {
            equal = AreEqual(left.Parts[i], right.Parts[i]);
        }

        for (int i = 0; equal && i < left.Words.Length; i++)
        {
            equal = left.Number(i) == right.Number(i);
        }

        return equal;
    }

    private static float OnFloats(Operator operation, float left, float right) => operation switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        _ => left / right,
    };

    // A long holds either kind of integer with its sign, and its low 32 bits are the wrapped result.
    private static long OnIntegers(Operator operation, long left, long right) => operation switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        Operator.Divide => right == 0 ? -1 : left / right,
        Operator.Remainder => right == 0 ? -1 : left % right,
        Operator.ShiftLeft => left << (int)(right & 31),
        Operator.ShiftRight => left >> (int)(right & 31),
        Operator.BitAnd => left & right,
        Operator.BitXor => left ^ right,
        _ => left | right,
    };
}
