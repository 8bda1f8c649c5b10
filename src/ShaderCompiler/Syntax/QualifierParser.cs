using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>
/// Reads the qualifiers before a type. They have a fixed order in GLSL ES 3.00 (section 4.7), and none in 3.10.
/// </summary>
internal sealed class QualifierParser(Parser parser)
{
    private readonly Compilation _compilation = parser.Compilation;
    private readonly TokenStream _tokens = parser.Tokens;

    public static bool IsQualifier(TokenKind kind) => kind is >= Invariant and <= Highp;

    public Qualifiers Parse()
    {
        var qualifiers = new Qualifiers { Position = _tokens.Position };
        int seenRanks = 0;
        for (Token previous = default; IsQualifier(_tokens.Kind); seenRanks |= 1 << Rank(previous.Kind))
        {
            Token token = _tokens.Take();
            if (_compilation.IsEs31 && token.Kind != Layout && (seenRanks & (1 << Rank(token.Kind))) != 0)
            {
                _compilation.Error(token.Position, $"{token} is the second qualifier of its kind in this declaration");
            }
            else if (!_compilation.IsEs31 && Rank(token.Kind) <= Rank(previous.Kind))
            {
                _compilation.Error(token.Position, $"{token} cannot follow {previous}; the order is invariant, "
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
        Smooth or Flat or NoPerspective => 2,
        Layout => 3,
        Centroid or Sample or Patch => 4,
        Const => 5,
        >= In and <= Varying => 6,
        >= Lowp and <= Highp => 7,
        >= Coherent and <= WriteOnly => 8 + (kind - Coherent),
        Precise => 13,
        _ => 0,
    };

    private static Interpolation InterpolationOf(TokenKind kind) => kind switch
    {
        Flat => Interpolation.Flat,
        NoPerspective => Interpolation.NoPerspective,
        Centroid => Interpolation.Centroid,
        Sample => Interpolation.Sample,
        _ => Interpolation.Smooth,
    };

    private void Apply(TokenKind kind, ref Qualifiers qualifiers)
    {
        switch (kind)
        {
            case Invariant:
                qualifiers.Present |= QualifierKinds.Invariant;
                break;
            case Precise:
                qualifiers.Present |= QualifierKinds.Precise;
                _compilation.Module.HasPrecise = true;
                break;
            case Patch:
                qualifiers.Present |= QualifierKinds.Patch;
                break;
            case Smooth or Flat or NoPerspective or Centroid or Sample:
                qualifiers.Present |= QualifierKinds.Interpolation;
                Interpolation all = qualifiers.Interpolation | InterpolationOf(kind);
                qualifiers.Interpolation = all.HasFlag(Interpolation.Flat) ? Interpolation.Flat : all;
                break;
            case Layout:
                LayoutParser.Parse(parser, ref qualifiers);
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
