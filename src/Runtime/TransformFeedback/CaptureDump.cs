using System.Globalization;
using System.Text;
using GlesOnVk.Platform;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Buffers;

namespace GlesOnVk.Runtime.TransformFeedback;

/// <summary>Saves captures for GLESONVK_DUMP: a row for each vertex and a column for each component.</summary>
internal static class CaptureDump
{
    private const int MaxCapturedVertices = 100_000;

    private static int _captures;

    /// <summary>
    /// Saves what a transform feedback operation that has just ended wrote. This waits for the device.
    /// </summary>
    public static void Save(
        BufferTransfers transfers, LinkedProgram linked, ReadOnlySpan<IndexedBuffer> buffers, long vertexCount)
    {
        if (Settings.Current?.DumpsCaptures != true)
        {
            return;
        }

        CaptureLayout layout = linked.Capture;
        int vertices = (int)Math.Min(vertexCount, MaxCapturedVertices);
        byte[][] contents = new byte[layout.Strides.Count][];
        for (int i = 0; i < contents.Length; i++)
        {
            // The application may have made the buffer smaller since the capture.
            IndexedBuffer range = buffers[i];
            long size = Math.Min((long)vertices * layout.Strides[i], (range.Buffer?.Size ?? 0) - range.Offset);
            contents[i] = size > 0
                ? [.. transfers.Read(range.Buffer!.Gpu!, range.Offset, size, "GLESONVK_DUMP saves a capture")]
                : [];
            vertices = contents[i].Length / layout.Strides[i];
        }

        int number = Interlocked.Increment(ref _captures);
        string table = ToCsv(layout, contents, vertices);
        string name = $"capture-{Host.Current.ProcessId}-{number:D5}.csv";
        Dump.Save(name, Encoding.UTF8.GetBytes(table), isShader: false);
    }

    private static string ToCsv(CaptureLayout layout, byte[][] buffers, int vertices)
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
