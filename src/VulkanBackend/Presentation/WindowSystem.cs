using GlesOnVk.VulkanBackend.Linux;

namespace GlesOnVk.VulkanBackend.Presentation;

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

    /// <summary>What <see cref="Connection"/> points to.</summary>
    internal abstract WindowPlatform Platform { get; }

    internal abstract nint Connection { get; }

    /// <summary>Whether the server may read a canvas straight from our memory.</summary>
    internal abstract bool SharesMemory { get; }

    /// <summary>Whether a canvas serves a software device better than that device's swapchain does.</summary>
    internal abstract bool SuitsCanvases { get; }

    /// <summary>Null for an address without windows.</summary>
    /// <exception cref="WindowLostException">The server cannot be reached.</exception>
    public static WindowSystem? Connect(DisplayAddress address) => address.Platform switch
    {
        WindowPlatform.Xlib or WindowPlatform.Xcb => X11System.Open(address),
        WindowPlatform.Wayland => WaylandSystem.Open(address),
        _ => null,
    };

    /// <summary>Turns the window argument of eglCreatePlatformWindowSurface into that of its older twin.</summary>
    public abstract nint WindowAt(nint pointer);

    /// <exception cref="WindowLostException">There is no such window, or it cannot show our colors.</exception>
    public abstract NativeWindow OpenWindow(nint window);

    public virtual void Dispose() => GC.SuppressFinalize(this);
}
