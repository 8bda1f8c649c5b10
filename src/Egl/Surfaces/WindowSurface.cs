using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Presentation;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Egl.Surfaces;

/// <summary>
/// A surface that is shown in a window. A frame takes the window's size when it begins, at its first use of the
/// default framebuffer, and keeps that size and all its buffers until the swap.
/// </summary>
internal sealed class WindowSurface(
    DisplayDevice display, EglConfig config, SurfaceRequest request, nint windowHandle, NativeWindow window)
    : EglSurface(display, config, request, window.CurrentSize()), IFrameOwner
{
    private Presenter? _presenter;
    private bool _holdsLastFrame;

    // Both are of the present frame.
    private bool _hasToldAge;
    private bool _hasDamage;

    public int SwapInterval { get; set; } = 1;

    public bool HasBegunFrame { get; private set; }

    /// <summary>Asking does not begin a frame, since programs ask long before they draw.</summary>
    public override (int Width, int Height) Size
    {
        get
        {
            try
            {
                return HasBegunFrame ? base.Size
                    : Context?.Gl is { } gl && gl == GlContext.Current ? window.CurrentSize()
                    : window.QuerySize();
            }
            catch (WindowLostException)
            {
                return base.Size;
            }
        }
    }

    public bool IsShownIn(nint handle) => handle == windowHandle && !window.IsDestroyed;

    /// <summary>The context must be in use.</summary>
    public void BeginFrame()
    {
        if (HasBegunFrame)
        {
            return;
        }

        HasBegunFrame = true;
        try
        {
            Follow(window.BeginFrame());
        }
        catch (WindowLostException)
        {
            // A destroyed window keeps its last size; the swap reports it.
        }
    }

    /// <summary>Called on the thread that the surface is current to, outside EGL's lock.</summary>
    public void Swap()
    {
        GlContext gl = Context!.Gl;
        Presenter presenter = _presenter ??= OpenDevices.Presenters.Add(new Presenter(Device.Gpu, window));
        bool isTranslucent = Config.Color.Alpha > 0 && Config.Visual == Display.Windows!.TranslucentVisual;
        GpuImage frame;
        using (gl.Use())
        {
            BeginFrame();
            frame = Images.ResolvedColor(gl.Recorder.Images);

            // The device can draw while the window makes us wait.
            if (window.PacesFrames && SwapInterval > 0)
            {
                gl.Recorder.Flush();
            }
        }

        try
        {
            presenter.Acquire(new(Request.IsSrgb, isTranslucent, SwapInterval > 0), (Images.Width, Images.Height));
            using (gl.Use())
            {
                presenter.Submit(gl.Recorder, frame);
            }

            _holdsLastFrame = true;
            presenter.Complete();
        }
        finally
        {
            HasBegunFrame = _hasToldAge = _hasDamage = false;
            using (gl.Use())
            {
                gl.Framebuffers.AwaitFrame(this);
            }
        }
    }

    /// <summary>The region itself changes nothing, since all of the color buffer is kept anyway.</summary>
    public void SetDamage()
    {
        if (_hasDamage || !_hasToldAge)
        {
            throw new EglException(
                EGL_BAD_ACCESS, _hasDamage ? "the frame has a damage region" : "the buffer's age has not been queried");
        }

        _hasDamage = true;
    }

    public void WaitUntilShown() => _presenter?.WaitUntilShown();

    public void WaitForNativeRendering() => window.WaitForApplication();

    protected override int BufferAge()
    {
        // The application redraws only what has changed, so the answer has to hold for the whole frame.
        using (Context!.Gl.Use())
        {
            BeginFrame();
        }

        _hasToldAge = true;
        return _holdsLastFrame ? 1 : 0;
    }

    protected override void LeaveDevice()
    {
        _holdsLastFrame = false;
        ClosePresenter();
        base.LeaveDevice();
    }

    // The last frames may still be waiting for the window.
    protected override void Destroy()
    {
        base.LeaveDevice();
        ReleasingScope.AfterLock(Display, () =>
        {
            using (window)
            {
                ClosePresenter();
            }
        });
    }

    private void ClosePresenter()
    {
        if (_presenter is { } presenter)
        {
            _presenter = null;
            OpenDevices.Presenters.Close(presenter);
        }
    }

    /// <summary>Takes a new size, and keeps the colors that still fit.</summary>
    private void Follow((int Width, int Height) size)
    {
        if (size == base.Size)
        {
            return;
        }

        GlContext gl = Context!.Gl;
        using SurfaceImages old = Resize(size);
        _holdsLastFrame = false;
        Binding!.AttachImages();
        var kept = new ImageRegion(0, 0, 0, 0, Math.Min(old.Width, Images.Width), Math.Min(old.Height, Images.Height));
        gl.Recorder.Images.Copy(old.Color, kept, Images.Color, kept);
    }
}
