using GlesOnVk.Platform.Windowing;
using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.Platform.Wayland;

/// <summary>A Wayland compositor.</summary>
internal sealed unsafe class WaylandSystem(nint display, bool ownsDisplay) : WindowSystem
{
    // Wayland has no visuals: any window can be given any format.
    private static readonly WindowVisual AnyVisual = new(0, null);

    public static WindowPlatform Platform { get; } = new()
    {
        EglValue = 0x31D8,
        EglExtensions = ["EGL_EXT_platform_wayland", "EGL_KHR_platform_wayland"],
        Connect = Open,
    };

    /// <summary>The wl_display.</summary>
    public nint Connection => display;

    public override WindowVisual OpaqueVisual => AnyVisual;

    public override WindowVisual TranslucentVisual => AnyVisual;

    public override WindowVisual AlphaVisual => AnyVisual;

    public override string SurfaceExtension => KhrWaylandSurface.ExtensionName;

    public override bool SharesMemory => true;

    // A software device's swapchain is the same shared memory, after more copies.
    public override bool SuitsCanvases => true;

    public static WaylandSystem Open(DisplayAddress address)
    {
        try
        {
            nint display = address.Display != 0 ? address.Display : Wayland.Connect(null);
            return display != 0
                ? new WaylandSystem(display, ownsDisplay: address.Display == 0)
                : throw new WindowLostException("no Wayland compositor answers at WAYLAND_DISPLAY");
        }
        catch (DllNotFoundException)
        {
            throw new WindowLostException("Wayland needs libwayland-client.so.0");
        }
    }

    public override bool TakesSwapchainsFrom(INativeContext vulkan, PhysicalDevice device, uint family) =>
        new KhrWaylandSurface(vulkan).GetPhysicalDeviceWaylandPresentationSupport(device, family, (nint*)display);

    public override Result CreateSurface(
        INativeContext vulkan, Instance instance, SwapchainTarget target, out SurfaceKHR surface)
    {
        var info = new WaylandSurfaceCreateInfoKHR(display: (nint*)target.Connection, surface: (nint*)target.Window);
        return new KhrWaylandSurface(vulkan).CreateWaylandSurface(instance, &info, null, out surface);
    }

    public override nint WindowAt(nint pointer) => pointer;

    public override NativeWindow OpenWindow(nint window) => ownsDisplay
        ? throw new WindowLostException("a Wayland window needs the display of the wl_display that it was made on")
        : new WaylandWindow(this, new WaylandEglWindow(window));

    public override void Dispose()
    {
        if (ownsDisplay)
        {
            Wayland.Disconnect(display);
        }

        base.Dispose();
    }
}
