using GlesOnVk.ShaderCompiler.Context;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Preprocessing;
using GlesOnVk.ShaderCompiler.Semantics;
using GlesOnVk.ShaderCompiler.Tokens;
using static GlesOnVk.ShaderCompiler.Tokens.TokenKind;

namespace GlesOnVk.ShaderCompiler.Syntax;

/// <summary>Reads the qualifiers before a type, which have a fixed order (GLSL ES 3.00 section 4.7).</summary>
internal sealed class QualifierParser(Compilation compilation, TokenStream tokens)
{
    public static bool IsQualifier(TokenKind kind) => kind is >= Invariant and <= Highp;

    public Qualifiers Parse()
    {
        var qualifiers = new Qualifiers { Position = tokens.Position };
        for (Token previous = default; IsQualifier(tokens.Kind);)
        {
            Token token = tokens.Take();
            if (Rank(token.Kind) <= Rank(previous.Kind))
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
                    : kind == Centroid ? Interpolation.Centroid : Interpolation.Smooth;
                break;
            case Layout:
                ParseLayout(ref qualifiers);
                break;
            case Const:
                qualifiers.Present |= QualifierKinds.Const;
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

    private void ParseLayout(ref Qualifiers qualifiers)
    {
        tokens.Expect(LeftParen);
        do
        {
            Token name = tokens.ExpectIdentifier("a layout qualifier");
            switch (name.Text)
            {
                case "location":
                    tokens.Expect(Assign);
                    qualifiers.Present |= QualifierKinds.Location;
                    qualifiers.Location = ParseLocation();
                    break;
                case "shared" or "packed" or "std140":
                    qualifiers.Present |= QualifierKinds.Packing;
                    qualifiers.Packing = name.Is("shared") ? BlockPacking.Shared
                        : name.Is("packed") ? BlockPacking.Packed : BlockPacking.Std140;
                    break;
                case "row_major" or "column_major":
                    qualifiers.Present |= QualifierKinds.MatrixOrder;
                    qualifiers.IsRowMajor = name.Is("row_major");
                    break;
                default:
                    throw tokens.Refuse(name.Position, $"{name} is not a layout qualifier of GLSL ES 3.00; expected "
                        + "location, shared, packed, std140, row_major or column_major");
            }
        }
        while (tokens.Accept(Comma));
        tokens.Expect(RightParen);
    }

    private int ParseLocation()
    {
        if (tokens.Kind != Number
            || Literals.Parse(compilation, tokens.Current) is not { Type.IsInteger: true, AsInt: >= 0 } value)
        {
            throw tokens.Unexpected("a location, which is an integer literal");
        }

        tokens.Take();
        return value.AsInt;
    }
}
