using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Folding;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>The types of binary operators (GLSL ES 3.00 section 5.9).</summary>
internal static class BinaryOperators
{
    public static Expression Apply(Compilation compilation, Token token, Expression left, Expression right)
    {
        if (left.IsInvalid || right.IsInvalid)
        {
            return InvalidExpression.Instance;
        }

        // The tokens and the operators are in the same order.
        Operator operation = Operator.Add + (token.Kind - TokenKind.Plus);
        if (ResultType(compilation, token, operation, left.Type, right.Type) is not { } type)
        {
            bool mixesKinds = left.Type.IsNumeric && right.Type.IsNumeric && left.Type.Scalar != right.Type.Scalar;
            return compilation.Invalid(token.Position, $"{token} cannot be applied to {left.Type} and {right.Type}"
                + (mixesKinds ? "; there are no implicit conversions" : ""));
        }

        if (left.Type.IsAggregate)
        {
            compilation.CountUnrolled(token.Position, left.Type.Components);
        }

        return left is Constant first && right is Constant second
            ? OperatorFolding.Binary(type, operation, first, second).At(operation.PrecisionOf(left, right))
            : new BinaryOperation(type, operation, left, right);
    }

    /// <summary>Null if the operator does not take these types.</summary>
    public static GlslType? ResultType(
        Compilation compilation, Token token, Operator operation, GlslType left, GlslType right)
    {
        if (!compilation.IsEs3 && (operation is >= Operator.Remainder and <= Operator.BitOr || left.ContainsArray))
        {
            compilation.RequireEs3(token.Position, $"{token} on {left}");
        }

        return operation switch
        {
            <= Operator.Divide => Arithmetic(operation, left, right),
            Operator.ShiftLeft or Operator.ShiftRight =>
                left.IsInteger && right.IsInteger && (right.IsScalar || right.Rows == left.Rows) ? left : null,
            <= Operator.BitOr => left.IsInteger ? Arithmetic(operation, left, right) : null,
            _ => left == right && IsComparable(operation, left) ? GlslType.Bool : null,
        };
    }

    private static bool IsComparable(Operator operation, GlslType type) => operation switch
    {
        <= Operator.GreaterOrEqual => type.IsScalar && type != GlslType.Bool,
        <= Operator.NotEqual => type.HasData && type.OpaqueCount == 0,
        _ => type == GlslType.Bool,
    };

    private static GlslType? Arithmetic(Operator operation, GlslType left, GlslType right)
    {
        if (!left.IsNumeric || !right.IsNumeric || left.Scalar != right.Scalar || left.Scalar == ScalarKind.Bool)
        {
            return null;
        }

        if (operation != Operator.Multiply || !Operations.IsMatrixProduct(left, right))
        {
            return left == right || right.IsScalar ? left : left.IsScalar ? right : null;
        }

        // A vector on the left is a row.
        return left.Length != right.Rows ? null
            : left.IsVector ? GlslType.Vector(ScalarKind.Float, right.Columns)
            : GlslType.Matrix(right.Columns, left.Rows);
    }
}
