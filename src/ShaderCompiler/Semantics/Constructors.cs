using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Folding;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Checks constructors (GLSL ES 3.00 section 5.4).</summary>
internal static class Constructors
{
    public static Expression Construct(Compilation compilation, int at, GlslType type, Expression[] arguments)
    {
        if (type.IsInvalid || Array.Exists(arguments, argument => argument.IsInvalid))
        {
            return InvalidExpression.Instance;
        }

        if (type.LacksSize && arguments.Length > 0)
        {
            GlslType element = ArrayTypes.SizeLike(compilation, at, type.Element!, arguments[0].Type);
            type = ArrayTypes.Of(compilation, at, element, type.IsUnsized ? arguments.Length : type.Length);
        }

        string? fault = arguments.Length == 0 ? "it has no arguments"
            : type == GlslType.Void || type.OpaqueCount > 0 ? "void and opaque types cannot be constructed"
            : type.IsAggregate ? FindAggregateFault(type, arguments)
            : FindNumericFault(type, arguments);
        if (fault is not null)
        {
            return compilation.Invalid(at, $"this constructor of {type} is not valid: {fault}");
        }

        return Array.TrueForAll(arguments, argument => argument is Constant)
            ? ConstructorFolding.Construct(type, Array.ConvertAll(arguments, argument => (Constant)argument))
                .At(Expression.HighestPrecision(arguments))
            : new Construction(type, arguments);
    }

    private static string? FindAggregateFault(GlslType type, Expression[] arguments)
    {
        if (arguments.Length != type.Length)
        {
            return $"expected {type.Length} arguments, found {arguments.Length}";
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].Type != type.Part(i))
            {
                return $"expected {type.Part(i)} for argument {i + 1}, found {arguments[i].Type}";
            }
        }

        return null;
    }

    private static string? FindNumericFault(GlslType type, Expression[] arguments)
    {
        int components = 0;
        for (int i = 0; i < arguments.Length; i++)
        {
            GlslType given = arguments[i].Type;
            string? fault = !given.IsNumeric ? $"argument {i + 1} has type {given}"
                : components >= type.Components ? $"argument {i + 1} is left over"
                : type.IsMatrix && given.IsMatrix && arguments.Length > 1 ? "a matrix must be the only argument"
                : null;
            if (fault is not null)
            {
                return fault;
            }

            components += given.Components;
        }

        bool fillsAll = components == 1 || (type.IsMatrix && arguments[0].Type.IsMatrix);
        return fillsAll || components >= type.Components
            ? null
            : $"expected {type.Components} components, found {components}";
    }
}
