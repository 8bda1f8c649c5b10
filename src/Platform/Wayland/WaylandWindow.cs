using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Wayland;

/// <summary>
/// A Wayland surface. It takes no late frames, because a frame's commit also applies whatever the application has
/// asked until then. We wait for its frame callbacks ourselves: a FIFO swapchain would do so inside the present, with
/// the device's queue held, and for as long as the window is hidden.
/// </summary>
internal sealed class WaylandWindow(WaylandSystem system, WaylandEglWindow native) : NativeWindow(system)
{
    private const uint SurfaceAttach = 1;
    private const uint SurfaceDamage = 2;
    private const uint SurfaceFrame = 3;
    private const uint SurfaceCommit = 6;
    private const uint SurfaceOffset = 10;

    // From this version on an offset has a request of its own. Before, it is part of the attach.
    private const uint OffsetVersion = 5;

    private static readonly nint CallbackInterface = Wayland.Interface("wl_callback");

    private readonly nint _display = system.Connection;
    private readonly bool[] _wantsFrame = GC.AllocateArray<bool>(1, pinned: true);
    private WaylandQueue? _queue;
    private nint _surface;
    private nint _callback;
    private bool _isPaced;
    private (int X, int Y) _offset;

    public override bool IsDestroyed => native.IsDestroyed;

    public override bool PacesFrames => true;

    public override bool NeedsCanvas => _offset != (0, 0) && Wayland.VersionOf(native.Surface) < OffsetVersion;

    private WaylandQueue Queue => _queue ??= new WaylandQueue(_display);

    private nint Surface => _surface = _surface != 0 ? _surface : Queue.Wrap(native.Surface);

    public override (int Width, int Height) QuerySize() => native.Size;

    public override (int Width, int Height) BeginFrame()
    {
        // The offset of a frame that was dropped is still owed.
        ((int, int) size, (int X, int Y) offset) = native.TakePlacement();
        _offset = (_offset.X + offset.X, _offset.Y + offset.Y);
        return size;
    }

    /// <summary>Shows a wl_buffer.</summary>
    public void Commit(nint buffer, (int Width, int Height) size)
    {
        BeforePresent(size);
        Wayland.Send(Surface, SurfaceAttach, [buffer, _offset.X, _offset.Y]);
        Wayland.Send(Surface, SurfaceDamage, [0, 0, int.MaxValue, int.MaxValue]);
        Wayland.Send(Surface, SurfaceCommit, []);
        Queue.Flush();
        _offset = (0, 0);
    }

    public override void Dispose()
    {
        ForgetCallback();
        if (_surface != 0)
        {
            Wayland.DestroyWrapper(_surface);
        }

        _queue?.Dispose();
        native.Dispose();
        base.Dispose();
    }

    public override (int Width, int Height) AwaitTurn((int Width, int Height) frameSize, bool keepsToDisplayRate)
    {
        _ = native.Size;
        _isPaced = keepsToDisplayRate;
        if (_callback != 0 && _isPaced && Queue.WaitForAny(_wantsFrame) >= 0)
        {
            ForgetCallback();
        }

        return frameSize;
    }

    public override SwapchainTarget? OpenForSwapchain() =>
        new SwapchainTarget(_display, native.Surface, TakesLateFrames: false);

    public override Canvas OpenCanvas() => new WaylandCanvas(this, Queue);

    public override void BeforePresent((int Width, int Height) size)
    {
        native.SetAttachedSize(size);
        if (_isPaced && _callback == 0)
        {
            _wantsFrame[0] = false;
            _callback = Wayland.Create(Surface, SurfaceFrame, [0], CallbackInterface);
            WaylandQueue.SetOnEvent(_callback, ref _wantsFrame[0]);
        }

        if (_offset != (0, 0) && !NeedsCanvas)
        {
            Wayland.Send(Surface, SurfaceOffset, [_offset.X, _offset.Y]);
            _offset = (0, 0);
        }
    }

    private void ForgetCallback()
    {
        if (_callback != 0)
        {
            Wayland.DestroyProxy(_callback);
            _callback = 0;
        }
    }
}
