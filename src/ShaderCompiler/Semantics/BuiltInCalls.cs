using GlesOnVk.ShaderCompiler.BuiltIns;
using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Folding;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Tokens;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>
/// Resolves calls of built-in functions, as far as the shader's version, stage and extensions have them.
/// </summary>
internal static class BuiltInCalls
{
    /// <summary>Whether the shader's version has a built-in function of this name.</summary>
    public static bool IsVisible(Compilation compilation, string name) =>
        FindTexture(compilation, name) is not null
        || (IntrinsicTable.Find(name)?[0] is { } first && IsOffered(compilation, first))
        || FindMemory(compilation, name)?.Stages.HasFlag(compilation.Stage.Mask()) == true;

    /// <summary>Whether a function that the shader declares would have the signature of a built-in one.</summary>
    public static bool HasOverload(Compilation compilation, string name, GlslType[] types)
    {
        if (FindTexture(compilation, name) is { } texture)
        {
            return IsInStage(compilation, texture) && compilation.Has(texture.Dialect)
                && texture.Match(types, out _) is not null;
        }

        return FindIntrinsic(compilation, name, types, out Intrinsic intrinsic) is not null
            && (intrinsic < Intrinsic.DFdx || compilation.Has(Dialect.StandardDerivatives));
    }

    public static string ExplainAbsence(Compilation compilation, Token name)
    {
        (TextureFunction? texture, Signature? intrinsic, MemoryFunction? memory) =
            (TextureFunction.Find(name.Text), IntrinsicTable.Find(name.Text)?[0], MemoryFunction.Find(name.Text));
        int? version = texture?.Version ?? intrinsic?.Version ?? (memory is null ? null : MemoryFunction.Version);
        Dialect dialect = texture?.Dialect ?? intrinsic?.Dialect ?? memory?.Dialect ?? Dialect.None;
        return version is null ? $"function {name} is not declared"
            : (version > 100 || !compilation.IsEs3)
                && !compilation.Has(dialect) ? $"{name} needs {Extension.Advice(dialect)}"
            : version > compilation.Module.Version ? $"{name} needs '#version {version} es'"
            : memory is not null ? $"only a {memory.StageNames} shader can call {name}"
            : $"{name} is not in GLSL ES 3.00 or later; use texture, textureLod and their relatives";
    }

    /// <summary>Null if no overload fits.</summary>
    public static Expression? TryCall(Compilation compilation, Token name, Expression[] arguments, GlslType[] types)
    {
        if (FindTexture(compilation, name.Text) is { } texture)
        {
            return texture.Match(types, out TextureForm form) is { } texel
                ? CheckTexture(compilation, name, texture, new TextureCall(texel, form, arguments))
                : null;
        }

        if (FindIntrinsic(compilation, name.Text, types, out Intrinsic intrinsic) is not { } type)
        {
            return FindMemory(compilation, name.Text) is { } memory && memory.Match(types) is { } result
                ? MemoryRules.CheckCall(compilation, name, memory, new MemoryCall(result, memory.Operation, arguments))
                : null;
        }

        for (int i = arguments.Length - intrinsic.Outputs(); i < arguments.Length; i++)
        {
            Assignments.CheckArgument(compilation, name, arguments, i, isRead: false);
        }

        if (intrinsic >= Intrinsic.DFdx && !compilation.Traits.HasDerivatives)
        {
            return compilation.Invalid(name.Position, $"only a fragment shader can call {name}");
        }
        else if (intrinsic.IsInterpolation())
        {
            return CheckInterpolation(compilation, name, new IntrinsicCall(type, intrinsic, arguments));
        }
        else if (intrinsic >= Intrinsic.DFdx && !compilation.IsEs3)
        {
            compilation.Extensions.CheckUse(name, Dialect.StandardDerivatives);
        }

        return intrinsic.Outputs() == 0 && Array.TrueForAll(arguments, argument => argument is Constant)
            ? IntrinsicFolding.Call(type, intrinsic, Array.ConvertAll(arguments, argument => (Constant)argument))
                .At(intrinsic.PrecisionOf(arguments))
            : new IntrinsicCall(type, intrinsic, arguments);
    }

    private static TextureFunction? FindTexture(Compilation compilation, string name) =>
        TextureFunction.Find(name) is { } texture && texture.IsIn(compilation.Module.Version)
            && (texture.Dialect == Dialect.ShaderTextureLod || compilation.Has(texture.Dialect))
            ? texture
            : null;

    private static MemoryFunction? FindMemory(Compilation compilation, string name) =>
        compilation.IsEs31 && MemoryFunction.Find(name) is { } memory && compilation.Has(memory.Dialect)
            ? memory
            : null;

    private static bool IsOffered(Compilation compilation, Signature signature) =>
        signature.Version <= compilation.Module.Version && compilation.Has(signature.Dialect);

    private static Expression CheckInterpolation(Compilation compilation, Token name, IntrinsicCall call)
    {
        compilation.Module.InterpolatesAtSamples |= call.Intrinsic == Intrinsic.InterpolateAtSample;
        Expression interpolant = call.Operands[0];
        bool isInput = interpolant.Root is { Storage: Storage.Input, BuiltIn: BuiltInVariable.None };
        for (; isInput && compilation.Limits.IsStrict && interpolant is PartAccess part; interpolant = part.Whole)
        {
            isInput = !part.Whole.Type.IsStruct
                || (part.Root!.IsVaryingBlock && part.Whole.Type == part.Root.Type.WithoutArray);
        }

        return isInput
            ? call
            : compilation.Invalid(name.Position, $"argument 1 of {name} must be an input, or an element of one");
    }

    private static bool IsInStage(Compilation compilation, TextureFunction texture) =>
        !texture.IsVertexOnly || !compilation.Traits.ShadesFragments;

    private static GlslType? FindIntrinsic(
        Compilation compilation, string name, GlslType[] types, out Intrinsic intrinsic)
    {
        foreach (Signature signature in IntrinsicTable.Find(name) ?? [])
        {
            if (IsOffered(compilation, signature) && signature.Match(types) is { } type)
            {
                intrinsic = signature.Intrinsic;
                return type;
            }
        }

        intrinsic = default;
        return null;
    }

    private static Expression CheckTexture(
        Compilation compilation, Token name, TextureFunction texture, TextureCall call)
    {
        compilation.Extensions.CheckUse(name, texture.Dialect);
        if (call.Form.HasFlag(TextureForm.Fetch) && call.Sampler.Root is { } fetched)
        {
            (compilation.Module.Fetched ??= []).Add(fetched);
        }

        CompilerLimits limits = compilation.Limits;
        bool hasBias = call.Form.HasFlag(TextureForm.Bias);
        string? fault = !IsInStage(compilation, texture)
                ? $"only a vertex shader can call {name}; GL_EXT_shader_texture_lod has '{name.Text}EXT'"
            : hasBias && !compilation.Traits.HasDerivatives ? $"only a fragment shader can give {name} a bias"
            : call.Form.HasFlag(TextureForm.Gather) ? FindGatherFault(compilation, call)
            : call.Form.HasFlag(TextureForm.Offset) ? FindOffsetFault(
                call.Operands[hasBias ? ^2 : ^1], limits.MinProgramTexelOffset, limits.MaxProgramTexelOffset)
            : null;
        return fault is null ? call : compilation.Invalid(name.Position, fault);
    }

    private static string? FindGatherFault(Compilation compilation, TextureCall call)
    {
        bool hasComponent = call.Operands[^1].Type == GlslType.Int;
        if (hasComponent && call.Operands[^1] is not Constant { AsInt: >= 0 and <= 3 })
        {
            return "the component to gather must be a constant from 0 to 3";
        }

        Expression offset = call.Operands[hasComponent ? ^2 : ^1];
        CompilerLimits limits = compilation.Limits;
        return !call.Form.HasFlag(TextureForm.Offset)
            || (offset is not Constant && offset.Type.IsVector && compilation.Has(Dialect.GpuShader5))
            ? null
            : FindOffsetFault(offset, limits.MinProgramTextureGatherOffset, limits.MaxProgramTextureGatherOffset);
    }

    private static string? FindOffsetFault(Expression offset, int least, int most) =>
        offset is not Constant constant ? "a texel offset must be a constant expression"
        : constant.Parts.SelectMany(part => part.Words).Concat(constant.Words)
            .Any(word => (int)word < least || (int)word > most)
            ? $"a texel offset must be from {least} to {most}"
        : null;
}
