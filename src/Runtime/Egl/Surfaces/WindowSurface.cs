using static GlesOnVk.Runtime.EGLenum;

namespace GlesOnVk.Runtime;

/// <summary>
/// A surface that is shown in a window. It takes the window's new size at a swap, and earlier when the application
/// shows that it knows of one, so that a program that draws once for each resize never shows a stretched frame.
/// </summary>
internal sealed class WindowSurface(
    EglSession session, EglConfig config, SurfaceRequest request, nint windowHandle, NativeWindow window)
    : EglSurface(session, config, request, window.QuerySize())
{
    private Presenter? _presenter;
    private bool _askedThisFrame;
    private bool _holdsLastFrame;

    public nint WindowHandle { get; } = windowHandle;

    public int SwapInterval { get; set; } = 1;

    public override int? Query(EGLenum attribute)
    {
        if (attribute is not (EGL_WIDTH or EGL_HEIGHT))
        {
            return base.Query(attribute);
        }

        (int Width, int Height) size = WindowSize();
        if (Context is { } context && context.Gl == GlContext.Current)
        {
            using (context.Gl.Use())
            {
                Follow(size);
            }
        }

        return attribute == EGL_WIDTH ? size.Width : size.Height;
    }

    /// <summary>Called from glViewport while the default framebuffer is bound.</summary>
    public void ViewportSet(int width, int height)
    {
        if ((width, height) != (Width, Height) && !_askedThisFrame)
        {
            _askedThisFrame = true;
            FollowWindow();
        }
    }

    /// <summary>Takes the window's size. The context must be in use.</summary>
    public void FollowWindow() => Follow(WindowSize());

    /// <summary>Called on the thread that the surface is current to, outside EGL's lock.</summary>
    public void Swap()
    {
        GlContext gl = Context!.Gl;
        _presenter ??= Presenter.Create(Device.Gpu, window);
        bool isTranslucent = Config.Color.Alpha > 0 && Config.Visual == Session.Windows!.TranslucentVisual;
        var options = new PresentOptions(Request.IsSrgb, isTranslucent, SwapInterval > 0);
        _presenter.Acquire(options, (Images.Width, Images.Height));
        using (gl.Use())
        {
            (_askedThisFrame, _holdsLastFrame) = (false, true);
            if (_presenter.Present(gl.Recorder, Images.ResolvedColor(gl)))
            {
                Follow(window.QuerySize());
            }
        }
    }

    protected override int BufferAge()
    {
        // The application redraws only what has changed, so it has to learn of a new size now.
        using (Context!.Gl.Use())
        {
            _askedThisFrame = true;
            FollowWindow();
        }

        return _holdsLastFrame ? 1 : 0;
    }

    protected override void LeaveDevice()
    {
        _holdsLastFrame = false;
        _presenter?.Dispose();
        _presenter = null;
        base.LeaveDevice();
    }

    protected override void Destroy()
    {
        base.Destroy();
        window.Dispose();
    }

    /// <summary>A destroyed window keeps its last size; the next swap reports it.</summary>
    private (int Width, int Height) WindowSize()
    {
        try
        {
            return window.QuerySize();
        }
        catch (WindowLostException)
        {
            return (Width, Height);
        }
    }

    /// <summary>Takes a new size, and keeps the colors that still fit. The context must be in use.</summary>
    private void Follow((int Width, int Height) size)
    {
        if (size == (Width, Height))
        {
            return;
        }

        GlContext gl = Context!.Gl;
        using SurfaceImages old = Resize(size);
        _holdsLastFrame = false;
        Context.AttachImages();
        var kept = new ImageRegion(0, 0, 0, 0, Math.Min(old.Width, Images.Width), Math.Min(old.Height, Images.Height));
        gl.Recorder.Images.Copy(old.Color, kept, Images.Color, kept);
    }
}
