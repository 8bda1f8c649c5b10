using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.X11;

/// <summary>An extension of the X protocol. We send too few of its requests to load a library for it.</summary>
internal sealed unsafe class XcbExtension
{
    private XcbExtension(string name)
    {
        // XCB keeps its answers under a number that it writes here, so this lasts as long as the process.
        Key = (Xcb.ExtensionKey*)NativeMemory.Alloc((nuint)sizeof(Xcb.ExtensionKey));
        *Key = new Xcb.ExtensionKey(Marshal.StringToCoTaskMemUTF8(name), 0);
    }

    public static XcbExtension Dri3 { get; } = new("DRI3");

    public static XcbExtension Present { get; } = new("Present");

    public static XcbExtension Shm { get; } = new("MIT-SHM");

    public static XcbExtension Sync { get; } = new("SYNC");

    public static XcbExtension Test { get; } = new("XTEST");

    public Xcb.ExtensionKey* Key { get; }
}
