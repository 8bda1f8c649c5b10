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
        || IntrinsicTable.Find(name)?[0].Version <= compilation.Module.Version
        || (FindMemory(compilation, name) is { } memory
            && (!memory.NeedsWorkGroups || compilation.Traits.HasWorkGroups));

    /// <summary>Whether a function that the shader declares would have the signature of a built-in one.</summary>
    public static bool HasOverload(Compilation compilation, string name, GlslType[] types)
    {
        if (FindTexture(compilation, name) is { } texture)
        {
            return IsInStage(compilation, texture) && compilation.Extensions.IsEnabled(texture.Extension)
                && texture.Match(types, out _) is not null;
        }

        return FindIntrinsic(compilation, name, types, out Intrinsic intrinsic) is not null
            && (intrinsic < Intrinsic.DFdx || compilation.Extensions.IsEnabled(Extension.StandardDerivatives));
    }

    public static string ExplainAbsence(Compilation compilation, Token name)
    {
        int? version = TextureFunction.Find(name.Text)?.Version ?? IntrinsicTable.Find(name.Text)?[0].Version
            ?? (MemoryFunction.Find(name.Text) is null ? null : MemoryFunction.Version);
        return version is null ? $"function {name} is not declared"
            : version > compilation.Module.Version ? $"{name} needs '#version {version} es'"
            : version == MemoryFunction.Version ? $"only a compute shader can call {name}"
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
        else if (intrinsic >= Intrinsic.DFdx && !compilation.IsEs3)
        {
            compilation.Extensions.CheckUse(compilation, name, Extension.StandardDerivatives);
        }

        return intrinsic.Outputs() == 0 && Array.TrueForAll(arguments, argument => argument is Constant)
            ? IntrinsicFolding.Call(type, intrinsic, Array.ConvertAll(arguments, argument => (Constant)argument))
                .At(intrinsic.PrecisionOf(arguments))
            : new IntrinsicCall(type, intrinsic, arguments);
    }

    private static TextureFunction? FindTexture(Compilation compilation, string name) =>
        TextureFunction.Find(name) is { } texture && texture.IsIn(compilation.Module.Version) ? texture : null;

    private static MemoryFunction? FindMemory(Compilation compilation, string name) =>
        compilation.IsEs31 ? MemoryFunction.Find(name) : null;

    private static bool IsInStage(Compilation compilation, TextureFunction texture) =>
        !texture.IsVertexOnly || !compilation.Traits.ShadesFragments;

    private static GlslType? FindIntrinsic(
        Compilation compilation, string name, GlslType[] types, out Intrinsic intrinsic)
    {
        foreach (Signature signature in IntrinsicTable.Find(name) ?? [])
        {
            if (signature.Version <= compilation.Module.Version && signature.Match(types) is { } type)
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
        compilation.Extensions.CheckUse(compilation, name, texture.Extension);
        CompilerLimits limits = compilation.Limits;
        bool hasBias = call.Form.HasFlag(TextureForm.Bias);
        string? fault = !IsInStage(compilation, texture)
                ? $"only a vertex shader can call {name}; GL_EXT_shader_texture_lod has '{name.Text}EXT'"
            : hasBias && !compilation.Traits.HasDerivatives ? $"only a fragment shader can give {name} a bias"
            : call.Form.HasFlag(TextureForm.Gather) ? FindGatherFault(limits, call)
            : call.Form.HasFlag(TextureForm.Offset) ? FindOffsetFault(
                call.Operands[hasBias ? ^2 : ^1], limits.MinProgramTexelOffset, limits.MaxProgramTexelOffset)
            : null;
        return fault is null ? call : compilation.Invalid(name.Position, fault);
    }

    private static string? FindGatherFault(CompilerLimits limits, TextureCall call)
    {
        bool hasComponent = call.Operands[^1].Type == GlslType.Int;
        return hasComponent && call.Operands[^1] is not Constant { AsInt: >= 0 and <= 3 }
                ? "the component to gather must be a constant from 0 to 3"
            : call.Form.HasFlag(TextureForm.Offset) ? FindOffsetFault(
                call.Operands[hasComponent ? ^2 : ^1],
                limits.MinProgramTextureGatherOffset, limits.MaxProgramTextureGatherOffset)
            : null;
    }

    private static string? FindOffsetFault(Expression offset, int least, int most) =>
        offset is not Constant constant ? "a texel offset must be a constant expression"
        : Array.Exists(constant.Words, word => (int)word < least || (int)word > most)
            ? $"a texel offset must be from {least} to {most}"
        : null;
}
