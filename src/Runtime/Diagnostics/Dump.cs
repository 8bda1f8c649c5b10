using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using GlesOnVk.ShaderCompiler;

namespace GlesOnVk.Runtime;

/// <summary>
/// Saves shaders and captures to the folder of GLESONVK_DUMP. Shader files are named by a hash of their contents,
/// so repeated runs add only what is new. A failure to write never reaches the application.
/// </summary>
internal static class Dump
{
    private const long MaxBytes = 256 << 20;
    private const int MaxFiles = 10_000;
    private const int MaxCapturedVertices = 100_000;

    private static readonly Lock Writing = new();
    private static long _bytes;
    private static int _files;
    private static int _captures;
    private static volatile bool _hasStopped;

    public static bool IsEnabled => Settings.Current?.DumpFolder is not null && !_hasStopped;

    public static void Source(CompiledShader shader)
    {
        Save(NameOf(shader), shader.Source);
        if (shader.Log.Length > 0)
        {
            Save($"{NameOf(shader)}.log", Encoding.UTF8.GetBytes(shader.Log));
        }
    }

    /// <summary>
    /// Saves a module beside its source. One source can give several, for different programs and state.
    /// </summary>
    public static void Spirv(LinkedProgram linked, ShaderStage stage, ReadOnlySpan<uint> words)
    {
        CompiledShader shader = linked.Shaders[(int)stage];
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(words);
        Source(shader);
        Save($"{NameOf(shader)}.{Hash(bytes)}.spv", bytes);
    }

    /// <summary>
    /// Saves what a transform feedback operation that has just ended wrote. This waits for the device.
    /// </summary>
    public static void Capture(
        GlContext gl, LinkedProgram linked, ReadOnlySpan<IndexedBuffer> buffers, long vertexCount)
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
                ? [.. gl.Recorder.Buffers.Read(range.Buffer!.Gpu!, range.Offset, size, "GLESONVK_DUMP saves a capture")]
                : [];
            vertices = contents[i].Length / layout.Strides[i];
        }

        int number = Interlocked.Increment(ref _captures);
        string table = CaptureTable.ToCsv(layout, contents, vertices);
        Save($"capture-{HostEnvironment.ProcessId}-{number:D5}.csv", Encoding.UTF8.GetBytes(table), isShader: false);
    }

    private static string NameOf(CompiledShader shader) =>
        $"{Hash(shader.Source)}.{(shader.Stage == ShaderStage.Vertex ? "vert" : "frag")}";

    private static string Hash(ReadOnlySpan<byte> bytes) => $"{XxHash3.HashToUInt64(bytes) >> 16:x12}";

    private static void Save(string name, ReadOnlySpan<byte> contents, bool isShader = true)
    {
        lock (Writing)
        {
            if (_hasStopped || Settings.Current?.DumpFolder is not { } folder)
            {
                return;
            }

            string path = Path.Join(folder, name);
            if (isShader && (!Settings.Current.DumpsShaders || File.Exists(path)))
            {
                return;
            }

            if ((_bytes += contents.Length) > MaxBytes || ++_files > MaxFiles)
            {
                Stop($"it has reached its limit of {MaxBytes >> 20} MiB or {MaxFiles} files");
                return;
            }

            if (!FileSizeLimit.Allows(contents.Length))
            {
                Stop($"{path} would be larger than the process may write");
                return;
            }

            try
            {
                Directory.CreateDirectory(folder);

                // Whoever watches the folder sees only whole files.
                string unfinished = $"{path}.{HostEnvironment.ProcessId}.part";
                File.WriteAllBytes(unfinished, contents);
                File.Move(unfinished, path, overwrite: true);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                Stop($"{path} cannot be written ({e.Message})");
            }
        }
    }

    private static void Stop(string why)
    {
        _hasStopped = true;
        Log.Write($"GLESONVK_DUMP saves nothing more: {Printable.Line(why)}");
    }
}
