using System.Globalization;
using System.Text;
using GlesOnVk.Platform;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Capture;

namespace GlesOnVk.Runtime.TransformFeedback;

/// <summary>Saves captures for GLESONVK_DUMP: a row for each vertex and a column for each component.</summary>
internal static class CaptureDump
{
    private const int MaxCapturedVertices = 100_000;
    private const string StallReason = "GLESONVK_DUMP saves a capture";

    private static int _captures;

    /// <summary>
    /// Saves what a transform feedback operation that has just ended wrote. This waits for the device.
    /// </summary>
    public static void Save(
        Recorder recorder, CaptureLayout layout, ReadOnlySpan<IndexedBuffer> buffers, in CaptureResult result)
    {
        if (Settings.Current?.DumpsCaptures != true)
        {
            return;
        }

        // What ES alone can capture needs no names for its stream and buffers.
        bool isNamed = layout.IsFromSource || layout.Streams.Any(stream => stream > 0)
            || layout.Varyings.Any(varying => varying.Kind != CapturedKind.Varying);
        CaptureFormat[] formats = CaptureFormats.Of(layout);
        string name = $"capture-{Host.Current.ProcessId}-{Interlocked.Increment(ref _captures):D5}";
        foreach (int stream in formats.Where(format => format.Stride > 0).Select(format => format.Stream).Distinct())
        {
            long count = Math.Min(recorder.Captures.ReadVertices(result, stream, StallReason), MaxCapturedVertices);
            byte[]?[] contents = new byte[formats.Length][];
            for (int i = 0; i < formats.Length; i++)
            {
                if (formats[i] is { Stride: > 0 and int stride } && formats[i].Stream == stream)
                {
                    contents[i] = Read(recorder, buffers[i], count * stride);
                    count = contents[i]!.Length / stride;
                }
            }

            byte[] table = Encoding.UTF8.GetBytes(ToCsv(layout, contents, (int)count, isNamed));
            Dump.Save(isNamed ? $"{name}-stream{stream}.csv" : $"{name}.csv", table, isShader: false);
        }
    }

    private static byte[] Read(Recorder recorder, in IndexedBuffer range, long size)
    {
        // The application may have made the buffer smaller since the capture.
        size = Math.Min(size, range.Available);
        return size > 0 ? [.. recorder.Buffers.Read(range.Buffer!.Gpu!, range.Offset, size, StallReason)] : [];
    }

    private static string ToCsv(CaptureLayout layout, byte[]?[] buffers, int vertices, bool namesBuffers)
    {
        CapturedVarying[] varyings =
            [.. layout.Varyings.Where(each => each.Kind == CapturedKind.Varying && buffers[each.Buffer] is not null)];
        var text = new StringBuilder("vertex");
        foreach (CapturedVarying varying in varyings)
        {
            for (int i = 0; i < varying.ArraySize * varying.Type.Components; i++)
            {
                text.Append(namesBuffers ? $",buffer{varying.Buffer}:" : ",").Append(Heading(varying, i));
            }
        }

        for (int vertex = 0; vertex < vertices; vertex++)
        {
            text.Append('\n').Append(vertex);
            foreach (CapturedVarying varying in varyings)
            {
                int start = (vertex * layout.Strides[varying.Buffer]) + varying.Offset;
                for (int i = 0; i < varying.ArraySize * varying.Type.Components; i++)
                {
                    uint word = BitConverter.ToUInt32(buffers[varying.Buffer]!, start + (i * sizeof(uint)));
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
