using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime;

/// <summary>What EGL asks of a new context.</summary>
internal readonly record struct ContextOptions(bool Debug = false, bool RobustAccess = false, bool LoseOnReset = false);

/// <summary>
/// An OpenGL ES 3.0 context: its state, by subject, and its error flag. Commands live with their subjects.
/// </summary>
internal sealed class GlContext : IDisposable
{
    public DirtyBits Dirty = DirtyBits.All;

    /// <summary>The call that is running, for messages.</summary>
    public GlCall Call;

    [ThreadStatic]
    private static GlContext? _current;

    [ThreadStatic]
    private static int _outsideUses;

    private CallGate _gate;
    private GLenum _error;

    public GlContext(GlDevice device, GlContext? shareWith, ContextOptions options)
    {
        Device = device;
        Gpu = device.Gpu;
        Limits = device.Limits;
        Options = options;
        Shared = shareWith?.Shared ?? new ShareGroup();
        Debug = new DebugOutput(this);
        Recorder = new Recorder(Gpu, new RecorderListener(this));
        Programs = new ProgramBindings(this);
        Textures = new TextureUnits(this);
        Framebuffers = new FramebufferBindings(this);
        Buffers = new BufferBindings(this);
        Drawing = new DrawStateSync(this);
        if (shareWith is not null)
        {
            shareWith.StartSharing();
            StartSharing();
            using (Use())
            {
                Shared.Retain();
            }
        }
    }

    public static GlContext? Current => _current;

    public GlDevice Device { get; }

    public GpuDevice Gpu { get; }

    public Recorder Recorder { get; }

    public ContextOptions Options { get; }

    public GlLimits Limits { get; }

    public GlExtensions Extensions => Device.Extensions;

    public ShareGroup Shared { get; }

    public DebugOutput Debug { get; }

    public RenderState State { get; } = new();

    public PixelStore Pack { get; } = new();

    public PixelStore Unpack { get; } = new();

    public ProgramBindings Programs { get; }

    public TextureUnits Textures { get; }

    public FramebufferBindings Framebuffers { get; }

    public BufferBindings Buffers { get; }

    public VertexArrayBindings VertexArrays { get; } = new();

    public TransformFeedbackBindings TransformFeedbacks { get; } = new();

    public QueryBindings Queries { get; } = new();

    public DrawStateSync Drawing { get; }

    /// <summary>
    /// Whether this thread is in a GL call of this context. What EGL does with a context, such as presenting, is
    /// not the application's doing, and <see cref="Call"/> then names a call that has long returned.
    /// </summary>
    private bool IsInOwnCall => _current == this && _outsideUses == 0;

    /// <summary>Whether glGetGraphicsResetStatus has told of the device's loss.</summary>
    public bool HasReportedReset { get; set; }

    /// <summary>Begins a GL call on this thread's context. Null when the call is to do nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static GlContext? Enter(GlCall call)
    {
        GlContext? gl = _current;
        if (gl is null)
        {
            ContextCommands.ReportNoContext(call);
            return null;
        }

        gl.Call = call;
        if (gl.Gpu.IsLost && !ContextCommands.AdmitOnLostContext(gl))
        {
            return null;
        }

        gl._gate.Enter(gl);
        return gl;
    }

    public static void MakeCurrent(GlContext? gl)
    {
        if (_current is { } previous && previous != gl)
        {
            using (previous.Use())
            {
                previous.Recorder.Flush();
            }
        }

        _current = gl;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave() => _gate.Leave(this);

    /// <summary>Brackets a use of the context from outside a GL call.</summary>
    public Scope Use()
    {
        _gate.Enter(this);
        _outsideUses++;
        return new Scope(this);
    }

    /// <inheritdoc cref="CallGate.StartSharing"/>
    public void StartSharing() => _gate.StartSharing();

    /// <summary>As <see cref="StartSharing"/>, from inside one of the context's own calls.</summary>
    public void StartSharingFromCall() => _gate.StartSharingFromCall(this);

    /// <summary>Waits inside a call, letting the other contexts go on meanwhile. False when the time ran out.</summary>
    public bool WaitFor(GpuFence fence, ulong nanoseconds = ulong.MaxValue)
    {
        fence.Flush(willWait: nanoseconds > 0);
        Leave();
        try
        {
            return fence.Wait(nanoseconds);
        }
        finally
        {
            _gate.Enter(this);
        }
    }

    public bool InvalidEnum(string why) => Error(GL_INVALID_ENUM, why);

    public bool InvalidValue(string why) => Error(GL_INVALID_VALUE, why);

    public bool InvalidOperation(string why) => Error(GL_INVALID_OPERATION, why);

    /// <summary>Records an error and its reason. Returns false, for a validator to return in turn.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Error(GLenum error, string why)
    {
        _error = _error == GL_NO_ERROR ? error : _error;
        Debug.ReportError(error, why);
        return false;
    }

    public GLenum TakeError()
    {
        GLenum error = _error;
        _error = GL_NO_ERROR;
        return error;
    }

    public void Performance(string message)
    {
        // A debug callback must also run on the context's own thread.
        if (IsInOwnCall)
        {
            Debug.ReportPerformance(message);
        }
    }

    /// <summary>Turns an exception that reached an entry point into a GL error. It never throws.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Fault(Exception exception)
    {
        Dirty = DirtyBits.All;
        Recorder.Draws.EndInternalDraws();
        try
        {
            ContextCommands.ReportFault(this, exception);
        }
        catch (OutOfMemoryException)
        {
            _error = GL_OUT_OF_MEMORY;
        }
    }

    public void Dispose()
    {
        using (Use())
        {
            TransformFeedbacks.Release();
            Queries.Release();
            VertexArrays.Release();
            Buffers.Release();
            Programs.Release();
            Framebuffers.Release();
            Textures.Release();
            Shared.Release();
            Recorder.Dispose();
        }
    }

    public readonly ref struct Scope(GlContext gl)
    {
        public void Dispose()
        {
            _outsideUses--;
            gl.Leave();
        }
    }
}
