using System.Runtime.InteropServices;

namespace GlesOnVk.VulkanBackend;

/// <summary>BGRA pixels that an X server copies into a window straight from our memory, with MIT-SHM.</summary>
internal sealed unsafe class X11Canvas : IDisposable
{
    private const byte ZPixmap = 2;

    private readonly nint _connection;
    private readonly uint _window;
    private readonly byte _depth;
    private readonly uint _graphics;
    private readonly uint _segment;
    private SharedMemory? _memory;
    private (ushort Width, ushort Height) _size;

    private X11Canvas(nint connection, uint window, byte depth)
    {
        (_connection, _window, _depth) = (connection, window, depth);
        _segment = Xcb.GenerateId(connection);
        _graphics = Xcb.GenerateId(connection);
        Send(Xcb.CreateGraphicsContext(connection, _graphics, window, 0, null));
    }

    /// <summary>The server must have MIT-SHM. Null for a window of another format, or a remote server.</summary>
    public static X11Canvas? TryOpen(nint connection, uint window, byte depth)
    {
        if (depth is not (24 or 32))
        {
            return null;
        }

        // A server on another machine has the extension too, and refuses the memory.
        var canvas = new X11Canvas(connection, window, depth);
        if (canvas.TryAttach(sizeof(uint)))
        {
            return canvas;
        }

        canvas.Dispose();
        return null;
    }

    /// <summary>The next frame's packed rows. A round trip must have passed since <see cref="Show"/>.</summary>
    public Span<byte> Pixels(int width, int height)
    {
        int bytes = width * height * sizeof(uint);
        if (_memory?.Bytes.Length != bytes && !TryAttach(bytes))
        {
            throw new GpuOutOfMemoryException($"{bytes} bytes cannot be shared with the X server");
        }

        _size = ((ushort)width, (ushort)height);
        return _memory!.Bytes;
    }

    public void Show()
    {
        (ushort width, ushort height) = _size;
        Send(Xcb.ShmPutImage(
            _connection, _window, _graphics, width, height, fromX: 0, fromY: 0, width, height, toX: 0, toY: 0, _depth,
            ZPixmap, sendsEvent: 0, _segment, offset: 0));
    }

    public void Dispose()
    {
        Detach();
        Send(Xcb.FreeGraphicsContext(_connection, _graphics));
    }

    private bool TryAttach(int bytes)
    {
        Detach();
        SharedMemory? memory = SharedMemory.TryCreate(bytes, out int file);
        if (memory is null)
        {
            return false;
        }

        // XCB closes the file once it is sent.
        void* error = Xcb.RequestCheck(_connection, Xcb.ShmAttach(_connection, _segment, file, readOnly: 1));
        NativeMemory.Free(error);
        if (error is not null)
        {
            memory.Dispose();
            return false;
        }

        _memory = memory;
        return true;
    }

    private void Detach()
    {
        if (_memory is not null)
        {
            Send(Xcb.ShmDetach(_connection, _segment));
            _memory.Dispose();
            _memory = null;
        }
    }

    /// <summary>The window may be gone, and that error must not reach the application's event queue.</summary>
    private void Send(uint request)
    {
        Xcb.DiscardReply(_connection, request);
        _ = Xcb.Flush(_connection);
    }
}
