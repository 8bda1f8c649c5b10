using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>Writes operators on values that have been evaluated.</summary>
internal static class OperatorWriter
{
    public static Value Unary(CodeBuilder code, Operator operation, Value operand)
    {
        GlslType type = operand.Type;
        Op op = operation == Operator.Not ? Op.LogicalNot
            : operation == Operator.Complement ? Op.Not
            : type.IsInteger ? Op.SNegate : Op.FNegate;
        return type.IsMatrix
            ? code.Compose(type, i => code.Emit(op, type.Element!, code.Extract(operand, i)))
            : code.Emit(op, type, operand);
    }

    public static Value Binary(CodeBuilder code, Operator operation, GlslType type, Value left, Value right)
    {
        if (operation is Operator.Equal or Operator.NotEqual)
        {
            return CompareWhole(code, operation, left, right);
        }

        if (operation != Operator.Multiply || type.IsInteger || (left.Type == right.Type && !type.IsMatrix))
        {
            return ByComponents(code, operation, type, left, right);
        }

        (left, right) = left.Type.IsScalar ? (right, left) : (left, right);
        Op product = right.Type.IsScalar ? (type.IsMatrix ? Op.MatrixTimesScalar : Op.VectorTimesScalar)
            : left.Type.IsVector ? Op.VectorTimesMatrix
            : right.Type.IsVector ? Op.MatrixTimesVector
            : Op.MatrixTimesMatrix;
        return code.Emit(product, type, left, right);
    }

    /// <summary>Applies an operator to each pair of components. A scalar pairs with all.</summary>
    public static Value ByComponents(CodeBuilder code, Operator operation, GlslType type, Value left, Value right)
    {
        (left, right) = (code.Splat(left, type.Rows), code.Splat(right, type.Rows));
        Op op = Instruction(operation, left.Type.Scalar);
        return type.IsMatrix ? ByColumns(code, op, type, left, right) : code.Emit(op, type, left, right);
    }

    private static Value ByColumns(CodeBuilder code, Op op, GlslType type, Value left, Value right)
    {
        Value Column(Value operand, int index) => operand.Type.IsMatrix ? code.Extract(operand, index) : operand;
        return code.Compose(type, i => code.Emit(op, type.Element!, Column(left, i), Column(right, i)));
    }

    private static Value CompareWhole(CodeBuilder code, Operator operation, Value left, Value right)
    {
        GlslType type = left.Type;
        bool isEqual = operation == Operator.Equal;
        if (type.IsScalar || type.IsVector)
        {
            Value each = ByComponents(code, operation, GlslType.Vector(ScalarKind.Bool, type.Rows), left, right);
            return type.IsScalar ? each : code.Emit(isEqual ? Op.All : Op.Any, GlslType.Bool, each);
        }

        Value result = default;
        for (int i = 0; i < type.Length; i++)
        {
            Value part = CompareWhole(code, operation, code.Extract(left, i), code.Extract(right, i));
            result = i == 0 ? part : code.Emit(isEqual ? Op.LogicalAnd : Op.LogicalOr, GlslType.Bool, result, part);
        }

        return result;
    }

    private static Op Instruction(Operator operation, ScalarKind kind)
    {
        Op Pick(Op real, Op signed, Op unsigned) =>
            kind == ScalarKind.Float ? real : kind == ScalarKind.Int ? signed : unsigned;
        return operation switch
        {
            Operator.Add => Pick(Op.FAdd, Op.IAdd, Op.IAdd),
            Operator.Subtract => Pick(Op.FSub, Op.ISub, Op.ISub),
            Operator.Multiply => Pick(Op.FMul, Op.IMul, Op.IMul),
            Operator.Divide => Pick(Op.FDiv, Op.SDiv, Op.UDiv),
            Operator.Remainder => Pick(Op.FMod, Op.SMod, Op.UMod),
            Operator.ShiftLeft => Op.ShiftLeftLogical,
            Operator.ShiftRight => kind == ScalarKind.Int ? Op.ShiftRightArithmetic : Op.ShiftRightLogical,
            Operator.BitAnd => Op.BitwiseAnd,
            Operator.BitXor => Op.BitwiseXor,
            Operator.BitOr => Op.BitwiseOr,
            Operator.Less => Pick(Op.FOrdLessThan, Op.SLessThan, Op.ULessThan),
            Operator.Greater => Pick(Op.FOrdGreaterThan, Op.SGreaterThan, Op.UGreaterThan),
            Operator.LessOrEqual => Pick(Op.FOrdLessThanEqual, Op.SLessThanEqual, Op.ULessThanEqual),
            Operator.GreaterOrEqual => Pick(Op.FOrdGreaterThanEqual, Op.SGreaterThanEqual, Op.UGreaterThanEqual),
            Operator.Equal => kind == ScalarKind.Bool ? Op.LogicalEqual : Pick(Op.FOrdEqual, Op.IEqual, Op.IEqual),
            Operator.NotEqual or Operator.Xor =>
                kind == ScalarKind.Bool ? Op.LogicalNotEqual : Pick(Op.FUnordNotEqual, Op.INotEqual, Op.INotEqual),
            Operator.And => Op.LogicalAnd,
            _ => Op.LogicalOr,
        };
    }
}
