using System.Diagnostics.CodeAnalysis;

namespace GlesOnVk.Runtime;

/// <summary>A surface whose images can change between frames, and only then.</summary>
internal interface IFrameOwner
{
    /// <summary>Settles the images for the frame. It may call <see cref="FramebufferBindings.SetSurfaces"/>.</summary>
    void BeginFrame();
}

/// <summary>A context's framebuffers, which are not shared, and its framebuffer and renderbuffer bindings.</summary>
internal sealed class FramebufferBindings(GlContext gl)
{
    public Renderbuffer? Renderbuffer;

    // EGL can give the default framebuffer one surface to draw to and another to read.
    private readonly Framebuffer _defaultDraw = new(0);
    private readonly Framebuffer _defaultRead = new(0);

    // A framebuffer is unbound when its name is deleted, so these hold no references.
    private Framebuffer? _draw;
    private Framebuffer? _read;
    private InternalDraws? _internalDraws;
    private IFrameOwner? _awaitsFrame;
    private bool _readsDrawSurface;

    public NameTable<Framebuffer> Names { get; } = new();

    public Framebuffer Draw => _draw ?? InFrame(_defaultDraw);

    public Framebuffer Read => _read ?? (_readsDrawSurface ? InFrame(_defaultRead) : _defaultRead);

    public InternalDraws InternalDraws => _internalDraws ??= new InternalDraws(gl);

    /// <summary>Binds a framebuffer object, or the default framebuffer for null.</summary>
    public void BindDraw(Framebuffer? framebuffer)
    {
        if (framebuffer != _draw)
        {
            _draw = framebuffer;
            Changed();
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
            gl.InvalidEnum($"target is {target.Name()}, which is not a framebuffer target");
        }

        return framebuffer is not null;
    }

    /// <summary>Finds what glReadPixels and the texture copies read, or sets the error.</summary>
    public bool TryGetReadImage(out ImageLevel image)
    {
        image = Read.ReadImage;
        return Read.CheckComplete(gl) &&
            (image.IsSpecified
                || gl.InvalidOperation($"the read buffer is {Read.ReadBuffer.Name()}, which has no image")) &&
            (Read.IsDefault || image.Samples == 0 ||
                gl.InvalidOperation($"framebuffer {Read.Name} is multisampled; resolve it with glBlitFramebuffer"));
    }

    public void SetSurfaces(SurfaceImages? draw, SurfaceImages? read)
    {
        SurfaceImages.Attach(draw, _defaultDraw);
        SurfaceImages.Attach(read, _defaultRead);
        _readsDrawSurface = draw == read;
        Changed();
    }

    /// <summary>Has the next use of the default framebuffer begin a frame, if there is an owner to tell.</summary>
    public void AwaitFrame(IFrameOwner? owner)
    {
        // A draw looks at the framebuffer only when it is told to.
        _awaitsFrame = owner;
        Changed();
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
        Changed();
    }

    /// <summary>Called when the draw framebuffer may have other attachments or draw buffers.</summary>
    public void Changed() => gl.Dirty |= DirtyBits.Framebuffer | DirtyBits.Validation | DirtyBits.Textures;

    /// <summary>Called when an image that some framebuffer may hold has been replaced or moved.</summary>
    public void StorageChanged()
    {
        gl.Shared.StorageEpoch++;
        Changed();
    }

    public void Release()
    {
        GlObject.Assign(ref Renderbuffer, null);
        Names.DeleteAll();
        _defaultDraw.Release();
        _defaultRead.Release();
        _internalDraws?.Release();
    }

    private static bool TouchesNoPixels(GlCall call) => call
        is GlCall.glGetBooleanv or GlCall.glGetFloatv or GlCall.glGetIntegerv or GlCall.glGetInteger64v
        or GlCall.glGetInteger64vEXT or GlCall.glGetFramebufferAttachmentParameteriv or GlCall.glCheckFramebufferStatus
        or GlCall.glDrawBuffers or GlCall.glDrawBuffersEXT or GlCall.glReadBuffer or GlCall.glDeleteFramebuffers
        or GlCall.glInvalidateFramebuffer or GlCall.glInvalidateSubFramebuffer;

    private Framebuffer InFrame(Framebuffer framebuffer)
    {
        if (_awaitsFrame is { } owner && !TouchesNoPixels(gl.Call))
        {
            _awaitsFrame = null;
            owner.BeginFrame();
        }

        return framebuffer;
    }
}
