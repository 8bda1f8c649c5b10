using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.X11;

/// <summary>A window on an X server.</summary>
internal sealed class X11Window : NativeWindow
{
    private readonly X11System _system;
    private X11SizeWatch? _watch;
    private (int Width, int Height) _size;
    private XcbConnection? _output;
    private volatile bool _isDestroyed;

    public X11Window(X11System system, uint id)
        : base(system)
    {
        (_system, Id) = (system, id);
        Xcb.Attributes attributes =
            Application.Reply<Xcb.Attributes>(Xcb.GetAttributes(Application.Handle, id)) ?? throw Lost();
        (Depth, Layout) = system.FormatOf(attributes.Visual) ?? throw new WindowLostException(
            $"X11 window 0x{id:X} has visual 0x{attributes.Visual:X}, which is not true color of 15 bits or more");
    }

    public uint Id { get; }

    public byte Depth { get; }

    public PixelLayout Layout { get; }

    public override bool IsDestroyed => _isDestroyed;

    private XcbConnection Application => _system.Main;

    public override (int Width, int Height) QuerySize() => QuerySize(Application);

    /// <summary>Asks on either connection, and so also waits for the requests that were sent on it.</summary>
    public (int Width, int Height) QuerySize(XcbConnection connection) =>
        !_isDestroyed && connection.Reply<Xcb.Geometry>(Xcb.GetGeometry(connection.Handle, Id)) is { } geometry
            ? (geometry.Width, geometry.Height)
            : throw Lost();

    public override (int Width, int Height) CurrentSize() =>
        _size = _isDestroyed || _watch?.TakeNews() != false ? QuerySize() : _size;

    public override void WaitForApplication() => Application.RoundTrip();

    public override void Dispose()
    {
        _watch?.Dispose();
        base.Dispose();
    }

    public override (int Width, int Height) AwaitTurn((int Width, int Height) frameSize, bool keepsToDisplayRate)
    {
        // Nothing orders a connection of our own with the application's, whether events or requests.
        if (_system.OwnsMain)
        {
            return _isDestroyed ? throw Lost() : _size;
        }

        // The round trip after any request of the application's keeps the frame behind it, as behind XMapWindow.
        _watch ??= Application.Has(XcbExtension.Present) ? new X11SizeWatch(Application, Id) : null;
        return CurrentSize();
    }

    public override SwapchainTarget? OpenForSwapchain()
    {
        // Other depths have no swapchain format of 8 bits for each channel, whatever a driver may say.
        if (Depth is not (24 or 32))
        {
            return null;
        }

        _output = _system.Side ?? Application;
        return new SwapchainTarget(_output.Handle, (nint)Id, _output != Application || _system.OwnsMain);
    }

    public override Canvas OpenCanvas()
    {
        _output = _system.Side ?? Application;
        return new X11Canvas(this, _output, _output == Application ? null : new X11FrameOrder(Application, _output));
    }

    public override void WaitForFrames() => _output?.RoundTrip();

    private WindowLostException Lost()
    {
        _isDestroyed = true;
        return new WindowLostException($"X11 window 0x{Id:X} does not exist");
    }
}
