using System.Globalization;
using System.Text;
using GlesOnVk.ShaderCompiler;

namespace GlesOnVk.Runtime;

/// <summary>Lays captured vertices out as a table: a row for each vertex and a column for each component.</summary>
internal static class CaptureTable
{
    public static string ToCsv(CaptureLayout layout, byte[][] buffers, int vertices)
    {
        var text = new StringBuilder("vertex");
        foreach (CapturedVarying varying in layout.Varyings)
        {
            for (int i = 0; i < varying.ArraySize * varying.Type.Components; i++)
            {
                text.Append(',').Append(Heading(varying, i));
            }
        }

        for (int vertex = 0; vertex < vertices; vertex++)
        {
            text.Append('\n').Append(vertex);
            foreach (CapturedVarying varying in layout.Varyings)
            {
                int start = (vertex * layout.Strides[varying.Buffer]) + varying.Offset;
                for (int i = 0; i < varying.ArraySize * varying.Type.Components; i++)
                {
                    uint word = BitConverter.ToUInt32(buffers[varying.Buffer], start + (i * sizeof(uint)));
                    text.Append(',').Append(Cell(varying.Type.Scalar, word));
                }
            }
        }

        return text.Append('\n').ToString();
    }

    // The component as GLSL would write it, such as weights[2], model[3].x or position.y.
    private static string Heading(CapturedVarying varying, int component)
    {
        DataType type = varying.Type;
        (int element, int inElement) = Math.DivRem(component, type.Components);
        (int column, int row) = Math.DivRem(inElement, type.Rows);
        return varying.Name
            + (varying.ArraySize > 1 ? $"[{element}]" : "")
            + (type.IsMatrix ? $"[{column}]" : "")
            + (type.Rows > 1 ? $".{"xyzw"[row]}" : "");
    }

    private static string Cell(ScalarKind kind, uint word) => kind switch
    {
        ScalarKind.Float => BitConverter.UInt32BitsToSingle(word).ToString(CultureInfo.InvariantCulture),
        ScalarKind.Int => ((int)word).ToString(CultureInfo.InvariantCulture),
        _ => word.ToString(CultureInfo.InvariantCulture),
    };
}
