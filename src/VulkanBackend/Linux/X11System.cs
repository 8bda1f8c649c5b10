using System.Runtime.InteropServices;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.VulkanBackend;

/// <summary>
/// An X server. Xlib programs are served through their XCB connection too, because XCB hands errors back where
/// Xlib ends the process.
/// </summary>
internal sealed unsafe class X11System : WindowSystem
{
    private readonly nint _connection;
    private readonly bool _ownsConnection;

    private X11System(nint connection, bool ownsConnection, Xcb.Screen* screen)
    {
        _connection = connection;
        _ownsConnection = ownsConnection;
        OpaqueVisual = FindVisual(screen, 24);
        TranslucentVisual = FindVisual(screen, 32);
    }

    public override WindowVisual? OpaqueVisual { get; }

    public override WindowVisual? TranslucentVisual { get; }

    public override WindowVisual? AlphaVisual => OpaqueVisual;

    internal override string SurfaceExtension => KhrXcbSurface.ExtensionName;

    internal override bool HasCanvases => HasExtension("MIT-SHM"u8) && Xcb.CanLoadShm();

    // Mesa shares a swapchain's memory with the server only if that has DRI3, even for a software device.
    internal override bool SwapchainsSendPixels => !HasExtension("DRI3"u8);

    public static X11System? Open(DisplayAddress address)
    {
        try
        {
            return OpenScreen(address);
        }
        catch (Exception e) when (e is DllNotFoundException or WindowLostException && address.IsOptional)
        {
            return null;
        }
        catch (DllNotFoundException)
        {
            throw new WindowLostException("X11 windows need libxcb.so.1 and libX11-xcb.so.1");
        }
    }

    // Xlib's Window is wider than XCB's, but only its low half, which comes first, is ever set.
    public override nint WindowAt(nint pointer) => (nint)(*(uint*)pointer);

    public override NativeWindow OpenWindow(nint window) => new X11Window(this, _connection, (uint)window);

    public override void Dispose()
    {
        if (_ownsConnection)
        {
            Xcb.Disconnect(_connection);
        }

        base.Dispose();
    }

    private static X11System OpenScreen(DisplayAddress address)
    {
        int defaultScreen = 0;
        nint connection = address.Display;
        bool owned = connection == 0;
        if (owned)
        {
            connection = Xcb.Connect(null, &defaultScreen);
        }
        else if (address.Platform == WindowPlatform.Xlib)
        {
            connection = Xcb.XGetXCBConnection(address.Display);
            defaultScreen = Xcb.XDefaultScreen(address.Display);
        }

        int number = address.Screen == DisplayAddress.DefaultScreen ? defaultScreen : address.Screen;
        Xcb.Iterator screens = Xcb.HasError(connection) == 0 ? Xcb.Screens(Xcb.GetSetup(connection)) : default;
        if (number >= screens.Remaining)
        {
            if (owned)
            {
                Xcb.Disconnect(connection);
            }

            throw new WindowLostException($"screen {number} of the X server cannot be reached");
        }

        for (int skipped = 0; skipped < number; skipped++)
        {
            Xcb.NextScreen(&screens);
        }

        return new X11System(connection, owned, (Xcb.Screen*)screens.Item);
    }

    /// <summary>The root's visual if it fits, since programs that ignore the config's visual get that one.</summary>
    private static WindowVisual? FindVisual(Xcb.Screen* screen, int bits)
    {
        uint found = 0;
        for (Xcb.Iterator depths = Xcb.Depths(screen); depths.Remaining > 0; Xcb.NextDepth(&depths))
        {
            var depth = (Xcb.Depth*)depths.Item;
            foreach (Xcb.Visual visual in new ReadOnlySpan<Xcb.Visual>(Xcb.Visuals(depth), depth->VisualCount))
            {
                bool fits = depth->Bits == bits && visual.Class == Xcb.TrueColor;
                found = fits && (found == 0 || visual.Id == screen->RootVisual) ? visual.Id : found;
            }
        }

        return found == 0 ? null : new WindowVisual((int)found, Xcb.TrueColor);
    }

    private bool HasExtension(ReadOnlySpan<byte> name)
    {
        uint request = Xcb.QueryExtension(_connection, (ushort)name.Length, name);
        Xcb.Extension* extension = Xcb.QueryExtensionReply(_connection, request, null);
        bool isPresent = extension is not null && extension->IsPresent != 0;
        NativeMemory.Free(extension);
        return isPresent;
    }

    private sealed class X11Window(X11System system, nint connection, uint id) : NativeWindow(system)
    {
        internal override bool SizesItself => false;

        public override (int Width, int Height) QuerySize()
        {
            Xcb.Geometry geometry = QueryGeometry();
            return (geometry.Width, geometry.Height);
        }

        internal override X11Canvas? TryOpenCanvas() =>
            System.HasCanvases ? X11Canvas.TryOpen(connection, id, QueryGeometry().Depth) : null;

        internal override SurfaceKHR CreateSurface(VulkanInstance instance)
        {
            var info = new XcbSurfaceCreateInfoKHR(connection: (nint*)connection, window: (nint)id);
            SurfaceKHR surface;
            new KhrXcbSurface(instance.Functions).CreateXcbSurface(instance.Handle, &info, null, &surface).Check();
            return surface;
        }

        private Xcb.Geometry QueryGeometry()
        {
            void* error = null;
            Xcb.Geometry* reply = Xcb.GetGeometryReply(connection, Xcb.GetGeometry(connection, id), &error);
            NativeMemory.Free(error);
            if (reply is null)
            {
                throw new WindowLostException($"X11 window 0x{id:X} does not exist");
            }

            Xcb.Geometry geometry = *reply;
            NativeMemory.Free(reply);
            return geometry;
        }
    }
}
