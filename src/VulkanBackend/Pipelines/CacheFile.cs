using System.IO.Hashing;
using GlesOnVk.Platform;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>
/// A file whose loss is harmless: a checksum, then the contents. It is replaced by a rename, so other processes
/// see the old file or the new one. A damaged file reads as empty, and a folder that takes no file is ignored.
/// </summary>
internal sealed class CacheFile(string folder, string name)
{
    public const int MaxBytes = 32 << 20;
    public const int MaxFolderBytes = 4 * MaxBytes;

    private const string Extension = ".pipelines";
    private const int ChecksumBytes = 4;

    private readonly string _path = Path.Combine(folder, name + Extension);

    public byte[] Read()
    {
        byte[] stored = [];
        Try(() =>
        {
            var file = new FileInfo(_path);
            stored = file.Exists && file.Length is > ChecksumBytes and <= MaxBytes + ChecksumBytes
                ? File.ReadAllBytes(_path)
                : [];
        });
        return stored.Length > ChecksumBytes && stored.AsSpan().StartsWith(XxHash32.Hash(stored.AsSpan(ChecksumBytes)))
            ? stored[ChecksumBytes..]
            : [];
    }

    /// <exception cref="IOException">The process may not write so large a file.</exception>
    public void Write(ReadOnlySpan<byte> contents)
    {
        if (!Host.Current.AllowsFileSize(ChecksumBytes + contents.Length))
        {
            throw new IOException($"{_path} would be larger than the process's file size limit");
        }

        byte[] stored = [.. XxHash32.Hash(contents), .. contents];
        string temporary = $"{_path}.{Host.Current.ProcessId}-{Environment.CurrentManagedThreadId}";
        Try(() =>
        {
            Directory.CreateDirectory(folder);
            File.WriteAllBytes(temporary, stored);
            File.Move(temporary, _path, overwrite: true);
            DeleteOldest();
        });
        Try(() => File.Delete(temporary));
    }

    public void Delete() => Try(() => File.Delete(_path));

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
        }
    }

    // Each driver update leaves a file behind, and so may a process that was killed while writing.
    private void DeleteOldest()
    {
        FileInfo[] files = new DirectoryInfo(folder).GetFiles($"*{Extension}*");
        Array.Sort(files, (first, second) => second.LastWriteTimeUtc.CompareTo(first.LastWriteTimeUtc));
        long total = 0;
        foreach (FileInfo file in files)
        {
            if ((total += file.Length) > MaxFolderBytes)
            {
                file.Delete();
            }
        }
    }
}
