using GlesOnVk.Platform.Posix;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.X11;

/// <summary>Pixels that an X server copies into a window, from our memory with MIT-SHM or from the socket.</summary>
internal sealed unsafe class X11Canvas : Canvas
{
    private const byte ZPixmap = 2;

    // Below the length of a request that every server takes.
    private const int StripBytes = 250 << 10;

    private readonly X11Window _window;
    private readonly XcbConnection _connection;
    private readonly X11FrameOrder? _order;
    private readonly uint _graphics;
    private readonly uint _segment;
    private readonly bool _mayShare;
    private SharedMemory? _shared;
    private byte[] _unshared = [];
    private (ushort Width, ushort Height) _size;

    /// <summary>It takes late frames if it is given a way to keep them in order.</summary>
    public X11Canvas(X11Window window, XcbConnection connection, X11FrameOrder? order)
    {
        (_window, _connection, _order) = (window, connection, order);
        _mayShare = window.System.SharesMemory;
        _segment = Xcb.GenerateId(connection.Handle);
        _graphics = Xcb.GenerateId(connection.Handle);
        connection.Send(Xcb.CreateGraphicsContext(connection.Handle, _graphics, window.Id, 0, null));
    }

    public override bool TakesLateFrames => _order is not null;

    private Span<byte> Bytes => _shared is null ? _unshared : _shared.Bytes;

    public override void PromiseFrame() => _order!.Hold();

    public override void SettlePromise() => _order!.Release();

    public override CanvasPixels Begin(
        (int Width, int Height) frameSize, (int Width, int Height) windowSize, PresentOptions options)
    {
        // The answer shows that the window is still there, and that the server has read the last frame.
        _window.QuerySize(_connection);
        int length = _window.Layout.Pitch(frameSize.Width) * frameSize.Height;
        if (Bytes.Length != length)
        {
            Detach();
            _unshared = _mayShare && TryAttach(length) ? [] : new byte[length];
        }

        _size = ((ushort)frameSize.Width, (ushort)frameSize.Height);
        return new CanvasPixels(Bytes, frameSize.Width, frameSize.Height, _window.Layout);
    }

    public override void Show()
    {
        (ushort width, ushort height) = _size;
        if (_shared is not null)
        {
            _connection.Send(Xcb.ShmPutImage(
                _connection.Handle, _window.Id, _graphics, width, height, fromX: 0, fromY: 0, width, height, toX: 0,
                toY: 0, _window.Depth, ZPixmap, sendsEvent: 0, _segment, offset: 0));
            return;
        }

        int pitch = _window.Layout.Pitch(width);
        for (int y = 0, rows; y < height; y += rows)
        {
            rows = Math.Min(StripBytes / pitch, height - y);
            _connection.Send(Xcb.PutImage(
                _connection.Handle, ZPixmap, _window.Id, _graphics, width, (ushort)rows, toX: 0, (short)y, leftPad: 0,
                _window.Depth, (uint)(rows * pitch), Bytes[(y * pitch)..]));
        }
    }

    public override void Dispose()
    {
        Detach();
        _order?.Dispose();
        _connection.Send(Xcb.FreeGraphicsContext(_connection.Handle, _graphics));
    }

    private bool TryAttach(int length)
    {
        if (SharedMemory.TryCreate(length, out int file) is not { } memory)
        {
            return false;
        }

        // XCB closes the file once it is sent. A server on another machine has the extension too, and refuses.
        if (!_connection.Succeeds(Xcb.ShmAttach(_connection.Handle, _segment, file, readOnly: 1)))
        {
            memory.Dispose();
            return false;
        }

        _shared = memory;
        return true;
    }

    private void Detach()
    {
        if (_shared is not null)
        {
            _connection.Send(Xcb.ShmDetach(_connection.Handle, _segment));
            _shared.Dispose();
            _shared = null;
        }
    }
}
