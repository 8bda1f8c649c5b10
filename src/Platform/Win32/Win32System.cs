using GlesOnVk.Platform.Windowing;
using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan;
using Silk.NET.Vulkan.Extensions.KHR;

namespace GlesOnVk.Platform.Win32;

/// <summary>The Windows desktop, which needs no connection and has no visuals to choose from.</summary>
internal sealed unsafe class Win32System : WindowSystem
{
    public override WindowVisual? OpaqueVisual { get; } = new(0, null);

    public override WindowVisual? TranslucentVisual => null;

    public override WindowVisual? AlphaVisual => OpaqueVisual;

    public override string SurfaceExtension => KhrWin32Surface.ExtensionName;

    public override bool SharesMemory => false;

    public override bool SuitsCanvases => false;

    public override bool TakesSwapchainsFrom(INativeContext vulkan, PhysicalDevice device, uint family) =>
        new KhrWin32Surface(vulkan).GetPhysicalDeviceWin32PresentationSupport(device, family);

    public override Result CreateSurface(
        INativeContext vulkan, Instance instance, SwapchainTarget target, out SurfaceKHR surface)
    {
        var info = new Win32SurfaceCreateInfoKHR(hinstance: target.Connection, hwnd: target.Window);
        return new KhrWin32Surface(vulkan).CreateWin32Surface(instance, &info, null, out surface);
    }

    // ANGLE's platform passes the HWND itself.
    public override nint WindowAt(nint pointer) => pointer;

    public override NativeWindow OpenWindow(nint window) => new Win32Window(this, window);
}
