using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Inputs and outputs that have an element for each vertex (GLSL ES 3.20 sections 4.3.4 and 4.3.6).</summary>
internal static class VertexArrays
{
    public static bool AreNeeded(Compilation compilation, Storage storage, bool isPerPatch) => !isPerPatch
        && (storage == Storage.Input
            ? compilation.Traits.ReadsVertexArrays
            : storage == Storage.Output && compilation.Traits.WritesPatches);

    /// <summary>Checks the type of a new one, and gives it the size that the stage has declared so far.</summary>
    public static GlslType Size(Compilation compilation, Token name, Storage storage, GlslType type)
    {
        if (!type.IsArray)
        {
            string advice = $"{name} must be an array, with an element for each vertex";
            return type.IsInvalid ? type : compilation.Invalid(name.Position, advice).Type;
        }

        if (ArrayTypes.RequireSize(compilation, name.Position, type.Element!).IsInvalid)
        {
            return GlslType.Invalid;
        }

        if (type.IsUnsized && compilation.Traits.EmitsVertices && CountOf(compilation, storage) is null)
        {
            compilation.Tolerate(name.Position, $"the input primitive should be declared before {name}");
        }

        return Fit(compilation, name.Position, name.Text, storage, type);
    }

    /// <summary>Sizes or checks those that were declared before the stage's layout.</summary>
    public static void SizeAll(Compilation compilation, int at, Storage storage)
    {
        foreach (Variable variable in compilation.Module.Globals)
        {
            if (variable is { IsPerVertex: true, Type.IsArray: true } && variable.Storage == storage)
            {
                variable.Type = Fit(compilation, at, variable.Name, storage, variable.Type);
            }
        }
    }

    /// <summary>An invocation writes only its own vertex.</summary>
    public static bool IsOwnVertex(Expression target)
    {
        Expression? index = null;
        for (; target is PartAccess part; target = part.Whole)
        {
            index = part.Index;
        }

        return index is VariableUse { Root.BuiltIn: BuiltInVariable.InvocationId };
    }

    private static int? CountOf(Compilation compilation, Storage storage) => storage == Storage.Input
        ? compilation.Module.Primitives.InputVertices
        : compilation.Module.Primitives.OutputVertices;

    private static GlslType Fit(Compilation compilation, int at, string name, Storage storage, GlslType type)
    {
        if (CountOf(compilation, storage) is not int vertices)
        {
            return type;
        }

        if (!type.IsUnsized && type.Length != vertices)
        {
            compilation.Error(at, $"'{name}' has {type.Length} elements, and there are {vertices} vertices");
        }

        return ArrayTypes.Of(compilation, at, type.Element!, vertices);
    }
}
