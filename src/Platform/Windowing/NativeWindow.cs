namespace GlesOnVk.Platform.Windowing;

/// <summary>What a swapchain for a window is made from.</summary>
/// <param name="Connection">The connection to present on, which only its <see cref="WindowSystem"/> reads.</param>
/// <param name="Window">The window system's name for the window.</param>
/// <param name="TakesLateFrames">Whether another thread may present after the swap has returned.</param>
public readonly record struct SwapchainTarget(nint Connection, nint Window, bool TakesLateFrames);

/// <summary>
/// An application's window. Disposing lets go of it, and leaves it open. Unless a member says otherwise, it is for
/// the one thread that draws to the window, and throws <see cref="WindowLostException"/> once the window is gone.
/// </summary>
public abstract class NativeWindow : IDisposable
{
    private protected NativeWindow(WindowSystem system) => System = system;

    /// <summary>Whether it is known to be gone, so that another window may have its handle. For any thread.</summary>
    public abstract bool IsDestroyed { get; }

    /// <summary>Whether <see cref="AwaitTurn"/> keeps frames to the display's rate, so swapchains need not.</summary>
    public virtual bool PacesFrames => false;

    public WindowSystem System { get; }

    /// <summary>Whether the frame that has begun needs something that no swapchain can do.</summary>
    public virtual bool NeedsCanvas => false;

    /// <summary>The size now, which can cost a round trip to the server. For any thread.</summary>
    public abstract (int Width, int Height) QuerySize();

    /// <summary>As <see cref="QuerySize"/>, with no round trip where it is sure that nothing has changed.</summary>
    public virtual (int Width, int Height) CurrentSize() => QuerySize();

    /// <summary>Called once for each frame, to give it its size.</summary>
    public virtual (int Width, int Height) BeginFrame() => CurrentSize();

    /// <summary>Waits until the server has done what the application has asked of it.</summary>
    public virtual void WaitForApplication()
    {
    }

    public virtual void Dispose() => GC.SuppressFinalize(this);

    /// <summary>Waits until the window is ready for a frame, and returns the size of a swapchain for it.</summary>
    public abstract (int Width, int Height) AwaitTurn((int Width, int Height) frameSize, bool keepsToDisplayRate);

    /// <summary>Null for a window that only a canvas can serve.</summary>
    public abstract SwapchainTarget? OpenForSwapchain();

    public abstract Canvas OpenCanvas();

    /// <summary>Called just before a swapchain presents, on any thread if the window takes late frames.</summary>
    public virtual void BeforePresent((int Width, int Height) size)
    {
    }

    /// <summary>Waits until the server has handled the frames that were sent to it. It never throws.</summary>
    public virtual void WaitForFrames()
    {
    }
}
