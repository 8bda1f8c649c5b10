using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.BuiltIns;

internal enum PatternShape : byte
{
    /// <summary>A scalar or vector of the pattern's own size.</summary>
    Fixed,

    /// <summary>A scalar or vector of the same size as the first such argument: the specification's genType.</summary>
    Generic,

    /// <summary>The same, but never a scalar.</summary>
    GenericVector,

    /// <summary>No result.</summary>
    Void,
}

/// <summary>A parameter or result of a built-in function, as the specification writes it.</summary>
internal readonly record struct TypePattern(ScalarKind Scalar, PatternShape Shape, int Rows = 0)
{
    /// <summary>Tests an argument. The first generic one sets <paramref name="genericRows"/>.</summary>
    public bool Matches(GlslType type, ref int genericRows)
    {
        if (Shape != PatternShape.Fixed && genericRows == 0)
        {
            genericRows = Math.Max(type.Rows, Shape == PatternShape.GenericVector ? 2 : 1);
        }

        return type == Resolve(genericRows);
    }

    public GlslType Resolve(int genericRows) =>
        Shape == PatternShape.Void
            ? GlslType.Void
            : GlslType.Vector(Scalar, Shape == PatternShape.Fixed ? Rows : genericRows);
}
