using GlesOnVk.Platform.Posix;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Wayland;

/// <summary>Pixels that a compositor reads from our memory, with wl_shm.</summary>
internal sealed class WaylandCanvas(WaylandWindow window, WaylandQueue queue) : Canvas
{
    // One on the screen, one that waits to be, and one to fill. Each is made when those before it are busy.
    private const int MaxBuffers = 3;

    private const uint ShmCreatePool = 0;
    private const uint PoolCreateBuffer = 0;
    private const uint PoolDestroy = 1;
    private const uint BufferDestroy = 0;
    private const int WithAlpha = 0;
    private const int WithoutAlpha = 1;

    private static readonly nint PoolInterface = Wayland.Interface("wl_shm_pool");
    private static readonly nint BufferInterface = Wayland.Interface("wl_buffer");

    private readonly nint _shm = queue.Bind("wl_shm");
    private readonly Buffer?[] _buffers = new Buffer?[MaxBuffers];
    private readonly bool[] _isFree = AllFree();
    private int _index;

    public override CanvasPixels Begin(
        (int Width, int Height) frameSize, (int Width, int Height) windowSize, PresentOptions options)
    {
        queue.Poll();
        if ((_index = queue.WaitForAny(_isFree)) < 0)
        {
            return default;
        }

        for (int i = 0; i < MaxBuffers; i++)
        {
            if (_isFree[i] && _buffers[i]?.Size != frameSize)
            {
                Destroy(i);
            }
        }

        Buffer buffer = _buffers[_index] ??= Create(frameSize, options.IsTranslucent);
        return new CanvasPixels(buffer.Memory.Bytes, frameSize.Width, frameSize.Height, PixelLayout.Bgra);
    }

    public override void Show()
    {
        window.Commit(_buffers[_index]!.Proxy, _buffers[_index]!.Size);
        _isFree[_index] = false;
    }

    public override void Dispose()
    {
        for (int i = 0; i < MaxBuffers; i++)
        {
            Destroy(i);
        }

        Wayland.DestroyProxy(_shm);
    }

    private static bool[] AllFree()
    {
        bool[] flags = GC.AllocateArray<bool>(MaxBuffers, pinned: true);
        Array.Fill(flags, true);
        return flags;
    }

    private Buffer Create((int Width, int Height) size, bool hasAlpha)
    {
        int pitch = PixelLayout.Bgra.Pitch(size.Width);
        SharedMemory memory = SharedMemory.TryCreate(pitch * size.Height, out int file) ??
            throw new InsufficientMemoryException($"{pitch * size.Height} bytes cannot be shared with the compositor");
        try
        {
            nint pool = Wayland.Create(_shm, ShmCreatePool, [0, file, memory.Bytes.Length], PoolInterface);
            nint proxy = Wayland.Create(
                pool, PoolCreateBuffer, [0, 0, size.Width, size.Height, pitch, hasAlpha ? WithAlpha : WithoutAlpha],
                BufferInterface);
            Wayland.Send(pool, PoolDestroy, []);
            Wayland.DestroyProxy(pool);
            WaylandQueue.SetOnEvent(proxy, ref _isFree[_index]);
            return new Buffer(proxy, memory, size);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
        finally
        {
            SharedMemory.CloseFile(file);
        }
    }

    private void Destroy(int index)
    {
        if (_buffers[index] is { } buffer)
        {
            Wayland.Send(buffer.Proxy, BufferDestroy, []);
            Wayland.DestroyProxy(buffer.Proxy);
            buffer.Memory.Dispose();
            _buffers[index] = null;
        }
    }

    private sealed record Buffer(nint Proxy, SharedMemory Memory, (int Width, int Height) Size);
}
