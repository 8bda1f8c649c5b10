using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Checks conditions and jumps (GLSL ES 3.00 sections 6.2 to 6.4).</summary>
internal static class ControlFlow
{
    public static Expression CheckCondition(Compilation compilation, int at, Expression condition) =>
        condition.Type == GlslType.Bool || condition.IsInvalid
            ? condition
            : compilation.Invalid(at, $"a condition must be a bool, not {condition.Type}");

    public static Jump CheckJump(Compilation compilation, Token keyword, Expression? value, bool inLoop, bool inSwitch)
    {
        bool isFragment = compilation.Traits.ShadesFragments;
        (JumpKind kind, string? fault) = keyword.Kind switch
        {
            TokenKind.Break =>
                (JumpKind.Break, inLoop || inSwitch ? null : "'break' must be inside a loop or a switch"),
            TokenKind.Continue => (JumpKind.Continue, inLoop ? null : "'continue' must be inside a loop"),
            TokenKind.Discard => (JumpKind.Discard, isFragment ? null : "only a fragment shader can discard"),
            _ => (JumpKind.Return, FindReturnFault(compilation.CurrentFunction!, value)),
        };
        if (fault is not null)
        {
            compilation.Error(keyword.Position, fault);
        }

        compilation.MainMayHaveReturned |= kind == JumpKind.Return && compilation.CurrentFunction!.Name == "main";
        return new Jump(kind, value);
    }

    private static string? FindReturnFault(Function function, Expression? value)
    {
        GlslType wanted = function.ReturnType;
        bool fits = wanted == GlslType.Void ? value is null : value?.Type == wanted;
        return fits || wanted.IsInvalid || value is { IsInvalid: true } ? null
            : wanted == GlslType.Void ? $"'{function.Name}' is void, and cannot return a value"
            : $"'{function.Name}' must return {wanted}, not {value?.Type.Name ?? "nothing"}";
    }
}
