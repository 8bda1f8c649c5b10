using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Drawing;
using GlesOnVk.Runtime.Framebuffers;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.Pixels;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.Queries;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.Runtime.VertexArrays;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Lifetimes;

namespace GlesOnVk.Runtime.Contexts;

/// <summary>What EGL asks of a new context. It may be given a later version than <c>Asked</c>.</summary>
internal readonly record struct ContextOptions(
    bool Debug = false, bool RobustAccess = false, bool LoseOnReset = false, GlVersion Asked = GlVersion.Es30,
    bool NoErrors = false);

/// <summary>
/// An OpenGL ES context: it owns its parts, and hands each what it needs. Commands live with their subjects.
/// </summary>
internal sealed class GlContext : IDisposable
{
    [ThreadStatic]
    private static GlContext? _current;

    // How often this thread is using a context for EGL, rather than in a GL call.
    [ThreadStatic]
    private static int _outsideUses;

    private readonly TextureBinder _binder;
    private CallGate _gate;

    public GlContext(GlDevice device, GlContext? shareWith, ContextOptions options)
    {
        Device = device;
        Gpu = device.Gpu;
        Limits = device.Limits;
        Options = options;
        Shared = shareWith?.Shared ?? new ShareGroup();
        Debug = new DebugOutput(options.Debug, device.Settings.Topics, () => _current == this && _outsideUses == 0);
        Errors = new CallErrors(Debug, device.Settings.IsStrict);
        Changes = new ChangeTracker(Shared.StorageEpoch);
        _gate = new CallGate(device.SharingLock, Changes);
        Recorder = new Recorder(Gpu, new RecorderListener(Changes, Debug));
        Caller = new Caller(Gpu, Recorder, Changes, Debug);
        Buffers = new BufferBindings(Shared.Buffers, Shared.MappedBuffers, Limits, Extensions);
        var code = new CodeCache(Gpu, Shared.Code);
        VertexArrays = new VertexArrayBindings(Gpu);
        Programs = new ProgramBindings(Changes, code);
        Builder = new ProgramBuilder(Limits.Compiler, code, Programs, Debug);
        Lookup = new ProgramLookup(Shared.ShadersAndPrograms, Builder, Errors);
        Uniforms = new UniformWriter(Programs, Changes, Errors, Limits.MaxCombinedTextureImageUnits);
        InternalDraws = new InternalDraws(Caller, Limits.Compiler);
        Copier = new ImageCopier(Caller, InternalDraws);
        Textures = new TextureUnits(Limits, Extensions, Changes, Errors);
        _binder = new TextureBinder(Textures, Caller);
        ImageUnits = new ImageUnits(Limits.Compiler.MaxImageUnits, Caller);
        Framebuffers = new FramebufferBindings(Caller, Errors);
        Pixels = new PixelLocator(Buffers, Errors);
        Uploads = new TexelUploads(Recorder, Changes);
        var bound = new DrawBindings(State, Programs, Framebuffers, Buffers, VertexArrays, TransformFeedbacks);
        Resources = new ResourceBinder(Buffers, _binder, ImageUnits, Caller);
        Validation = new DrawValidation(bound, Resources, Shared.MappedBuffers, Changes, Errors, Extensions);
        Drawing = new DrawStateSync(bound, Resources, Caller);
        Dispatching = new DispatchStateSync(Resources, Recorder, Shared.StorageEpoch);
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

    public CallErrors Errors { get; }

    public ChangeTracker Changes { get; }

    public ref DirtyBits Dirty => ref Changes.Dirty;

    public Caller Caller { get; }

    public PixelLocator Pixels { get; }

    public TexelUploads Uploads { get; }

    public InternalDraws InternalDraws { get; }

    public ImageCopier Copier { get; }

    public ProgramBuilder Builder { get; }

    public ProgramLookup Lookup { get; }

    public UniformWriter Uniforms { get; }

    public ProgramBindings Programs { get; }

    public TextureUnits Textures { get; }

    public ImageUnits ImageUnits { get; }

    public FramebufferBindings Framebuffers { get; }

    public BufferBindings Buffers { get; }

    public VertexArrayBindings VertexArrays { get; }

    public TransformFeedbackBindings TransformFeedbacks { get; } = new();

    public QueryBindings Queries { get; } = new();

    public DrawValidation Validation { get; }

    public DrawStateSync Drawing { get; }

    public DispatchStateSync Dispatching { get; }

    public ResourceBinder Resources { get; }

    /// <summary>Whether glGetGraphicsResetStatus has told of the device's loss.</summary>
    public bool HasReportedReset { get; set; }

    /// <summary>Begins a GL call on this thread's context. Null when the call is to do nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static GlContext? Enter(GlCall call)
    {
        GlContext? gl = _current;
        if (gl is null)
        {
            MissingContext.Report(call);
            return null;
        }

        gl.Debug.Call = call;
        if (gl.Gpu.IsLost && !Faults.AdmitOnLostContext(gl.Errors, call))
        {
            return null;
        }

        gl._gate.Enter();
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
    public void Leave() => _gate.Leave();

    /// <summary>Brackets a use of the context from outside a GL call.</summary>
    public Scope Use()
    {
        _gate.Enter();
        _outsideUses++;
        return new Scope(this);
    }

    /// <inheritdoc cref="CallGate.StartSharing"/>
    public void StartSharing() => _gate.StartSharing();

    /// <summary>As <see cref="StartSharing"/>, from inside one of the context's own calls.</summary>
    public void StartSharingFromCall() => _gate.StartSharingFromCall();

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
            _gate.Enter();
        }
    }

    /// <summary>Whether the entry points of a version may be called. It is an error if not.</summary>
    public bool Offers(GlVersion version) => Limits.Version >= version
        || InvalidOperation($"it needs OpenGL ES 3.{(int)version}, and the context has 3.{(int)Limits.Version}");

    // What nearly every command says.
    public bool InvalidEnum(string why) => Errors.InvalidEnum(why);

    public bool InvalidValue(string why) => Errors.InvalidValue(why);

    public bool InvalidOperation(string why) => Errors.InvalidOperation(why);

    public bool Error(GLenum error, string why) => Errors.Error(error, why);

    /// <inheritdoc cref="ChangeTracker.Change"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change<T>(ref T field, T value, DirtyBits dirty)
        where T : struct => Changes.Change(ref field, value, dirty);

    /// <summary>Turns an exception that reached an entry point into a GL error. It never throws.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Fault(Exception exception)
    {
        Dirty = DirtyBits.All;
        Recorder.Draws.EndInternalDraws();
        try
        {
            Faults.Report(Errors, Gpu, Debug.Call, exception);
        }
        catch (OutOfMemoryException)
        {
            Errors.Set(GL_OUT_OF_MEMORY);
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
            InternalDraws.Release();
            Drawing.Release();
            Resources.Release();
            _binder.Release();
            ImageUnits.Release();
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
