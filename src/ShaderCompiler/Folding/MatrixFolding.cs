using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Folding;

/// <summary>Linear algebra on constants, whose components are stored column by column.</summary>
internal static class MatrixFolding
{
    public static Constant Product(GlslType type, Constant left, Constant right)
    {
        // A vector on the left is a matrix of one row.
        int rows = left.Type.IsMatrix ? left.Type.Rows : 1;
        int inner = right.Type.Rows;
        return Constant.OfFloats(type, i =>
        {
            (int column, int row) = Math.DivRem(i, rows);
            double sum = 0;
            for (int k = 0; k < inner; k++)
            {
                sum += left.Number((k * rows) + row) * right.Number((column * inner) + k);
            }

            return sum;
        });
    }

    public static Constant Call(GlslType type, Intrinsic intrinsic, Constant[] arguments)
    {
        Constant first = arguments[0];
        return Constant.OfFloats(type, i =>
        {
            (int column, int row) = Math.DivRem(i, type.Rows);
            return intrinsic switch
            {
                Intrinsic.MatrixCompMult => first.Number(i) * arguments[1].Number(i),
                Intrinsic.OuterProduct => first.Number(row) * arguments[1].Number(column),
                Intrinsic.Transpose => first.Number((row * type.Columns) + column),
                Intrinsic.Determinant => Minor(first, 0, 0),
                _ => ((row + column) % 2 == 0 ? 1 : -1) * Minor(first, 1 << row, 1 << column) / Minor(first, 0, 0),
            };
        });
    }

    // The determinant of what is left without the columns and rows in two masks.
    private static double Minor(Constant matrix, int removedColumns, int removedRows)
    {
        int size = matrix.Type.Rows;
        int column = int.TrailingZeroCount(~removedColumns);
        double sum = column < size ? 0 : 1;
        for (int row = 0, sign = 1; column < size && row < size; row++)
        {
            if ((removedRows & (1 << row)) == 0)
            {
                double rest = Minor(matrix, removedColumns | (1 << column), removedRows | (1 << row));
                sum += sign * matrix.Number((column * size) + row) * rest;
                sign = -sign;
            }
        }

        return sum;
    }
}
