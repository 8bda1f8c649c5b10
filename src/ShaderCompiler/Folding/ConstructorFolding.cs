using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Folding;

/// <summary>Evaluates constructors of constants.</summary>
internal static class ConstructorFolding
{
    public static Constant Construct(GlslType type, Constant[] arguments)
    {
        if (type.IsAggregate)
        {
            return new Constant(type, arguments);
        }

        Constant first = arguments[0];
        if (type.IsMatrix && arguments is [{ Type.IsVector: false }])
        {
            return Constant.OfFloats(type, i => MatrixComponent(first, i / type.Rows, i % type.Rows));
        }

        uint[] words = new uint[type.Components];
        int filled = 0;
        foreach (Constant argument in arguments)
        {
            for (int i = 0; i < argument.Words.Length && filled < words.Length; i++)
            {
                words[filled++] = Convert(argument, i, type.Scalar);
            }
        }

        words.AsSpan(filled).Fill(words[0]);
        return new Constant(type, words);
    }

    // A scalar fills the diagonal. A matrix is cut, or extended with the identity.
    private static double MatrixComponent(Constant source, int column, int row) =>
        source.Type.IsScalar ? (column == row ? source.Number(0) : 0)
        : column < source.Type.Columns && row < source.Type.Rows ? source.Float((column * source.Type.Rows) + row)
        : column == row ? 1 : 0;

    private static uint Convert(Constant source, int index, ScalarKind to)
    {
        double value = source.Number(index);
        return to == source.Type.Scalar ? source.Words[index] : to switch
        {
            ScalarKind.Float => BitConverter.SingleToUInt32Bits((float)value),
            ScalarKind.Bool => value != 0 ? 1u : 0u,
            _ => (uint)(long)value,
        };
    }
}
