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
        BuiltInVariable[] rivals = row.BuiltIn is FragColor or SecondFragColor ? [FragData, SecondFragData]
            : row.BuiltIn is FragData or SecondFragData ? [FragColor, SecondFragColor]
            : [];
        if (Array.Exists(rivals, rival => compilation.Module.Find(rival) is { IsReferenced: true }))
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
            IsSizedByUse = row.IsSizedByUse,
            Index = row.BuiltIn is SecondFragColor or SecondFragData ? 1 : -1,
            Interpolation = row.Type.IsInteger ? Interpolation.Flat : Interpolation.Smooth,
        };
        compilation.Module.Globals.Add(variable);
        return new VariableSymbol(variable);
    }

    /// <summary>
    /// Takes in a declaration that sizes or qualifies a built-in variable. Null if it is no such one.
    /// </summary>
    public static Variable? Redeclare(Compilation compilation, in Qualifiers qualifiers, Token name, GlslType type)
    {
        bool isDepth = name.Is("gl_FragDepth") && compilation.Has(Dialect.ConservativeDepth);
        bool isDistance = name.Text is "gl_ClipDistance" or "gl_CullDistance" && compilation.Has(Dialect.ClipDistances);
        bool isFetched = name.Is("gl_LastFragData") && compilation.Has(Dialect.FramebufferFetch);
        if (!(isDepth || isDistance || isFetched)
            || Accesses.FindVariable(compilation, name)?.Variable is not { } variable)
        {
            return null;
        }

        qualifiers.AllowOnly(compilation, QualifierKinds.Storage | (isDepth ? QualifierKinds.Depth : 0), name.Text);
        TokenKind storage = variable.Storage == Storage.Input ? TokenKind.In : TokenKind.Out;
        string? fault = variable.IsReferenced || compilation.Scopes.Level > 0 ? "after its use, or inside a function"
            : (isFetched ? qualifiers.Has(QualifierKinds.Storage) : qualifiers.Storage != storage)
                ? "with another storage qualifier"
            : (isDistance ? !TrySize(variable, type) : type != variable.Type)
                ? $"as {type}, since it is {variable.Type}"
            : null;
        if (fault is not null)
        {
            compilation.Error(name.Position, $"{name} cannot be redeclared {fault}");
        }

        compilation.Module.DepthChange = isDepth ? qualifiers.Depth : compilation.Module.DepthChange;
        return variable;
    }

    /// <summary>Gives an array of distances the size of a redeclaration, if it has one that fits.</summary>
    public static bool TrySize(Variable distances, GlslType type)
    {
        bool fits = type.IsArray && type.Element == GlslType.Float && type.Length <= distances.Type.Length;
        if (fits && !type.IsUnsized)
        {
            (distances.Type, distances.IsSizedByUse) = (type, false);
        }

        return fits;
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
