using System.Diagnostics.CodeAnalysis;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Framebuffers;

/// <summary>A surface whose images can change between frames, and only then.</summary>
internal interface IFrameOwner
{
    /// <summary>Settles the images for the frame. It may call <see cref="FramebufferBindings.SetSurfaces"/>.</summary>
    void BeginFrame();
}

/// <summary>A context's framebuffers, which are not shared, and its framebuffer and renderbuffer bindings.</summary>
internal sealed class FramebufferBindings(Caller caller, CallErrors errors)
{
    public Renderbuffer? Renderbuffer;

    // EGL can give the default framebuffer one surface to draw to and another to read.
    private readonly Framebuffer _defaultDraw = new(0, caller);
    private readonly Framebuffer _defaultRead = new(0, caller);

    // A framebuffer is unbound when its name is deleted, so these hold no references.
    private Framebuffer? _draw;
    private Framebuffer? _read;
    private IFrameOwner? _awaitsFrame;
    private bool _readsDrawSurface;

    public NameTable<Framebuffer> Names { get; } = new();

    public Framebuffer Draw => _draw ?? _defaultDraw;

    public Framebuffer Read => _read ?? _defaultRead;

    /// <summary>The draw framebuffer, for a call that touches its pixels and so may begin a window's frame.</summary>
    public Framebuffer UseDraw()
    {
        if (_draw is null)
        {
            BeginFrame();
        }

        return Draw;
    }

    /// <summary>As <see cref="UseDraw"/>, for the read framebuffer.</summary>
    public Framebuffer UseRead()
    {
        if (_read is null && _readsDrawSurface)
        {
            BeginFrame();
        }

        return Read;
    }

    /// <summary>Binds a framebuffer object, or the default framebuffer for null.</summary>
    public void BindDraw(Framebuffer? framebuffer)
    {
        if (framebuffer != _draw)
        {
            _draw = framebuffer;
            caller.Changes.FramebufferChanged();
        }
    }

    /// <inheritdoc cref="BindDraw"/>
    public void BindRead(Framebuffer? framebuffer) => _read = framebuffer;

    /// <summary>Finds the framebuffer of a target, or sets the error.</summary>
    public bool TryGetBound(GLenum target, [NotNullWhen(true)] out Framebuffer? framebuffer)
    {
        framebuffer = target is GL_FRAMEBUFFER or GL_DRAW_FRAMEBUFFER
            ? Draw
            : target == GL_READ_FRAMEBUFFER ? Read : null;
        if (framebuffer is null)
        {
            errors.InvalidEnum($"target is {target.Name()}, which is not a framebuffer target");
        }

        return framebuffer is not null;
    }

    /// <summary>Finds what glReadPixels and the texture copies read, or sets the error.</summary>
    public bool TryGetReadImage(out ImageLevel image, Aspect aspects = Aspect.Color)
    {
        Framebuffer read = UseRead();
        image = aspects == Aspect.Color ? read.ReadImage
            : aspects.HasFlag(Aspect.Stencil) ? read[Framebuffer.StencilPoint].Image
            : read[Framebuffer.DepthPoint].Image;
        return read.CheckComplete(errors) && read.CheckOneView(errors)
            && (image.IsSpecified || errors.InvalidOperation(aspects == Aspect.Color
                ? $"the read buffer is {read.ReadBuffer.Name()}, which has no image"
                : $"framebuffer {read.Name} has no such depth or stencil"))
            && (read.IsDefault || image.Samples == 0
                || errors.InvalidOperation(
                    $"framebuffer {read.Name} is multisampled; resolve it with glBlitFramebuffer"));
    }

    public void SetSurfaces(SurfaceImages? draw, SurfaceImages? read)
    {
        SurfaceImages.Attach(draw, _defaultDraw);
        SurfaceImages.Attach(read, _defaultRead);
        _readsDrawSurface = draw == read;
        caller.Changes.FramebufferChanged();
    }

    /// <summary>Has the next use of the default framebuffer begin a frame, if there is an owner to tell.</summary>
    public void AwaitFrame(IFrameOwner? owner)
    {
        // A draw looks at the framebuffer only when it is told to.
        _awaitsFrame = owner;
        caller.Changes.FramebufferChanged();
    }

    /// <summary>Lets go of a texture or renderbuffer whose name is being deleted (ES 3.0 appendix D.1.2).</summary>
    public void Detach(GlObject deleted)
    {
        if (Renderbuffer == deleted)
        {
            GlObject.Assign(ref Renderbuffer, null);
        }

        _read?.Detach(deleted);
        _draw?.Detach(deleted);
        caller.Changes.FramebufferChanged();
    }

    public void Release()
    {
        GlObject.Assign(ref Renderbuffer, null);
        Names.DeleteAll();
        _defaultDraw.Release();
        _defaultRead.Release();
    }

    private void BeginFrame()
    {
        IFrameOwner? owner = _awaitsFrame;
        _awaitsFrame = null;
        owner?.BeginFrame();
    }
}
