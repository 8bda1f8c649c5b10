using GlesOnVk.ShaderCompiler.Folding;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Liveness;

/// <summary>What is known of the result of an operation that has no effects.</summary>
internal static class OperationFlows
{
    public static Flow Of(Expression operation, ReadOnlySpan<Flow> operands)
    {
        (Flow all, bool areKnown) = (Flow.None, true);
        foreach (Flow operand in operands)
        {
            (all, areKnown) = (Flow.Of(all, operand), areKnown && operand.Known is not null);
        }

        return areKnown && Fold(operation, Array.ConvertAll(operands.ToArray(), operand => operand.Known!)) is { } value
            ? new Flow { Known = value }
            : operation is Construction && Flow.CanSplit(operation.Type) ? Construct(operation, operands) ?? all
            : all;
    }

    // The device still computes these values, so only what every device computes alike is folded.
    private static Constant? Fold(Expression operation, Constant[] operands) => operation switch
    {
        UnaryOperation unary => OperatorFolding.Unary(unary.Operator, operands[0]),
        BinaryOperation binary when IsExact(binary, operands[1]) =>
            OperatorFolding.Binary(binary.Type, binary.Operator, operands[0], operands[1]),
        Construction when operation.Type.IsAggregate || Array.TrueForAll(operands, ConvertsExactly) =>
            ConstructorFolding.Construct(operation.Type, operands),
        IntrinsicCall
        {
            Intrinsic: Intrinsic.Abs or Intrinsic.Min or Intrinsic.Max or (>= Intrinsic.LessThan and <= Intrinsic.Not),
        } call => IntrinsicFolding.Call(call.Type, call.Intrinsic, operands),
        _ => null,
    };

    private static bool IsExact(BinaryOperation operation, Constant right) => operation.Operator switch
    {
        Operator.Divide or Operator.Remainder =>
            operation.Type.IsInteger && Array.TrueForAll(right.Words, word => (int)word > 0),
        Operator.ShiftLeft or Operator.ShiftRight => Array.TrueForAll(right.Words, word => word < 32),
        _ => operation.Type.Scalar != ScalarKind.Float && Flow.CanSplit(right.Type),
    };

    // Every kind of scalar holds the integer part of such a number.
    private static bool ConvertsExactly(Constant constant)
    {
        bool fits = true;
        for (int i = 0; i < constant.Words.Length; i++)
        {
            fits &= constant.Number(i) is >= 0 and <= 1 << 24;
        }

        return fits;
    }

    private static Flow? Construct(Expression construction, ReadOnlySpan<Flow> arguments)
    {
        GlslType type = construction.Type;
        if (type.IsAggregate)
        {
            return new Flow { Parts = arguments.ToArray() };
        }

        if (!type.IsVector || Array.Exists(construction.Operands, argument => argument.Type.IsMatrix))
        {
            return null;
        }

        var parts = new Flow[type.Rows];
        int filled = 0;
        for (int i = 0; i < arguments.Length; i++)
        {
            GlslType given = construction.Operands[i].Type;
            for (int row = 0; row < given.Rows && filled < parts.Length; row++)
            {
                Flow part = given.IsScalar ? arguments[i] : arguments[i].Part(row);
                parts[filled++] = given.Scalar == type.Scalar ? part : Flow.Of(part, Flow.None);
            }
        }

        return filled == parts.Length ? new Flow { Parts = parts } : null;
    }
}
