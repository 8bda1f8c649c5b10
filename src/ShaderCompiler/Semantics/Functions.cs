using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>A parameter as a declaration gives it.</summary>
internal sealed record Parameter(Token? Name, Variable Variable);

/// <summary>Declares and defines functions (GLSL ES 3.00 section 6.1).</summary>
internal static class Functions
{
    public static Parameter CheckParameter(
        Compilation compilation, in Qualifiers qualifiers, Token? name, GlslType type)
    {
        int at = name?.Position ?? qualifiers.Position;
        Storage storage = qualifiers.Storage switch
        {
            TokenKind.Out => Storage.OutParameter,
            TokenKind.InOut => Storage.InOutParameter,
            _ => qualifiers.Has(QualifierKinds.Const) ? Storage.ConstParameter : Storage.InParameter,
        };
        var variable = new Variable(name?.Text ?? "", ArrayTypes.RequireComplete(compilation, at, type), storage, at)
        {
            Precision = Precisions.Resolve(compilation, qualifiers, type),
            Memory = qualifiers.Memory,
        };
        QualifierKinds direction = qualifiers.Storage <= TokenKind.InOut ? QualifierKinds.Storage : 0;

        // Section 4.9 of GLSL ES 3.10 forbids a format here, beside an example that has one.
        QualifierKinds ofImage = !type.WithoutArray.IsImage ? 0
            : QualifierKinds.Memory | (compilation.Limits.IsStrict ? 0 : QualifierKinds.Format);
        qualifiers.AllowOnly(
            compilation, direction | ofImage | (variable.IsCopiedOut ? 0 : QualifierKinds.Const),
            variable.IsCopiedOut ? "an output parameter" : "a parameter");
        if (variable.IsCopiedOut && type.OpaqueCount > 0)
        {
            compilation.Error(at, $"an output parameter cannot be or hold {Variables.DescribeOpaque(type)}");
        }

        return new Parameter(name, variable);
    }

    /// <summary>Finds the function that a prototype or definition is of, or adds it.</summary>
    public static Function Declare(
        Compilation compilation, in Qualifiers qualifiers, GlslType result, Token name, List<Parameter> parameters,
        bool hasBody)
    {
        qualifiers.AllowOnly(compilation, QualifierKinds.None, "a function's result");
        Precision precision = Precisions.Resolve(compilation, qualifiers, result);
        result = ArrayTypes.RequireSize(compilation, name.Position, result);
        var function = new Function(
            name.Text, result, [.. parameters.ConvertAll(parameter => parameter.Variable)], name.Position)
        {
            ReturnPrecision = precision,
        };
        GlslType[] types = Array.ConvertAll(function.Parameters, parameter => parameter.Type);
        if (name.Name!.Symbol is not FunctionSymbol symbol)
        {
            Scopes.Declare(compilation, name, symbol = new FunctionSymbol());
        }

        Function? earlier = FindOverload(symbol, types);
        string? fault = earlier is null
            ? FindFault(compilation, function, types)
            : FindConflict(compilation, earlier, function, hasBody);
        if (fault is not null)
        {
            compilation.Error(name.Position, $"function '{function}' {fault}");
        }

        if (earlier is null)
        {
            symbol.Overloads.Add(function);
            compilation.CheckBound(name.Position, symbol.Overloads.Count, Bounds.Overloads, "overloads of a function");
            compilation.Module.Functions.Add(function);
        }

        function = earlier ?? function;
        function.ReturnPrecision = (Precision)Math.Max((int)function.ReturnPrecision, (int)precision);
        function.HasPrototype |= !hasBody;
        compilation.Module.Main = hasBody && name.Is("main") ? function : compilation.Module.Main;
        return function;
    }

    public static Function? FindOverload(FunctionSymbol symbol, GlslType[] types)
    {
        foreach (Function function in symbol.Overloads)
        {
            bool matches = function.Parameters.Length == types.Length;
            for (int i = 0; matches && i < types.Length; i++)
            {
                matches = function.Parameters[i].Type == types[i];
            }

            if (matches)
            {
                return function;
            }
        }

        return null;
    }

    /// <summary>Begins a function's body.</summary>
    public static void Open(Compilation compilation, Function function, List<Parameter> parameters)
    {
        compilation.CurrentFunction = function;
        compilation.Scopes.Open();
        function.Parameters = [.. parameters.ConvertAll(parameter => parameter.Variable)];
        foreach (Parameter parameter in parameters)
        {
            if (parameter.Name is { } name)
            {
                Scopes.Declare(compilation, name, new VariableSymbol(parameter.Variable));
            }
        }
    }

    public static void Close(Compilation compilation)
    {
        compilation.Scopes.Close();
        compilation.CurrentFunction = null;
    }

    private static string? FindFault(Compilation compilation, Function function, GlslType[] types)
    {
        bool clashes = compilation.IsEs3
            ? BuiltInCalls.IsVisible(compilation, function.Name)
            : BuiltInCalls.HasOverload(compilation, function.Name, types);
        return clashes ? "would redeclare a built-in function"
            : function.Name == "main" && (types.Length > 0 || function.ReturnType != GlslType.Void)
                ? "must be 'void main()'"
            : function.ReturnType.OpaqueCount > 0 ? $"cannot return {Variables.DescribeOpaque(function.ReturnType)}"
            : function.ReturnType.ContainsArray && !compilation.IsEs3 ? "cannot return an array in GLSL ES 1.00"
            : null;
    }

    private static string? FindConflict(Compilation compilation, Function earlier, Function later, bool hasBody)
    {
        for (int i = 0; i < later.Parameters.Length; i++)
        {
            if (earlier.Parameters[i].Storage != later.Parameters[i].Storage
                || earlier.Parameters[i].Memory != later.Parameters[i].Memory
                || (compilation.Limits.IsStrict && earlier.Parameters[i].Precision != later.Parameters[i].Precision))
            {
                return $"was declared with other qualifiers on parameter {i + 1}";
            }
        }

        return earlier.ReturnType != later.ReturnType ? $"was declared to return {earlier.ReturnType}"
            : compilation.Limits.IsStrict && earlier.ReturnPrecision != later.ReturnPrecision
                ? "was declared to return another precision"
            : hasBody && earlier.Body is not null ? "already has a body"
            : !hasBody && earlier.HasPrototype && !compilation.IsEs3 ? "can have only one prototype in GLSL ES 1.00"
            : null;
    }
}
