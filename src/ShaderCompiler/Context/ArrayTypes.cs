using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Context;

/// <summary>Checks array types (GLSL ES 3.10 section 4.1.9), and keeps one object for each.</summary>
internal sealed class ArrayTypes
{
    private readonly Dictionary<(GlslType Element, int Length), GlslType> _types = [];

    /// <summary>The type <c>element[size]</c>, or with no size <c>element[]</c>.</summary>
    public static GlslType Declare(Compilation compilation, int at, GlslType element, Expression? size)
    {
        if (element.IsInvalid || size is { IsInvalid: true })
        {
            return GlslType.Invalid;
        }

        string? fault = element.IsArray && !compilation.IsEs31
                ? "there are no arrays of arrays before '#version 310 es'"
            : element == GlslType.Void ? "there are no arrays of void"
            : size is null ? null
            : size is not Constant { Type: { IsInteger: true, IsScalar: true } } length
                ? "an array's size must be a constant integer"
            : length.Number(0) <= 0 ? $"an array's size must be above zero, and is {length.AsInt}"
            : null;
        return fault is null
            ? Of(compilation, at, element, size is Constant constant ? constant.Words[0] : 0)
            : compilation.Invalid(at, fault).Type;
    }

    public static GlslType Of(Compilation compilation, int at, GlslType element, long length)
    {
        int longest = compilation.IsInStorageBlock ? Bounds.StorageComponents : Bounds.ArraySize;
        compilation.CheckBound(at, length, longest, "elements in an array");
        CheckComponents(compilation, at, length * element.Components);
        CheckNesting(compilation, at, element.IsArray ? element.ArrayNesting + 1 : 0);
        Dictionary<(GlslType, int), GlslType> types = compilation.ArrayTypes._types;
        if (!types.TryGetValue((element, (int)length), out GlslType? type))
        {
            types[(element, (int)length)] = type = new GlslType(element, (int)length);
        }

        return type;
    }

    public static void CheckComponents(Compilation compilation, int at, long components) => compilation.CheckBound(
        at, components, compilation.IsInStorageBlock ? Bounds.StorageComponents : Bounds.TypeComponents,
        "components in a type");

    public static void CheckNesting(Compilation compilation, int at, int levels) =>
        compilation.CheckBound(at, levels, Bounds.ArrayNesting, "levels of arrays inside arrays");

    /// <summary>Gives each <c>[]</c> of a type the size that another type has there.</summary>
    public static GlslType SizeLike(Compilation compilation, int at, GlslType type, GlslType model) =>
        type.LacksSize && model.IsArray
            ? Of(
                compilation, at, SizeLike(compilation, at, type.Element!, model.Element!),
                type.IsUnsized ? model.Length : type.Length)
            : type;

    public static GlslType RequireSize(Compilation compilation, int at, GlslType type) =>
        type.LacksSize ? compilation.Invalid(at, $"the array {type} needs a size").Type : type;

    /// <summary>Checks that a type is one that a variable, member or parameter can have.</summary>
    public static GlslType RequireComplete(Compilation compilation, int at, GlslType type) => type == GlslType.Void
        ? compilation.Invalid(at, "only a function's result can be void").Type
        : RequireSize(compilation, at, type);
}
