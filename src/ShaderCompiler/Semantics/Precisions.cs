using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Semantics;

/// <summary>
/// Precision qualifiers (GLSL ES 3.00 section 4.5). They are checked and matched between stages. They change the
/// arithmetic only under <see cref="CompilerLimits.RelaxesPrecision"/>.
/// </summary>
internal static class Precisions
{
    public static void SetDefault(Compilation compilation, int at, GlslType type, Precision precision)
    {
        if (type == GlslType.Float || type == GlslType.Int || type.IsOpaque)
        {
            CheckCounter(compilation, at, type, precision);
            compilation.Scopes.SetDefaultPrecision(type, precision);
        }
        else
        {
            compilation.Error(at, $"a default precision is for float, int or an opaque type, not {type}");
        }
    }

    /// <summary>The precision of a declaration: the one written, or else the default.</summary>
    public static Precision Resolve(Compilation compilation, in Qualifiers qualifiers, GlslType type)
    {
        type = type.WithoutArray;
        if (!type.HasPrecision)
        {
            if (qualifiers.Precision != Precision.None && !type.IsInvalid)
            {
                compilation.Error(qualifiers.Position, $"type {type} cannot have a precision qualifier");
            }

            return Precision.None;
        }

        GlslType key = type.IsOpaque ? type : type.IsInteger ? GlslType.Int : GlslType.Float;
        Precision precision = qualifiers.Precision != Precision.None ? qualifiers.Precision
            : compilation.Scopes.FindDefaultPrecision(key) is var declared and not Precision.None ? declared
            : Predeclared(compilation, key);
        if (precision == Precision.None)
        {
            compilation.Error(
                qualifiers.Position,
                $"{type} has no precision here; qualify it, or write 'precision mediump {key};' first");
            compilation.Scopes.SetDefaultPrecision(key, Precision.Medium);
        }

        CheckCounter(compilation, qualifiers.Position, type, precision);
        return precision;
    }

    private static void CheckCounter(Compilation compilation, int at, GlslType type, Precision precision)
    {
        if (type.IsCounter && precision != Precision.High)
        {
            compilation.Error(at, "an atomic counter must be 'highp'");
        }
    }

    private static Precision Predeclared(Compilation compilation, GlslType key) =>
        key.IsCounter ? Precision.High
        : key.IsOpaque && (key.Name is "sampler2D" or "samplerCube" or "samplerExternalOES" || !compilation.IsEs3)
            ? Precision.Low
        : key.IsOpaque ? Precision.None
        : !compilation.Traits.ShadesFragments ? Precision.High
        : key == GlslType.Int ? Precision.Medium
        : Precision.None;
}
