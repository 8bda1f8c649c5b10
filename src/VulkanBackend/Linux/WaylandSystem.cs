using System.Runtime.InteropServices;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.VulkanBackend;

/// <summary>A Wayland compositor. The Vulkan driver does all the talking, so no library is loaded here.</summary>
internal sealed unsafe class WaylandSystem(nint display) : WindowSystem
{
    // Wayland has no visuals: any window can be given any format.
    private static readonly WindowVisual AnyVisual = new(0, null);

    public override WindowVisual OpaqueVisual => AnyVisual;

    public override WindowVisual TranslucentVisual => AnyVisual;

    public override WindowVisual AlphaVisual => AnyVisual;

    internal override string SurfaceExtension => KhrWaylandSurface.ExtensionName;

    public override nint WindowAt(nint pointer) => pointer;

    public override NativeWindow OpenWindow(nint window)
    {
        var native = (EglWindow*)window;
        if (display == 0)
        {
            throw new WindowLostException("a Wayland window needs the display of the wl_display that it was made on");
        }

        return native->Version is >= EglWindow.OldestVersion and < EglWindow.VersionLimit
            ? new WaylandWindow(this, display, native)
            : throw new WindowLostException("the window is not a wl_egl_window");
    }

    /// <summary>The struct wl_egl_window of wayland-egl-backend.h.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct EglWindow
    {
        public const int OldestVersion = 3;

        // Before there was a version, the struct began with a pointer.
        public const int VersionLimit = 4096;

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

    private sealed class WaylandWindow : NativeWindow
    {
        private readonly nint _display;
        private GCHandle<WaylandWindow> _self;

        // Null once the application has destroyed it, which it may do before the EGL surface.
        private EglWindow* _native;

        public WaylandWindow(WaylandSystem system, nint display, EglWindow* native)
            : base(system)
        {
            _display = display;
            _native = native;
            _self = new GCHandle<WaylandWindow>(this);
            native->DriverData = GCHandle<WaylandWindow>.ToIntPtr(_self);
            native->Destroyed = &OnDestroyed;
        }

        internal override bool SizesItself => true;

        private EglWindow* Native =>
            _native is not null ? _native : throw new WindowLostException("the wl_egl_window was destroyed");

        public override (int Width, int Height) QuerySize() => (Native->Width, Native->Height);

        public override void Dispose()
        {
            if (_native is not null)
            {
                _native->DriverData = 0;
                _native->Destroyed = null;
            }

            _self.Dispose();
            base.Dispose();
        }

        internal override SurfaceKHR CreateSurface(VulkanInstance instance)
        {
            var info = new WaylandSurfaceCreateInfoKHR(display: (nint*)_display, surface: (nint*)Native->Surface);
            SurfaceKHR surface;
            new KhrWaylandSurface(instance.Functions).CreateWaylandSurface(instance.Handle, &info, null, &surface)
                .Check();
            return surface;
        }

        internal override void Presented(Extent2D size) =>
            (Native->AttachedWidth, Native->AttachedHeight) = ((int)size.Width, (int)size.Height);

        [UnmanagedCallersOnly]
        private static void OnDestroyed(nint self) => GCHandle<WaylandWindow>.FromIntPtr(self).Target._native = null;
    }
}
