using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.Posix;

/// <summary>A mapping of a file with no name, which another process maps too once it is sent the descriptor.</summary>
internal sealed unsafe partial class SharedMemory : IDisposable
{
    private const uint CloseOnExec = 1;
    private const int ReadAndWrite = 3;
    private const int MapShared = 1;
    private const nint MapFailed = -1;

    private readonly nint _address;
    private readonly int _length;

    private SharedMemory(nint address, int length) => (_address, _length) = (address, length);

    public Span<byte> Bytes => new((void*)_address, _length);

    /// <summary>Null when the system refuses. Otherwise the caller has <paramref name="file"/> to close.</summary>
    public static SharedMemory? TryCreate(int length, out int file)
    {
        file = FileSizeLimit.Allows(length) ? memfd_create("glesonvk-window\0"u8, CloseOnExec) : -1;
        if (file < 0)
        {
            return null;
        }

        // Pages that were only promised would raise SIGBUS when memory is short.
        nint address = posix_fallocate(file, 0, length) == 0
            ? mmap(0, (nuint)length, ReadAndWrite, MapShared, file, 0)
            : MapFailed;
        if (address == MapFailed)
        {
            _ = close(file);
            return null;
        }

        return new SharedMemory(address, length);
    }

    public static void CloseFile(int file) => _ = close(file);

    public void Dispose() => _ = munmap(_address, (nuint)_length);

    [LibraryImport("libc")]
    private static partial int memfd_create(ReadOnlySpan<byte> name, uint flags);

    [LibraryImport("libc")]
    private static partial int posix_fallocate(int file, nint offset, nint length);

    [LibraryImport("libc")]
    private static partial nint mmap(nint address, nuint length, int protection, int flags, int file, nint offset);

    [LibraryImport("libc")]
    private static partial int munmap(nint address, nuint length);

    [LibraryImport("libc")]
    private static partial int close(int file);
}
