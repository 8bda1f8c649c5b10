using System.Runtime.InteropServices;
using GlesOnVk.Platform.Hosting;
using GlesOnVk.Platform.Posix;
using GlesOnVk.Platform.Wayland;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.Platform.X11;
using Microsoft.Win32.SafeHandles;

namespace GlesOnVk.Platform.Linux;

/// <summary>Linux, with X11 and Wayland.</summary>
internal sealed unsafe partial class LinuxHost : HostSystem
{
    private const nuint SecureEntry = 23;
    private const int StandardError = 2;
    private const int DuplicateAndCloseOnExec = 1030;
    private const int IfAlreadyLoaded = 1 | 4;

    public override string VulkanLoader => "libvulkan.so.1";

    public override string VulkanAdvice =>
        "install libvulkan1 and the GPU's Vulkan driver (Mesa's lavapipe serves when there is no GPU)";

    public override IReadOnlyList<WindowPlatform> WindowPlatforms =>
        [X11Platforms.Xlib, X11Platforms.Xcb, WaylandSystem.Platform];

    public override bool IsPrivileged => getauxval(SecureEntry) != 0;

    public override int ProcessId => getpid();

    public override string? DumpBase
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

    public override DisplayAddress? GuessDisplay(nint display) => DisplayGuess.For(display);

    // The XDG base directory specification says to ignore a relative path.
    public override string? FindCacheFolder(Func<string, string?> variable) =>
        variable("XDG_CACHE_HOME") is ['/', ..] cache ? cache
        : variable("HOME") is ['/', ..] home ? Path.Join(home, ".cache")
        : null;

    public override SafeFileHandle Duplicate(SafeFileHandle file) =>
        new(fcntl((int)file.DangerousGetHandle(), DuplicateAndCloseOnExec, StandardError + 1), ownsHandle: true);

    public override bool AllowsFileSize(long bytes) => FileSizeLimit.Allows(bytes);

    public override void PinLibraryOf(nint address) => LoadedLibraries.Pin(address);

    public override void OnExit(Action<bool> handler) => HostProcess.OnExit(handler);

    public override void WithSignalsBlocked(Action work) => HostProcess.WithSignalsBlocked(work);

    // libglvnd tracks the contexts of the system's GLX and EGL.
    public override string? FindForeignContext()
    {
        nint library = dlopen("libGLdispatch.so.0", IfAlreadyLoaded);
        if (library == 0)
        {
            return null;
        }

        bool hasContext = NativeLibrary.TryGetExport(library, "__glDispatchGetCurrentThreadState", out nint getState)
            && ((delegate* unmanaged<nint>)getState)() != 0;
        NativeLibrary.Free(library);
        return hasContext ? "GLX" : null;
    }

    // System.Console would take over the host's terminal settings and signal handlers.
    public override void WriteToStandardError(ReadOnlySpan<byte> text)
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
    private static partial int fcntl(int file, int command, int argument);

    [LibraryImport("libc")]
    private static partial nint write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libdl.so.2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint dlopen(string file, int flags);

    // In native/environment.c.
    [LibraryImport("glesonvk-guest")]
    private static partial nint guest_dump_base();
}
