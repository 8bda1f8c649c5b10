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
        if (FindConstant(compilation, name.Text) is { } value)
        {
            return new VariableSymbol(new Variable(name.Text, value.Type, Storage.Constant, name.Position)
            {
                Initializer = value,
            });
        }

        if (VariableRow.Find(name.Text, compilation.Stage, compilation.Module.Version) is not { } row)
        {
            return null;
        }

        compilation.Extensions.CheckUse(compilation, name, row.Extension);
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
        };
        compilation.Module.Globals.Add(variable);
        return new VariableSymbol(variable);
    }

    public static void DeclareEssentials(Compilation compilation)
    {
        foreach (string output in VariableRow.AlwaysDeclared(compilation.Stage))
        {
            Accesses.FindVariable(
                compilation, new Token(TokenKind.Identifier, TokenTraits.None, 0, compilation.Names.Intern(output)));
        }
    }

    private static Constant? FindConstant(Compilation compilation, string name) =>
        compilation.Module.WorkGroupSize is { } size && name == "gl_WorkGroupSize"
            ? BuiltInConstants.Of(size, ScalarKind.Uint)
            : BuiltInConstants.Find(name, compilation.Module.Version, compilation.Limits);
}
