using System.Runtime.InteropServices;
using System.Text;
using GlesOnVk.Platform.Hosting;
using GlesOnVk.Platform.Win32;
using GlesOnVk.Platform.Windowing;
using Microsoft.Win32.SafeHandles;

namespace GlesOnVk.Platform.Windows;

/// <summary>Windows 10 and later.</summary>
internal sealed unsafe partial class WindowsHost : HostSystem
{
    private const int StandardError = -12;
    private const uint PinByAddress = 1 | 4;

    public override string VulkanLoader => "vulkan-1.dll";

    public override string VulkanAdvice => "install a current driver from the maker of the GPU";

    public override IReadOnlyList<WindowPlatform> WindowPlatforms => [AnglePlatform.Row];

    public override bool IsPrivileged => false;

    public override int ProcessId => Environment.ProcessId;

    public override string? DumpBase => null;

    // A window is drawn to through its own handle, so a device context only tells displays apart.
    public override DisplayAddress? GuessDisplay(nint display) => new DisplayAddress(AnglePlatform.Row, display);

    public override string? FindCacheFolder(Func<string, string?> variable) =>
        variable("LOCALAPPDATA") is { } folder && Path.IsPathFullyQualified(folder) ? folder : null;

    public override bool AllowsFileSize(long bytes) => true;

    // Only memory objects need this, and Windows has no descriptors to import them from.
    public override SafeFileHandle Duplicate(SafeFileHandle file) => new(-1, ownsHandle: false);

    public override string? FindForeignContext()
    {
        nint library = GetModuleHandleW("opengl32.dll");
        return library != 0 && NativeLibrary.TryGetExport(library, "wglGetCurrentContext", out nint getContext)
            && ((delegate* unmanaged<nint>)getContext)() != 0 ? "WGL" : null;
    }

    // A console takes UTF-16 whatever its code page, a file or pipe gets UTF-8, and most programs have neither.
    public override void WriteToStandardError(ReadOnlySpan<byte> text)
    {
        nint stream = GetStdHandle(StandardError);
        string wide = Encoding.UTF8.GetString(text);
        if (!WriteConsoleW(stream, wide, wide.Length, out _, 0) && !WriteFile(stream, text, text.Length, out _, 0))
        {
            OutputDebugStringW(wide);
        }
    }

    public override void PinLibraryOf(nint address) => GetModuleHandleExW(PinByAddress, address, out _);

    public override void OnExit(Action<bool> handler)
    {
        if (ExitHandler.Set(handler))
        {
            try
            {
                guest_on_exit(ExitHandler.Entry);
            }
            catch (DllNotFoundException)
            {
                // The driver runs as managed code. Windows stops our threads before it unloads what they run.
            }
        }
    }

    public override void WithSignalsBlocked(Action work) => work();

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint GetModuleHandleW(string name);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetModuleHandleExW(uint flags, nint address, out nint module);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool WriteConsoleW(nint console, string text, int length, out int written, nint reserved);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool WriteFile(nint file, ReadOnlySpan<byte> bytes, int count, out int written, nint wait);

    [LibraryImport("kernel32", StringMarshalling = StringMarshalling.Utf16)]
    private static partial void OutputDebugStringW(string text);

    // In native/windows/guest.c.
    [LibraryImport("glesonvk-guest")]
    private static partial void guest_on_exit(delegate* unmanaged<int, nint, void> handler);
}
