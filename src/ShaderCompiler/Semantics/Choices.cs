using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>The operators whose value is one of their operands: <c>?:</c> and the comma.</summary>
internal static class Choices
{
    public static Expression Conditional(
        Compilation compilation, int at, Expression condition, Expression whenTrue, Expression whenFalse)
    {
        if (ControlFlow.CheckCondition(compilation, at, condition).IsInvalid || whenTrue.IsInvalid
            || whenFalse.IsInvalid)
        {
            return InvalidExpression.Instance;
        }

        GlslType type = whenTrue.Type;
        if (type != whenFalse.Type || type.OpaqueCount > 0)
        {
            return compilation.Invalid(at, $"'?:' cannot choose between {type} and {whenFalse.Type}");
        }

        if (type.ContainsArray)
        {
            compilation.RequireEs3(at, "'?:' on arrays");
        }

        return condition is Constant known && whenTrue is Constant first && whenFalse is Constant second
            ? (known.IsTrue ? first : second).At(Expression.HighestPrecision(first, second))
            : new Conditional(condition, whenTrue, whenFalse);
    }

    public static Expression Comma(Compilation compilation, int at, Expression first, Expression second) =>
        compilation.IsEs31 && (first.Type.OpaqueCount > 0 || second.Type.OpaqueCount > 0)
            ? compilation.Invalid(at, $"',' cannot be applied to {first.Type} and {second.Type}")
            : Sequence(compilation, first, second);

    /// <summary>A sequence can be a constant expression only in GLSL ES 1.00.</summary>
    public static Expression Sequence(Compilation compilation, Expression first, Expression second) =>
        first is Constant && second is Constant && !compilation.IsEs3
            ? second
            : new BinaryOperation(second.Type, Operator.Sequence, first, second);
}
