using System.Runtime.InteropServices;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Platform.Wayland;

/// <summary>
/// Our hold on a wl_egl_window, which the application may destroy at any time. It tells only one holder of that, so
/// a new hold ends the one before, whose surface lives on only because it is still current.
/// </summary>
internal sealed unsafe class WaylandEglWindow : IDisposable
{
    private const int OldestVersion = 3;

    // Before there was a version, the struct began with a pointer.
    private const int VersionLimit = 4096;

    private static readonly Lock Holds = new();
    private static readonly Dictionary<nint, WaylandEglWindow> Holders = [];

    private Fields* _fields;

    public WaylandEglWindow(nint window)
    {
        var fields = (Fields*)window;
        if (fields->Version is < OldestVersion or >= VersionLimit)
        {
            throw new WindowLostException("the window is not a wl_egl_window");
        }

        lock (Holds)
        {
            Holders.GetValueOrDefault(window)?.Dispose();
            Holders.Add(window, this);
            _fields = fields;
            fields->DriverData = window;
            fields->Destroyed = &OnDestroyed;
        }
    }

    public bool IsDestroyed => _fields is null;

    public nint Surface => Read().Surface;

    public (int Width, int Height) Size
    {
        get
        {
            Fields fields = Read();
            return (fields.Width, fields.Height);
        }
    }

    /// <summary>The size, and the offset of the last resize, which only one frame gets.</summary>
    public ((int Width, int Height) Size, (int X, int Y) Offset) TakePlacement()
    {
        lock (Holds)
        {
            Fields fields = Read();
            (_fields->OffsetX, _fields->OffsetY) = (0, 0);
            return ((fields.Width, fields.Height), (fields.OffsetX, fields.OffsetY));
        }
    }

    public void SetAttachedSize((int Width, int Height) size)
    {
        lock (Holds)
        {
            Read();
            (_fields->AttachedWidth, _fields->AttachedHeight) = size;
        }
    }

    public void Dispose()
    {
        lock (Holds)
        {
            if (_fields is not null)
            {
                Holders.Remove((nint)_fields);
                _fields->DriverData = 0;
                _fields->Destroyed = null;
                _fields = null;
            }
        }
    }

    [UnmanagedCallersOnly]
    private static void OnDestroyed(nint window)
    {
        lock (Holds)
        {
            if (Holders.TryGetValue(window, out WaylandEglWindow? holder))
            {
                holder.Dispose();
            }
        }
    }

    private Fields Read()
    {
        lock (Holds)
        {
            return _fields is not null ? *_fields : throw new WindowLostException("the wl_egl_window was destroyed");
        }
    }

    /// <summary>The struct wl_egl_window of wayland-egl-backend.h.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Fields
    {
        public nint Version;
        public int Width;
        public int Height;
        public int OffsetX;
        public int OffsetY;
        public int AttachedWidth;
        public int AttachedHeight;
        public nint DriverData;
        public nint Resized;
        public delegate* unmanaged<nint, void> Destroyed;
        public nint Surface;
    }
}
