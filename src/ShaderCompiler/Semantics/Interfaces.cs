using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>The rules for a stage's inputs and outputs (GLSL ES 3.20 sections 4.3.4, 4.3.6, 4.4 and 4.8.1).</summary>
internal static class Interfaces
{
    public static bool IsVarying(Compilation compilation, Storage storage) => !compilation.Traits.HasWorkGroups
        && !(storage == Storage.Input ? compilation.Traits.ReadsAttributes : compilation.Traits.ShadesFragments);

    /// <summary>The qualifiers that a varying can have on one side of this stage.</summary>
    public static QualifierKinds OfVaryings(Compilation compilation, Storage storage)
    {
        StageTraits stage = compilation.Traits;
        bool hasPatches = stage.ReadsPatches && stage.WritesPatches == (storage == Storage.Output);
        return QualifierKinds.Storage | QualifierKinds.Interpolation
            | (compilation.IsEs31 || compilation.Has(Dialect.SeparateShaders) ? QualifierKinds.Location : 0)
            | (hasPatches ? QualifierKinds.Patch : 0)
            | (storage == Storage.Output ? QualifierKinds.Invariant | OutputPlacements.Allowed(compilation) : 0);
    }

    public static void Check(Compilation compilation, in Qualifiers qualifiers, Variable variable)
    {
        bool isInput = variable.Storage == Storage.Input;
        bool isVarying = IsVarying(compilation, variable.Storage);
        string role = string.Concat("a ", compilation.Stage.Name(), isInput ? " input" : " output");
        QualifierKinds allowed =
            (isVarying ? OfVaryings(compilation, variable.Storage) : QualifierKinds.Storage | QualifierKinds.Location)
            | (CanBeInvariant(compilation, variable) ? QualifierKinds.Invariant : 0);
        bool isColor = !isVarying && !isInput;
        allowed |= isColor && qualifiers.Has(QualifierKinds.Location) ? QualifierKinds.Index : 0;
        compilation.Module.LeavesOutputsUnplaced |= isColor && compilation.Has(Dialect.SecondColor);
        qualifiers.AllowOnly(compilation, allowed, role);

        GlslType type = variable.VertexType;
        GlslType element = type.WithoutArray;
        string? refused = Holds(type, leaf => leaf.Scalar == ScalarKind.Bool) ? "be or hold a boolean"
            : !compilation.IsEs3 && (element.IsStruct || element.IsInteger) ? $"have type {type} in GLSL ES 1.00"
            : type is { IsArray: true, Element.IsArray: true } ? "be an array of arrays"
            : isVarying ? FindVaryingFault(compilation, variable)
            : element.IsStruct ? "be a struct"
            : isInput && type.IsArray ? "be an array"
            : !isInput && element.IsMatrix ? "be a matrix"
            : null;
        if (refused is not null)
        {
            compilation.Error(variable.Position, $"'{variable.Name}' is {role}, and cannot {refused}");
        }

        int limit = compilation.Limits.MaxDrawBuffers;
        if (isColor && variable.Location >= limit)
        {
            compilation.Error(
                qualifiers.Position, $"location {variable.Location} is not below the limit of {limit} draw buffers");
        }
    }

    /// <summary>Completes "cannot" for a type that no varying may have, even in a block.</summary>
    public static string? FindMemberFault(
        Compilation compilation, Storage storage, GlslType type, Interpolation interpolation)
    {
        // From GLSL ES 3.10 on, an output may go to a stage that does not interpolate.
        bool isInterpolated = storage == Storage.Input ? compilation.Traits.ShadesFragments : !compilation.IsEs31;
        return type.StructNesting > 1 ? "be a struct that holds a struct"
            : Holds(type, leaf => leaf.Scalar == ScalarKind.Bool) ? "be or hold a boolean"
            : isInterpolated && interpolation != Interpolation.Flat && Holds(type, leaf => leaf.IsInteger)
                ? "be or hold an integer unless it is 'flat'"
            : null;
    }

    /// <summary>Takes in <c>invariant name;</c> or <c>precise name;</c>.</summary>
    public static void Requalify(Compilation compilation, in Qualifiers qualifiers, Token name)
    {
        if (Accesses.FindVariable(compilation, name)?.Variable is not { } variable
            || !qualifiers.Has(QualifierKinds.Invariant))
        {
            return;
        }

        string? fault = compilation.Scopes.Level > 0 ? "inside a function"
            : !CanBeInvariant(compilation, variable) ? "because it is not an output"
            : variable.IsReferenced ? "after it has been used"
            : null;
        variable.IsInvariant = true;
        if (fault is not null)
        {
            compilation.Error(name.Position, $"{name} cannot be made invariant {fault}");
        }
    }

    private static bool CanBeInvariant(Compilation compilation, Variable variable) =>
        variable.Storage == Storage.Output
        || (variable.Storage == Storage.Input && compilation.Traits.ShadesFragments && !compilation.IsEs3
            && variable.BuiltIn != BuiltInVariable.FrontFacing);

    private static string? FindVaryingFault(Compilation compilation, Variable variable) =>
        variable.VertexType is { IsArray: true, Element.IsStruct: true } ? "be an array of structs"
        : Array.Exists(variable.VertexType.Fields, field => field.Type.IsAggregate)
            ? "be a struct that holds an array or a struct"
        : FindMemberFault(compilation, variable.Storage, variable.VertexType, variable.Interpolation);

    // Looks no deeper than a valid input or output goes.
    private static bool Holds(GlslType type, Predicate<GlslType> test)
    {
        bool holds = test(type.WithoutArray);
        foreach (Field field in type.WithoutArray.Fields)
        {
            holds |= test(field.Type.WithoutArray);
        }

        return holds;
    }
}
