using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>
/// Reads the qualifiers before a type. They have a fixed order in GLSL ES 3.00 (section 4.7), and none in 3.10.
/// </summary>
internal sealed class QualifierParser(Compilation compilation, TokenStream tokens)
{
    public static bool IsQualifier(TokenKind kind) => kind is >= Invariant and <= Highp;

    public Qualifiers Parse()
    {
        var qualifiers = new Qualifiers { Position = tokens.Position };
        int seenRanks = 0;
        for (Token previous = default; IsQualifier(tokens.Kind); seenRanks |= 1 << Rank(previous.Kind))
        {
            Token token = tokens.Take();
            if (compilation.IsEs31 && token.Kind != Layout && (seenRanks & (1 << Rank(token.Kind))) != 0)
            {
                compilation.Error(token.Position, $"{token} is the second qualifier of its kind in this declaration");
            }
            else if (!compilation.IsEs31 && Rank(token.Kind) <= Rank(previous.Kind))
            {
                compilation.Error(token.Position, $"{token} cannot follow {previous}; the order is invariant, "
                    + "interpolation, layout, storage, precision, with at most one of each");
            }

            Apply(token.Kind, ref qualifiers);
            previous = token;
        }

        return qualifiers;
    }

    private static int Rank(TokenKind kind) => kind switch
    {
        Invariant => 1,
        Smooth or Flat => 2,
        Layout => 3,
        Centroid => 4,
        Const => 5,
        >= In and <= Varying => 6,
        >= Lowp and <= Highp => 7,
        >= Coherent and <= WriteOnly => 8 + (kind - Coherent),
        _ => 0,
    };

    private void Apply(TokenKind kind, ref Qualifiers qualifiers)
    {
        switch (kind)
        {
            case Invariant:
                qualifiers.Present |= QualifierKinds.Invariant;
                break;
            case Smooth or Flat or Centroid:
                qualifiers.Present |= QualifierKinds.Interpolation;
                qualifiers.Interpolation = kind == Flat
                    || qualifiers.Interpolation == Interpolation.Flat ? Interpolation.Flat
                    : kind == Centroid ? Interpolation.Centroid : qualifiers.Interpolation;
                break;
            case Layout:
                LayoutParser.Parse(compilation, tokens, ref qualifiers);
                break;
            case Const:
                qualifiers.Present |= QualifierKinds.Const;
                break;
            case >= Coherent and <= WriteOnly:
                qualifiers.Present |= QualifierKinds.Memory;
                qualifiers.Memory |= (MemoryTraits)(1 << (kind - Coherent));
                break;
            case >= Lowp:
                qualifiers.Precision = Ir.Precision.Low + (byte)(kind - Lowp);
                break;
            default:
                qualifiers.Present |= QualifierKinds.Storage;
                qualifiers.Storage = kind;
                break;
        }
    }
}
