using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Resolves function calls. Arguments match exactly, since the language has no implicit conversions.</summary>
internal static class Calls
{
    public static Expression Call(Compilation compilation, Token name, Expression[] arguments)
    {
        if (Array.Exists(arguments, argument => argument.IsInvalid))
        {
            return InvalidExpression.Instance;
        }

        Symbol? symbol = name.Name!.Symbol;
        if (symbol is not (null or FunctionSymbol))
        {
            return compilation.Invalid(name.Position, $"{name} is not a function here");
        }

        GlslType[] types = Array.ConvertAll(arguments, argument => argument.Type);
        var declared = symbol as FunctionSymbol;
        if (declared is not null && Functions.FindOverload(declared, types) is { } function)
        {
            compilation.CurrentFunction?.Callees.Add(function);
            for (int i = 0; i < arguments.Length; i++)
            {
                Variable parameter = function.Parameters[i];
                if (parameter.IsCopiedOut)
                {
                    Assignments.CheckArgument(
                        compilation, name, arguments, i, isRead: parameter.Storage == Storage.InOutParameter);
                }
                else if (parameter.Type.WithoutArray is { IsOpaque: true, IsSampler: false })
                {
                    MemoryRules.Pass(compilation, name, parameter, arguments[i]);
                }
            }

            return compilation.CurrentFunction is null
                ? compilation.Invalid(name.Position, $"{name} cannot be called outside a function")
                : new FunctionCall(function, arguments);
        }

        return BuiltInCalls.TryCall(compilation, name, arguments, types)
            ?? compilation.Invalid(name.Position, ExplainFailure(compilation, name, declared, types));
    }

    private static string ExplainFailure(
        Compilation compilation, Token name, FunctionSymbol? declared, GlslType[] types)
    {
        if (declared is null && !BuiltInCalls.IsVisible(compilation, name.Text))
        {
            return BuiltInCalls.ExplainAbsence(compilation, name);
        }

        const int Shown = 8;
        string given = string.Join(
            ", ", Array.ConvertAll(types[..Math.Min(types.Length, Bounds.Parameters)], type => type.Name));
        return $"no overload of {name} takes ({given})" + (declared is null
            ? ""
            : $"; expected {string.Join(" or ", declared.Overloads[..Math.Min(declared.Overloads.Count, Shown)])}");
    }
}
