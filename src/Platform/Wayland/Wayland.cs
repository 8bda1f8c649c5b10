using System.Runtime.InteropServices;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Wayland;

/// <summary>The few calls of libwayland-client that presentation needs. It loads at the first call.</summary>
internal static unsafe partial class Wayland
{
    private const string Library = "libwayland-client.so.0";

    /// <summary>The wl_interface of a core interface, such as wl_buffer.</summary>
    public static nint Interface(string name) =>
        NativeLibrary.GetExport(NativeLibrary.Load(Library), name + "_interface");

    [LibraryImport(Library, EntryPoint = "wl_display_connect")]
    public static partial nint Connect(byte* name);

    [LibraryImport(Library, EntryPoint = "wl_display_disconnect")]
    public static partial void Disconnect(nint display);

    [LibraryImport(Library, EntryPoint = "wl_display_get_fd")]
    public static partial int DescriptorOf(nint display);

    [LibraryImport(Library, EntryPoint = "wl_display_flush")]
    public static partial int Flush(nint display);

    [LibraryImport(Library, EntryPoint = "wl_display_create_queue")]
    public static partial nint CreateQueue(nint display);

    [LibraryImport(Library, EntryPoint = "wl_event_queue_destroy")]
    public static partial void DestroyQueue(nint queue);

    [LibraryImport(Library, EntryPoint = "wl_display_roundtrip_queue")]
    public static partial int RoundTrip(nint display, nint queue);

    [LibraryImport(Library, EntryPoint = "wl_display_dispatch_queue_pending")]
    public static partial int DispatchPending(nint display, nint queue);

    [LibraryImport(Library, EntryPoint = "wl_display_prepare_read_queue")]
    public static partial int PrepareRead(nint display, nint queue);

    [LibraryImport(Library, EntryPoint = "wl_display_read_events")]
    public static partial int ReadEvents(nint display);

    [LibraryImport(Library, EntryPoint = "wl_display_cancel_read")]
    public static partial void CancelRead(nint display);

    [LibraryImport(Library, EntryPoint = "wl_proxy_create_wrapper")]
    public static partial nint CreateWrapper(nint proxy);

    [LibraryImport(Library, EntryPoint = "wl_proxy_wrapper_destroy")]
    public static partial void DestroyWrapper(nint wrapper);

    [LibraryImport(Library, EntryPoint = "wl_proxy_set_queue")]
    public static partial void SetQueue(nint proxy, nint queue);

    [LibraryImport(Library, EntryPoint = "wl_proxy_get_version")]
    public static partial uint VersionOf(nint proxy);

    [LibraryImport(Library, EntryPoint = "wl_proxy_add_listener")]
    public static partial int AddListener(nint proxy, nint* handlers, void* data);

    [LibraryImport(Library, EntryPoint = "wl_proxy_destroy")]
    public static partial void DestroyProxy(nint proxy);

    [LibraryImport(Library, EntryPoint = "wl_proxy_marshal_array")]
    public static partial void Send(nint proxy, uint opcode, ReadOnlySpan<nint> arguments);

    /// <summary>Sends a request that makes an object, whose argument is given as zero.</summary>
    /// <exception cref="WindowLostException">There was no memory, or the connection has failed.</exception>
    public static nint Create(nint proxy, uint opcode, Span<nint> arguments, nint kind) =>
        Check(Construct(proxy, opcode, arguments, kind, version: 1));

    public static nint Check(nint made) =>
        made != 0 ? made : throw new WindowLostException("a Wayland object could not be made");

    [LibraryImport(Library, EntryPoint = "wl_proxy_marshal_array_constructor_versioned")]
    private static partial nint Construct(nint proxy, uint opcode, Span<nint> arguments, nint kind, uint version);
}
