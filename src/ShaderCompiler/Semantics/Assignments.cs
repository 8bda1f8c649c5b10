using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Assignments, increments and what they may write to (GLSL ES 3.00 section 5.8).</summary>
internal static class Assignments
{
    public static Expression Assign(Compilation compilation, Token token, Expression target, Expression value)
    {
        if (target.IsInvalid || value.IsInvalid)
        {
            return InvalidExpression.Instance;
        }

        Operator? operation = token.Kind == TokenKind.Assign
            ? null
            : Operator.Add + (token.Kind - TokenKind.PlusAssign);
        GlslType? result = operation is { } applied
            ? BinaryOperators.ResultType(compilation, token, applied, target.Type, value.Type)
            : value.Type;
        if (result != target.Type)
        {
            return compilation.Invalid(token.Position, operation is null
                ? $"a value of type {value.Type} cannot be assigned to type {target.Type}"
                : $"{token} cannot be applied to {target.Type} and {value.Type}");
        }

        if (target.Type.ContainsArray)
        {
            compilation.RequireEs3(token.Position, "assigning an array");
        }

        CheckTarget(compilation, token.Position, target, "the left side");
        if (operation is null && compilation.IsEs31)
        {
            MemoryRules.NoteNotRead(compilation, target);
        }

        return new Assignment(operation, target, value);
    }

    public static Expression Step(Compilation compilation, Token token, Expression target, bool isPostfix)
    {
        GlslType type = target.Type;
        if (!type.IsNumeric || type.Scalar == ScalarKind.Bool)
        {
            return target.IsInvalid
                ? target
                : compilation.Invalid(token.Position, $"{token} cannot be applied to {type}");
        }

        CheckTarget(compilation, token.Position, target, "the operand");
        MemoryRules.NoteOperand(compilation, token.Position, target);
        Constant one = type.IsInteger ? new Constant(GlslType.Vector(type.Scalar, 1), [1u]) : Constant.Of(1f);
        return new Assignment(
            token.Kind == TokenKind.PlusPlus ? Operator.Add : Operator.Subtract, target, one, isPostfix);
    }

    /// <summary>Checks an argument that a function writes to.</summary>
    public static void CheckArgument(
        Compilation compilation, Token function, Expression[] arguments, int index, bool isRead)
    {
        CheckTarget(compilation, function.Position, arguments[index], $"argument {index + 1} of {function}");
        if (!isRead)
        {
            MemoryRules.NoteNotRead(compilation, arguments[index]);
        }
    }

    /// <summary>Checks that an expression is an l-value, and notes that its variable changes.</summary>
    public static void CheckTarget(Compilation compilation, int at, Expression target, string what)
    {
        string? fault = target.Type.OpaqueCount > 0 ? $"it is or holds {Variables.DescribeOpaque(target.Type)}" : null;
        for (; target is Swizzle or ComponentAccess; target = target.Operands[0])
        {
            fault ??= target is Swizzle swizzle && HasRepeats(swizzle.Components)
                ? "its swizzle repeats a component"
                : null;
        }

        fault ??= target.Root switch
        {
            null => target is Constant ? "it is a constant" : "it is not a variable",
            { Storage: Storage.Uniform or Storage.Block } => "uniforms are read-only",
            { Storage: Storage.Buffer } when MemoryRules.TraitsOf(target).HasFlag(MemoryTraits.ReadOnly) =>
                "it is 'readonly'",
            { Storage: Storage.Input } input => $"'{input.Name}' is an input",
            { IsPerVertex: true } output when !VertexArrays.IsOwnVertex(target) =>
                $"only '{output.Name}[gl_InvocationID]' belongs to this invocation",
            { Storage: Storage.ConstParameter } parameter => $"'{parameter.Name}' is const",
            _ => null,
        };
        if (fault is null)
        {
            target.Root!.IsAssigned = true;
        }
        else
        {
            compilation.Error(at, $"{what} cannot be written to: {fault}");
        }
    }

    private static bool HasRepeats(uint[] components)
    {
        int seen = 0;
        foreach (uint component in components)
        {
            seen |= 1 << (int)component;
        }

        return int.PopCount(seen) < components.Length;
    }
}
