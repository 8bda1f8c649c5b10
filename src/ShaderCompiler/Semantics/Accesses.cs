using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>Variables and their parts: fields, swizzles and subscripts (GLSL ES 3.00 sections 5.5 to 5.7).</summary>
internal static class Accesses
{
    private static readonly string[] ComponentSets = ["xyzw", "rgba", "stpq"];

    /// <summary>The variable that a name stands for. Null, with an error, if there is none.</summary>
    public static VariableSymbol? FindVariable(Compilation compilation, Token name)
    {
        Symbol? symbol = name.Name!.Symbol ??= BuiltInVariables.Declare(compilation, name);
        if (symbol is not VariableSymbol)
        {
            string fault = symbol is OmittedSymbol ? "was left out when gl_PerVertex was redeclared"
                : symbol is not null ? "is not a variable"
                : name.Is("gl_WorkGroupSize") && compilation.Traits.HasWorkGroups ? "needs a 'local_size' before it"
                : "is not declared";
            compilation.Error(name.Position, $"{name} {fault}");
        }

        return symbol as VariableSymbol;
    }

    public static Expression Variable(Compilation compilation, Token name)
    {
        if (FindVariable(compilation, name) is not { Variable: var variable } symbol)
        {
            return InvalidExpression.Instance;
        }

        variable.IsReferenced = true;
        return variable.Storage == Storage.Constant ? variable.Initializer!
            : symbol.Member < 0 ? new VariableUse(variable)
            : new PartAccess(new VariableUse(variable), Constant.Of(symbol.Member));
    }

    /// <summary>A block's instance name only leads to its members, and an unsized array to its elements.</summary>
    public static Expression RequireValue(Compilation compilation, int at, Expression expression)
    {
        if (expression is { Root: ({ IsBlock: true } or { IsVaryingBlock: true }) and var block, IsInvalid: false }
            && expression.Type.WithoutArray == block.Type.WithoutArray)
        {
            return compilation.Invalid(
                at, $"'{block.Name}' is a {block.Storage.BlockKind()}, and only its members have values");
        }

        if (!compilation.IsEs31)
        {
            return expression;
        }

        MemoryRules.NoteOperand(compilation, at, expression);
        return expression.Type.IsUnsized
            ? compilation.Invalid(at, "an array without a size can only be indexed, or asked for its length()")
            : expression;
    }

    public static Expression Member(Compilation compilation, Token name, Expression whole)
    {
        if (whole.Type.IsVector)
        {
            return ParseSwizzle(name.Text, whole.Type.Rows) is { } components
                ? Select(whole, components)
                : compilation.Invalid(name.Position, $"{name} is not a swizzle of {whole.Type}");
        }

        return whole.IsInvalid ? whole
            : whole.Type.FindField(name.Text) is int field and >= 0 ? Part(whole, field)
            : compilation.Invalid(name.Position, $"type {whole.Type} has no member {name}");
    }

    public static Expression Method(Compilation compilation, Token name, Expression array, Expression[] arguments)
    {
        if (!array.Type.IsArray || !name.Is("length") || arguments.Length > 0)
        {
            return array.IsInvalid
                ? array
                : compilation.Invalid(name.Position, "the only method is length(), of an array");
        }

        compilation.RequireEs3(name.Position, "length()");
        MemoryRules.NoteNotRead(compilation, array);
        if (array.Type.IsUnsized)
        {
            return array.Root is { IsPerVertex: true }
                ? compilation.Invalid(name.Position, "the number of vertices must be declared before length()")
                : new MemoryCall(GlslType.Int, MemoryOperation.ArrayLength, array);
        }

        Constant length = Constant.Of(array.Type.Length);
        return array.MustBeGuarded ? Choices.Sequence(compilation, array, length) : length;
    }

    public static Expression Index(Compilation compilation, int at, Expression whole, Expression index)
    {
        if (whole.IsInvalid || index.IsInvalid)
        {
            return InvalidExpression.Instance;
        }

        GlslType type = whole.Type;
        if (type.Element is null || index.Type is not { IsInteger: true, IsScalar: true })
        {
            return compilation.Invalid(at, type.Element is null
                ? $"type {type} cannot be indexed"
                : $"an index must be an integer, not {index.Type}");
        }

        if (index is Constant constant)
        {
            return constant.Words[0] >= (type.IsUnsized ? int.MaxValue : type.Length)
                ? compilation.Invalid(at, $"index {(long)constant.Number(0)} is outside {type}")
                : type.IsVector ? Select(whole, constant.Words) : Part(whole, constant.AsInt);
        }

        if (compilation.IsEs3 && type.IsArray && NeedsConstantIndex(compilation, whole) is { } what)
        {
            return compilation.Invalid(at, $"an array of {what} takes only a constant index");
        }

        return type.IsVector ? new ComponentAccess(whole, index) : new PartAccess(whole, index);
    }

    private static string? NeedsConstantIndex(Compilation compilation, Expression array) =>
        array.Type.WithoutArray.IsImage ? "images"
        : array.Root?.Storage is not (Storage.Buffer or Storage.Output) && compilation.Has(Dialect.GpuShader5) ? null
        : array.Type.WithoutArray.IsSampler ? "samplers"
        : array is VariableUse { Root: { IsBlock: true } block } ? block.Storage.BlockKind() + "s"
        : array.Root is { Storage: Storage.Output, BuiltIn: BuiltInVariable.None } && compilation.Traits.ShadesFragments
            ? "fragment outputs"
        : null;

    private static Expression Part(Expression whole, int index) =>
        whole is Constant constant
            ? constant.Part(index).At(whole.PrecisionOfPart(index))
            : new PartAccess(whole, Constant.Of(index));

    private static Expression Select(Expression vector, uint[] components) => vector is Constant constant
        ? Constant.OfWords(GlslType.Vector(vector.Type.Scalar, components.Length), i => constant.Words[components[i]])
            .At(vector.Precision)
        : new Swizzle(vector, components);

    private static uint[]? ParseSwizzle(string letters, int rows)
    {
        foreach (string set in ComponentSets)
        {
            if (letters.Length <= 4 && !letters.AsSpan().ContainsAnyExcept(set.AsSpan(0, rows)))
            {
                return Array.ConvertAll(letters.ToCharArray(), letter => (uint)set.IndexOf(letter));
            }
        }

        return null;
    }
}
