using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.X11;

/// <summary>The few X11 calls that presentation needs. Their libraries load at the first call.</summary>
internal static unsafe partial class Xcb
{
    public const byte TrueColor = 4;
    public const byte DirectColor = 5;

    private const string Library = "libxcb.so.1";
    private const string ShmLibrary = "libxcb-shm.so.0";

    public static bool CanLoadShm() => NativeLibrary.TryLoad(ShmLibrary, out _);

    [LibraryImport("libX11-xcb.so.1")]
    public static partial nint XGetXCBConnection(nint display);

    [LibraryImport("libX11.so.6")]
    public static partial int XDefaultScreen(nint display);

    [LibraryImport("libX11.so.6")]
    public static partial nint XDisplayString(nint display);

    [LibraryImport(Library, EntryPoint = "xcb_connect", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint Connect(string? name, int* screen);

    [LibraryImport(Library, EntryPoint = "xcb_disconnect")]
    public static partial void Disconnect(nint connection);

    [LibraryImport(Library, EntryPoint = "xcb_connection_has_error")]
    public static partial int HasError(nint connection);

    [LibraryImport(Library, EntryPoint = "xcb_get_setup")]
    public static partial nint GetSetup(nint connection);

    [LibraryImport(Library, EntryPoint = "xcb_setup_roots_iterator")]
    public static partial Iterator Screens(nint setup);

    [LibraryImport(Library, EntryPoint = "xcb_screen_next")]
    public static partial void NextScreen(Iterator* screens);

    [LibraryImport(Library, EntryPoint = "xcb_screen_allowed_depths_iterator")]
    public static partial Iterator Depths(Screen* screen);

    [LibraryImport(Library, EntryPoint = "xcb_depth_next")]
    public static partial void NextDepth(Iterator* depths);

    [LibraryImport(Library, EntryPoint = "xcb_depth_visuals")]
    public static partial Visual* Visuals(Depth* depth);

    [LibraryImport(Library, EntryPoint = "xcb_get_geometry")]
    public static partial uint GetGeometry(nint connection, uint drawable);

    [LibraryImport(Library, EntryPoint = "xcb_get_window_attributes")]
    public static partial uint GetAttributes(nint connection, uint window);

    [LibraryImport(Library, EntryPoint = "xcb_get_input_focus")]
    public static partial uint GetInputFocus(nint connection);

    [LibraryImport(Library, EntryPoint = "xcb_no_operation")]
    public static partial uint NoOperation(nint connection);

    [LibraryImport(Library, EntryPoint = "xcb_wait_for_reply")]
    public static partial void* WaitForReply(nint connection, uint cookie, void** error);

    [LibraryImport(Library, EntryPoint = "xcb_get_extension_data")]
    public static partial Extension* GetExtension(nint connection, ExtensionKey* key);

    /// <summary>It writes the request's first word, and uses two parts in front of the given ones.</summary>
    [LibraryImport(Library, EntryPoint = "xcb_send_request")]
    public static partial uint SendRequest(nint connection, int flags, Part* parts, Request* request);

    [LibraryImport(Library, EntryPoint = "xcb_register_for_special_xge")]
    public static partial nint OpenEventQueue(nint connection, ExtensionKey* key, uint id, uint* counter);

    [LibraryImport(Library, EntryPoint = "xcb_poll_for_special_event")]
    public static partial void* PollEventQueue(nint connection, nint queue);

    [LibraryImport(Library, EntryPoint = "xcb_unregister_for_special_event")]
    public static partial void CloseEventQueue(nint connection, nint queue);

    [LibraryImport(Library, EntryPoint = "xcb_put_image_checked")]
    public static partial uint PutImage(
        nint connection, byte format, uint drawable, uint graphics, ushort width, ushort height, short toX, short toY,
        byte leftPad, byte depth, uint length, ReadOnlySpan<byte> pixels);

    [LibraryImport(Library, EntryPoint = "xcb_generate_id")]
    public static partial uint GenerateId(nint connection);

    [LibraryImport(Library, EntryPoint = "xcb_request_check")]
    public static partial void* RequestCheck(nint connection, uint cookie);

    [LibraryImport(Library, EntryPoint = "xcb_discard_reply")]
    public static partial void DiscardReply(nint connection, uint cookie);

    [LibraryImport(Library, EntryPoint = "xcb_flush")]
    public static partial int Flush(nint connection);

    [LibraryImport(Library, EntryPoint = "xcb_create_gc_checked")]
    public static partial uint CreateGraphicsContext(nint connection, uint id, uint drawable, uint mask, void* values);

    [LibraryImport(Library, EntryPoint = "xcb_free_gc_checked")]
    public static partial uint FreeGraphicsContext(nint connection, uint id);

    [LibraryImport(ShmLibrary, EntryPoint = "xcb_shm_attach_fd_checked")]
    public static partial uint ShmAttach(nint connection, uint segment, int file, byte readOnly);

    [LibraryImport(ShmLibrary, EntryPoint = "xcb_shm_detach_checked")]
    public static partial uint ShmDetach(nint connection, uint segment);

    [LibraryImport(ShmLibrary, EntryPoint = "xcb_shm_put_image_checked")]
    public static partial uint ShmPutImage(
        nint connection, uint drawable, uint graphics, ushort totalWidth, ushort totalHeight, ushort fromX,
        ushort fromY, ushort width, ushort height, short toX, short toY, byte depth, byte format, byte sendsEvent,
        uint segment, uint offset);

    public readonly record struct Iterator(nint Item, int Remaining, int Index);

    public readonly record struct ExtensionKey(nint Name, int Number);

    public readonly record struct Part(nint Bytes, nint Length);

    public readonly record struct Request(nint Parts, nint Extension, byte Opcode, byte HasNoReply);

    [StructLayout(LayoutKind.Explicit)]
    public struct Screen
    {
        [FieldOffset(32)]
        public uint RootVisual;

        [FieldOffset(38)]
        public byte RootDepth;
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Depth
    {
        [FieldOffset(0)]
        public byte Bits;

        [FieldOffset(2)]
        public ushort VisualCount;
    }

    [StructLayout(LayoutKind.Explicit, Size = 24)]
    public struct Visual
    {
        [FieldOffset(0)]
        public uint Id;

        [FieldOffset(4)]
        public byte Class;

        [FieldOffset(8)]
        public uint RedMask;

        [FieldOffset(12)]
        public uint GreenMask;

        [FieldOffset(16)]
        public uint BlueMask;
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Attributes
    {
        [FieldOffset(8)]
        public uint Visual;
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Extension
    {
        [FieldOffset(8)]
        public byte IsPresent;
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Geometry
    {
        [FieldOffset(1)]
        public byte Depth;

        [FieldOffset(16)]
        public ushort Width;

        [FieldOffset(18)]
        public ushort Height;
    }
}
