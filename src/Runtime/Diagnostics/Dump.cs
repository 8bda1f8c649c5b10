using GlesOnVk.Platform;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>The folder of GLESONVK_DUMP. A failure to write there never reaches the application.</summary>
internal static class Dump
{
    private const long MaxBytes = 256 << 20;
    private const int MaxFiles = 10_000;

    private static readonly Lock Writing = new();
    private static long _bytes;
    private static int _files;
    private static volatile bool _hasStopped;

    public static bool IsEnabled => Settings.Current?.DumpFolder is not null && !_hasStopped;

    public static void Save(string name, ReadOnlySpan<byte> contents, bool isShader)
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

            if (!Host.Current.AllowsFileSize(contents.Length))
            {
                Stop($"{path} would be larger than the process may write");
                return;
            }

            try
            {
                Directory.CreateDirectory(folder);

                // Whoever watches the folder sees only whole files.
                string unfinished = $"{path}.{Host.Current.ProcessId}.part";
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
