using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Folding;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>The types of <c>+</c>, <c>-</c>, <c>!</c> and <c>~</c> (GLSL ES 3.00 section 5.9).</summary>
internal static class UnaryOperators
{
    public static Expression Apply(Compilation compilation, Token token, Expression operand)
    {
        GlslType type = operand.Type;
        (Operator operation, bool fits) = token.Kind switch
        {
            TokenKind.Bang => (Operator.Not, type == GlslType.Bool),
            TokenKind.Tilde => (Operator.Complement, type.IsInteger),
            _ => (Operator.Negate, type.IsNumeric && type.Scalar != ScalarKind.Bool),
        };
        if (!fits)
        {
            return operand.IsInvalid
                ? operand
                : compilation.Invalid(token.Position, $"{token} cannot be applied to {type}");
        }

        if (operation == Operator.Complement)
        {
            compilation.RequireEs3(token.Position, "'~'");
        }

        // A plus changes nothing, except that the result is no l-value.
        return token.Kind == TokenKind.Plus ? (operand is Constant ? operand : new Construction(type, [operand]))
            : operand is Constant constant ? OperatorFolding.Unary(operation, constant).At(constant.Precision)
            : new UnaryOperation(operation, operand);
    }
}
