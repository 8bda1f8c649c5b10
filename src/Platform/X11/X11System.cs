using System.Runtime.InteropServices;
using GlesOnVk.Platform.Windowing;
using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.Platform.X11;

/// <summary>
/// An X server. Xlib programs are served through their XCB connection too, because XCB hands errors back where
/// Xlib ends the process.
/// </summary>
internal sealed unsafe class X11System : WindowSystem
{
    private const int LeastDepth = 15;

    private readonly X11SideConnection? _side;

    private X11System(DisplayAddress address, nint connection, Xcb.Screen* screen)
    {
        Main = new XcbConnection(connection);
        OwnsMain = address.Display == 0;
        OpaqueVisual = FindVisual(screen, 24)
            ?? (screen->RootDepth >= LeastDepth ? FindVisual(screen, screen->RootDepth) : null);
        TranslucentVisual = FindVisual(screen, 32);

        // Only Xlib remembers which server a connection leads to.
        if (address.Platform == X11Platforms.Xlib && address.Display != 0)
        {
            _side = new X11SideConnection(Marshal.PtrToStringUTF8(Xcb.XDisplayString(address.Display))!);
        }
    }

    /// <summary>The application's connection, unless <see cref="OwnsMain"/>.</summary>
    public XcbConnection Main { get; }

    public bool OwnsMain { get; }

    /// <summary>The connection for late frames, if there can be one.</summary>
    public XcbConnection? Side => _side?.Get();

    public override WindowVisual? OpaqueVisual { get; }

    public override WindowVisual? TranslucentVisual { get; }

    public override WindowVisual? AlphaVisual => OpaqueVisual;

    public override string SurfaceExtension => KhrXcbSurface.ExtensionName;

    public override bool SharesMemory => Main.Has(XcbExtension.Shm) && Xcb.CanLoadShm();

    // Mesa shares a swapchain's memory with the server only if that has DRI3, even for a software device.
    public override bool SuitsCanvases => SharesMemory && !Main.Has(XcbExtension.Dri3);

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

    public override bool TakesSwapchainsFrom(INativeContext vulkan, PhysicalDevice device, uint family) =>
        OpaqueVisual is { } visual && new KhrXcbSurface(vulkan)
            .GetPhysicalDeviceXcbPresentationSupport(device, family, (nint*)Main.Handle, visual.Id);

    public override Result CreateSurface(
        INativeContext vulkan, Instance instance, SwapchainTarget target, out SurfaceKHR surface)
    {
        var info = new XcbSurfaceCreateInfoKHR(connection: (nint*)target.Connection, window: target.Window);
        return new KhrXcbSurface(vulkan).CreateXcbSurface(instance, &info, null, out surface);
    }

    // Xlib's Window is wider than XCB's, but only its low half, which comes first, is ever set.
    public override nint WindowAt(nint pointer) => (nint)(*(uint*)pointer);

    public override NativeWindow OpenWindow(nint window) => new X11Window(this, (uint)window);

    /// <summary>Null for a visual that we cannot draw for.</summary>
    public (byte Depth, PixelLayout Layout)? FormatOf(uint visualId)
    {
        Xcb.Iterator screens = Xcb.Screens(Xcb.GetSetup(Main.Handle));
        for (; screens.Remaining > 0; Xcb.NextScreen(&screens))
        {
            foreach ((byte depth, Xcb.Visual visual) in VisualsOf((Xcb.Screen*)screens.Item))
            {
                if (visual.Id == visualId && depth >= LeastDepth && visual.Class is Xcb.TrueColor or Xcb.DirectColor)
                {
                    int bytes = depth <= 16 ? sizeof(ushort) : sizeof(uint);
                    return (depth, new PixelLayout(bytes, visual.RedMask, visual.GreenMask, visual.BlueMask));
                }
            }
        }

        return null;
    }

    public override void Dispose()
    {
        _side?.Dispose();
        if (OwnsMain)
        {
            Xcb.Disconnect(Main.Handle);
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
        else if (address.Platform == X11Platforms.Xlib)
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

        return new X11System(address, connection, (Xcb.Screen*)screens.Item);
    }

    /// <summary>The root's visual if it fits, since programs that ignore the config's visual get that one.</summary>
    private static WindowVisual? FindVisual(Xcb.Screen* screen, int bits)
    {
        uint found = 0;
        foreach ((byte depth, Xcb.Visual visual) in VisualsOf(screen))
        {
            bool fits = depth == bits && visual.Class == Xcb.TrueColor;
            found = fits && (found == 0 || visual.Id == screen->RootVisual) ? visual.Id : found;
        }

        return found == 0 ? null : new WindowVisual((int)found, Xcb.TrueColor);
    }

    private static List<(byte Depth, Xcb.Visual Visual)> VisualsOf(Xcb.Screen* screen)
    {
        List<(byte, Xcb.Visual)> visuals = [];
        for (Xcb.Iterator depths = Xcb.Depths(screen); depths.Remaining > 0; Xcb.NextDepth(&depths))
        {
            var depth = (Xcb.Depth*)depths.Item;
            foreach (Xcb.Visual visual in new ReadOnlySpan<Xcb.Visual>(Xcb.Visuals(depth), depth->VisualCount))
            {
                visuals.Add((depth->Bits, visual));
            }
        }

        return visuals;
    }
}
