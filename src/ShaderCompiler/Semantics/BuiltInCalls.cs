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
        TextureFunction.Find(name)?.Version == compilation.Module.Version
        || IntrinsicTable.Find(name)?[0].Version <= compilation.Module.Version;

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
        bool isOfOtherVersion = TextureFunction.Find(name.Text) is not null
            || IntrinsicTable.Find(name.Text) is not null;
        return !isOfOtherVersion ? $"function {name} is not declared"
            : compilation.IsEs3 ? $"{name} is not in GLSL ES 3.00; use texture, textureLod and their relatives"
            : $"{name} needs '#version 300 es'";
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
            return null;
        }

        if (intrinsic == Intrinsic.Modf)
        {
            Assignments.CheckTarget(compilation, name.Position, arguments[1], "argument 2 of 'modf'");
        }
        else if (intrinsic >= Intrinsic.DFdx && !compilation.Traits.HasDerivatives)
        {
            return compilation.Invalid(name.Position, $"only a fragment shader can call {name}");
        }
        else if (intrinsic >= Intrinsic.DFdx && !compilation.IsEs3)
        {
            compilation.Extensions.CheckUse(compilation, name, Extension.StandardDerivatives);
        }

        return intrinsic != Intrinsic.Modf && Array.TrueForAll(arguments, argument => argument is Constant)
            ? IntrinsicFolding.Call(type, intrinsic, Array.ConvertAll(arguments, argument => (Constant)argument))
                .At(intrinsic.PrecisionOf(arguments))
            : new IntrinsicCall(type, intrinsic, arguments);
    }

    private static TextureFunction? FindTexture(Compilation compilation, string name) =>
        TextureFunction.Find(name) is { } texture && texture.Version == compilation.Module.Version ? texture : null;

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
        bool hasBias = call.Form.HasFlag(TextureForm.Bias);
        string? fault = !IsInStage(compilation, texture)
                ? $"only a vertex shader can call {name}; GL_EXT_shader_texture_lod has '{name.Text}EXT'"
            : hasBias && !compilation.Traits.HasDerivatives ? $"only a fragment shader can give {name} a bias"
            : call.Form.HasFlag(TextureForm.Offset)
                ? FindOffsetFault(compilation.Limits, call.Operands[hasBias ? ^2 : ^1])
            : null;
        return fault is null ? call : compilation.Invalid(name.Position, fault);
    }

    private static string? FindOffsetFault(CompilerLimits limits, Expression offset)
    {
        (int least, int most) = (limits.MinProgramTexelOffset, limits.MaxProgramTexelOffset);
        return offset is not Constant constant ? "a texel offset must be a constant expression"
            : Array.Exists(constant.Words, word => (int)word < least || (int)word > most)
                ? $"a texel offset must be from {least} to {most}"
            : null;
    }
}
