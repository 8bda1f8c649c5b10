using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.Posix;

/// <summary>
/// The process's RLIMIT_FSIZE. Writing beyond it raises SIGXFSZ, which ends a host that has never heard of our
/// files, so it is asked first.
/// </summary>
internal static unsafe partial class FileSizeLimit
{
    private const int FileSizeResource = 1;
    private const int FromHere = 1;
    private const int FromEnd = 2;
    private const int GetFlags = 3;
    private const int Appends = 0x400;

    /// <summary>Whether a file may have this size.</summary>
    public static bool Allows(long bytes) => (ulong)bytes <= Limit();

    /// <summary>Whether this much more may be written to a descriptor. Pipes and terminals have no limit.</summary>
    public static bool AllowsWriting(int descriptor, long bytes)
    {
        if (Limit() == nuint.MaxValue)
        {
            return true;
        }

        nint position = lseek(descriptor, 0, (fcntl(descriptor, GetFlags) & Appends) != 0 ? FromEnd : FromHere);
        return position < 0 || Allows(position + bytes);
    }

    private static nuint Limit()
    {
        nuint* softAndHard = stackalloc nuint[2];
        return getrlimit(FileSizeResource, softAndHard) == 0 ? softAndHard[0] : nuint.MaxValue;
    }

    [LibraryImport("libc")]
    private static partial int getrlimit(int resource, nuint* limits);

    [LibraryImport("libc")]
    private static partial nint lseek(int descriptor, nint offset, int origin);

    [LibraryImport("libc")]
    private static partial int fcntl(int descriptor, int command);
}
