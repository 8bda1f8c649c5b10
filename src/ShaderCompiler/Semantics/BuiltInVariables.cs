using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;
using static GlesOnVk.ShaderCompiler.Ir.BuiltInVariable;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>
/// Built-in variables and constants (GLSL ES 3.00 chapter 7). Each is made when a shader first names it.
/// </summary>
internal static class BuiltInVariables
{
    /// <summary>Null if this stage and version have nothing of that name.</summary>
    public static VariableSymbol? Declare(Compilation compilation, Token name)
    {
        if (FindConstant(compilation, name) is { } value)
        {
            return new VariableSymbol(new Variable(name.Text, value.Type, Storage.Constant, name.Position)
            {
                Initializer = value,
            });
        }

        if (VariableRow.Find(name.Text, compilation.Stage, compilation.Module.Version) is not { } row)
        {
            return PerVertexBlocks.Declare(compilation, name);
        }

        compilation.Extensions.CheckUse(name, row.Dialect);
        if (row.BuiltIn is FragColor or FragData
            && compilation.Module.Find(row.BuiltIn == FragColor ? FragData : FragColor) is { IsReferenced: true })
        {
            compilation.Error(name.Position, "a shader cannot use both gl_FragColor and gl_FragData");
        }

        GlslType type = row.ArrayLength is null
            ? row.Type
            : ArrayTypes.Of(compilation, name.Position, row.Type, row.ArrayLength(compilation.Limits));
        var variable = new Variable(name.Text, type, row.Storage, name.Position)
        {
            BuiltIn = row.BuiltIn,
            Precision = row.Precision,
            IsPerPatch = row.IsPerPatch,
            Interpolation = row.Type.IsInteger ? Interpolation.Flat : Interpolation.Smooth,
        };
        compilation.Module.Globals.Add(variable);
        return new VariableSymbol(variable);
    }

    public static void DeclareEssentials(Compilation compilation)
    {
        foreach (VariableRow row in VariableRow.Of(compilation.Stage))
        {
            if (row.IsAlwaysDeclared && compilation.Has(row.Dialect))
            {
                Name name = compilation.Names.Intern(row.Name);
                Accesses.FindVariable(compilation, new Token(TokenKind.Identifier, TokenTraits.None, 0, name));
            }
        }
    }

    private static Constant? FindConstant(Compilation compilation, Token name)
    {
        if (!name.Text.StartsWith("gl_Max", StringComparison.Ordinal)
            || BuiltInConstants.FindAdded(name.Text, compilation.Limits) is not var (value, dialect))
        {
            return compilation.Module.WorkGroupSize is { } size && name.Is("gl_WorkGroupSize")
                ? BuiltInConstants.Of(size, ScalarKind.Uint)
                : BuiltInConstants.Find(name.Text, compilation.Module.Version, compilation.Limits);
        }

        compilation.Extensions.CheckUse(name, dialect);
        return Constant.Of(value).At(Precision.Medium);
    }
}
