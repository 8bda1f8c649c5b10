using System.Runtime.InteropServices;

namespace GlesOnVk.VulkanBackend.Linux;

/// <summary>Facts about the process that we are a guest in.</summary>
public static unsafe partial class HostEnvironment
{
    private const nuint SecureEntry = 23;
    private const int StandardError = 2;
    private const int IfAlreadyLoaded = 1 | 4;

    /// <summary>Whether the process has more rights than its user, who chose its environment: setuid, say.</summary>
    public static bool IsPrivileged => getauxval(SecureEntry) != 0;

    /// <summary>Unlike <see cref="Environment.ProcessId"/>, this is right after a fork.</summary>
    public static int ProcessId => getpid();

    /// <summary>The working folder when the native library was loaded, if GLESONVK_DUMP was set by then.</summary>
    public static string? DumpBase
    {
        get
        {
            try
            {
                return Marshal.PtrToStringUTF8(guest_dump_base());
            }
            catch (DllNotFoundException)
            {
                // The driver runs as managed code.
                return null;
            }
        }
    }

    /// <summary>Whether this thread has a context of the system's GLX or EGL, both of which libglvnd tracks.</summary>
    public static bool HasSystemContext()
    {
        nint library = dlopen("libGLdispatch.so.0", IfAlreadyLoaded);
        if (library == 0)
        {
            return false;
        }

        bool hasContext = NativeLibrary.TryGetExport(library, "__glDispatchGetCurrentThreadState", out nint getState)
            && ((delegate* unmanaged<nint>)getState)() != 0;
        NativeLibrary.Free(library);
        return hasContext;
    }

    /// <summary>
    /// Writes in one piece, and ignores a closed or full stream. System.Console would take over the host's terminal
    /// settings and signal handlers.
    /// </summary>
    public static void WriteToStandardError(ReadOnlySpan<byte> text)
    {
        if (FileSizeLimit.AllowsWriting(StandardError, text.Length))
        {
            _ = write(StandardError, text, text.Length);
        }
    }

    [LibraryImport("libc")]
    private static partial nuint getauxval(nuint type);

    [LibraryImport("libc")]
    private static partial int getpid();

    [LibraryImport("libc")]
    private static partial nint write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libdl.so.2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint dlopen(string file, int flags);

    // In native/environment.c.
    [LibraryImport("glesonvk-guest")]
    private static partial nint guest_dump_base();
}
