using Silk.NET.Core.Contexts;
using Silk.NET.Vulkan;

namespace GlesOnVk.Platform.Windowing;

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

    /// <summary>The Vulkan instance extension for its surfaces.</summary>
    public abstract string SurfaceExtension { get; }

    /// <summary>Whether the server may read a canvas straight from our memory.</summary>
    public abstract bool SharesMemory { get; }

    /// <summary>Whether a canvas serves a software device better than that device's swapchain does.</summary>
    public abstract bool SuitsCanvases { get; }

    /// <summary>Asks the driver whether a queue family can present to the server.</summary>
    public abstract bool TakesSwapchainsFrom(INativeContext vulkan, PhysicalDevice device, uint family);

    public abstract Result CreateSurface(
        INativeContext vulkan, Instance instance, SwapchainTarget target, out SurfaceKHR surface);

    /// <summary>Turns the window argument of eglCreatePlatformWindowSurface into that of its older twin.</summary>
    public abstract nint WindowAt(nint pointer);

    /// <exception cref="WindowLostException">There is no such window, or it cannot show our colors.</exception>
    public abstract NativeWindow OpenWindow(nint window);

    public virtual void Dispose() => GC.SuppressFinalize(this);
}
