using System.Runtime.InteropServices;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Win32;

/// <summary>An HWND.</summary>
internal sealed partial class Win32Window : NativeWindow
{
    private const int InstanceIndex = -6;
    private const int HiddenFrameMilliseconds = 16;

    private Rectangle _lastShown;

    public Win32Window(Win32System system, nint handle)
        : base(system)
    {
        Handle = handle;
        QuerySize();
    }

    public nint Handle { get; }

    public override bool IsDestroyed => !IsWindow(Handle);

    /// <summary>A minimized window is empty, so it keeps its last size: programs divide by the height.</summary>
    public override (int Width, int Height) QuerySize()
    {
        Rectangle area = ClientArea();
        area = area.IsEmpty ? _lastShown : _lastShown = area;
        return (Math.Max(area.Right, 1), Math.Max(area.Bottom, 1));
    }

    public override (int Width, int Height) AwaitTurn((int Width, int Height) frameSize, bool keepsToDisplayRate)
    {
        // The frames of an empty window are dropped, so nothing else would keep its program from spinning.
        Rectangle area = ClientArea();
        if (area.IsEmpty && keepsToDisplayRate)
        {
            Thread.Sleep(HiddenFrameMilliseconds);
        }

        return (area.Right, area.Bottom);
    }

    // Presenting may send the window a message, which its thread could not handle while it waits for one of ours.
    public override SwapchainTarget? OpenForSwapchain() =>
        new SwapchainTarget(GetWindowLongPtrW(Handle, InstanceIndex), Handle, TakesLateFrames: false);

    public override Canvas OpenCanvas() => new Win32Canvas(Handle);

    private Rectangle ClientArea() => GetClientRect(Handle, out Rectangle area)
        ? area
        : throw new WindowLostException($"window 0x{Handle:X} does not exist");

    [LibraryImport("user32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool IsWindow(nint window);

    [LibraryImport("user32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetClientRect(nint window, out Rectangle area);

    [LibraryImport("user32")]
    private static partial nint GetWindowLongPtrW(nint window, int index);

    private readonly record struct Rectangle(int Left, int Top, int Right, int Bottom)
    {
        public bool IsEmpty => Right <= 0 || Bottom <= 0;
    }
}
