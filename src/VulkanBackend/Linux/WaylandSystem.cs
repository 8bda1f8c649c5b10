using GlesOnVk.VulkanBackend.Presentation;

namespace GlesOnVk.VulkanBackend.Linux;

/// <summary>A Wayland compositor.</summary>
internal sealed unsafe class WaylandSystem(nint display, bool ownsDisplay) : WindowSystem
{
    // Wayland has no visuals: any window can be given any format.
    private static readonly WindowVisual AnyVisual = new(0, null);

    public override WindowVisual OpaqueVisual => AnyVisual;

    public override WindowVisual TranslucentVisual => AnyVisual;

    public override WindowVisual AlphaVisual => AnyVisual;

    internal override WindowPlatform Platform => WindowPlatform.Wayland;

    internal override nint Connection => display;

    internal override bool SharesMemory => true;

    // A software device's swapchain is the same shared memory, after more copies.
    internal override bool SuitsCanvases => true;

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
