namespace GlesOnVk.VulkanBackend;

/// <summary>A window or its server cannot be used, or no longer exists. The message says which.</summary>
public sealed class WindowLostException(string message) : Exception(message);

/// <summary>The pixel format that a program gives its window, in the window system's own numbers.</summary>
public sealed record WindowVisual(int Id, int? Class);

/// <summary>A connection to a window server.</summary>
public abstract class WindowSystem : IDisposable
{
    private protected WindowSystem()
    {
    }

    public abstract WindowVisual? OpaqueVisual { get; }

    /// <summary>The visual of windows whose alpha channel lets the desktop through.</summary>
    public abstract WindowVisual? TranslucentVisual { get; }

    /// <summary>The usual visual of a window that has an alpha channel.</summary>
    public abstract WindowVisual? AlphaVisual { get; }

    internal abstract string SurfaceExtension { get; }

    /// <summary>Whether the server may take frames from our memory, with no swapchain.</summary>
    internal virtual bool HasCanvases => false;

    /// <summary>Whether swapchains send each frame through the socket, and so keep to no display's rate.</summary>
    internal virtual bool SwapchainsSendPixels => false;

    /// <summary>Null for an address without windows.</summary>
    /// <exception cref="WindowLostException">The server cannot be reached.</exception>
    public static WindowSystem? Connect(DisplayAddress address) => address.Platform switch
    {
        WindowPlatform.Xlib or WindowPlatform.Xcb => X11System.Open(address),
        WindowPlatform.Wayland => new WaylandSystem(address.Display),
        _ => null,
    };

    public bool CanPresentFrom(GpuDevice device) => HasSwapchainsOn(device) || HasCanvases;

    /// <summary>Turns the window argument of eglCreatePlatformWindowSurface into that of its older twin.</summary>
    public abstract nint WindowAt(nint pointer);

    /// <exception cref="WindowLostException">There is no such window.</exception>
    public abstract NativeWindow OpenWindow(nint window);

    public virtual void Dispose() => GC.SuppressFinalize(this);

    internal bool HasSwapchainsOn(GpuDevice device) =>
        device.CanPresent && device.Instance.Extensions.Contains(SurfaceExtension);
}

/// <summary>An application's window. Disposing lets go of it, and leaves it open.</summary>
public abstract class NativeWindow : IDisposable
{
    private protected NativeWindow(WindowSystem system) => System = system;

    internal WindowSystem System { get; }

    /// <summary>Whether the size is ours to notice, because the swapchain is never told of a change.</summary>
    internal abstract bool SizesItself { get; }

    /// <summary>The size now, which can cost a round trip to the server.</summary>
    /// <exception cref="WindowLostException">The window was destroyed.</exception>
    public abstract (int Width, int Height) QuerySize();

    public virtual void Dispose() => GC.SuppressFinalize(this);

    internal abstract SurfaceKHR CreateSurface(VulkanInstance instance);

    /// <summary>Null where the server cannot read our memory.</summary>
    internal virtual X11Canvas? TryOpenCanvas() => null;

    internal virtual void Presented(Extent2D size)
    {
    }
}
