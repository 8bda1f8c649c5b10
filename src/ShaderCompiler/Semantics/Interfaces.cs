using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>The rules for a stage's inputs and outputs (GLSL ES 3.00 sections 4.3.4, 4.3.6, 4.3.8 and 4.6.1).</summary>
internal static class Interfaces
{
    public static void Check(Compilation compilation, in Qualifiers qualifiers, Variable variable)
    {
        bool isInput = variable.Storage == Storage.Input;
        bool isVarying = !(isInput ? compilation.Traits.ReadsAttributes : compilation.Traits.ShadesFragments);
        string role = string.Concat("a ", compilation.Stage.Name(), isInput ? " input" : " output");
        QualifierKinds allowed = QualifierKinds.Storage
            | (isVarying ? QualifierKinds.Interpolation : QualifierKinds.Location)
            | (compilation.IsEs31 ? QualifierKinds.Location : 0)
            | (CanBeInvariant(compilation, variable) ? QualifierKinds.Invariant : 0);
        qualifiers.AllowOnly(compilation, allowed, role);

        GlslType type = variable.Type;
        GlslType element = type.WithoutArray;
        string? refused = Holds(type, leaf => leaf.Scalar == ScalarKind.Bool) ? "be or hold a boolean"
            : !compilation.IsEs3 && (element.IsStruct || element.IsInteger) ? $"have type {type} in GLSL ES 1.00"
            : type is { IsArray: true, Element.IsArray: true } ? "be an array of arrays"
            : isVarying ? FindVaryingFault(variable)
            : element.IsStruct ? "be a struct"
            : isInput && type.IsArray ? "be an array"
            : !isInput && element.IsMatrix ? "be a matrix"
            : null;
        if (refused is not null)
        {
            compilation.Error(variable.Position, $"'{variable.Name}' is {role}, and cannot {refused}");
        }

        int limit = compilation.Limits.MaxDrawBuffers;
        if (!isVarying && !isInput && variable.Location >= limit)
        {
            compilation.Error(
                qualifiers.Position, $"location {variable.Location} is not below the limit of {limit} draw buffers");
        }
    }

    /// <summary>Takes in <c>invariant name;</c>.</summary>
    public static void MakeInvariant(Compilation compilation, Token name)
    {
        if (Accesses.FindVariable(compilation, name)?.Variable is not { } variable)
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

    private static string? FindVaryingFault(Variable variable) =>
        variable.Type is { IsArray: true, Element.IsStruct: true } ? "be an array of structs"
        : Array.Exists(variable.Type.Fields, field => field.Type.IsAggregate)
            ? "be a struct that holds an array or a struct"
        : variable.Interpolation != Interpolation.Flat && Holds(variable.Type, leaf => leaf.IsInteger)
            ? "be or hold an integer unless it is 'flat'"
        : null;

    // Looks no deeper than a valid input or output goes.
    private static bool Holds(GlslType type, Predicate<GlslType> test)
    {
        bool holds = test(type.WithoutArray);
        foreach (Field field in type.Fields)
        {
            holds |= test(field.Type);
        }

        return holds;
    }
}
