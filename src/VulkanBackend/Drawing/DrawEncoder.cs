using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Capture;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Queries;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>
/// Records draws and clears. Setters only store; a draw turns what has changed into commands. After a batch
/// ends, and after a change of program, the caller sets every buffer and image that the program uses again.
/// </summary>
public sealed partial class DrawEncoder : ProgramEncoder
{
    private readonly BatchRecorder _recorder;
    private readonly QueryRecorder _queries;
    private readonly CommandStream _stream;
    private readonly OpenPass _pass;
    private readonly BoundResources _resources;
    private readonly FixedState _state;
    private readonly PipelineSelector _pipelines;
    private readonly CaptureRecorder _captures;

    private readonly bool _mergesDraws;
    private RenderTargets _targets = RenderTargets.None;
    private GpuProgram _program = null!;
    private GpuCapture? _capture;
    private SetAssemblyCommand _assembly;

    // The targets that fixed state and the pipeline were last worked out for.
    private RenderTargets? _preparedTargets;

    internal DrawEncoder(BatchRecorder recorder, QueryRecorder queries, CaptureRecorder captures)
    {
        _recorder = recorder;
        _queries = queries;
        _stream = recorder.DrawStream;
        _mergesDraws = recorder.Device.Has(Feature.DrawMerging);
        _pass = recorder.Pass;
        _resources = new BoundResources(recorder, Slots);
        _pipelines = new PipelineSelector(recorder);
        _state = new FixedState(recorder, _pipelines);
        _captures = captures;
        _pass.Narrowed += () => Changed |= Changes.Pass;
        _pass.Ending += PassEnding;
        queries.Changed += () => Changed |= Changes.Queries;
        recorder.BatchEnded += BatchEnded;
    }

    public void SetTargets(RenderTargets targets)
    {
        _targets = targets;
        Changed |= Changes.Pass;
    }

    public void SetProgram(GpuProgram program)
    {
        _program = program;
        _stream.MergesDraws = _mergesDraws && program.CanMergeDraws;
        _pipelines.SetProgram(program);
        _state.ProgramChanged(program);
        Changed |= Changes.State | Changes.Resources | (_state.Discards ? Changes.Pass : 0);
    }

    public void SetViewport(in ViewportState viewport)
    {
        _state.Set(viewport);
        Changed |= Changes.State;
    }

    /// <summary>The box may be empty or lie outside the targets.</summary>
    public void SetScissor(RenderArea box)
    {
        _state.SetScissor(box);
        Changed |= Changes.State;
    }

    public void SetRaster(in RasterState raster)
    {
        Changed |= Changes.State | (raster.Discard != _state.Discards ? Changes.Pass | Changes.Queries : 0);
        _state.Set(raster);
    }

    public void SetDepthStencil(in DepthStencilState depthStencil)
    {
        _state.Set(depthStencil);
        Changed |= Changes.State;
    }

    public void SetBlend(in BlendState blend, Vector4 constant = default)
    {
        _state.Set(blend, constant);
        Changed |= Changes.State;
    }

    /// <summary>
    /// Feeds one location. The offset is inside the buffer, and the stride is 0 or covers the format.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetVertexBuffer(
        int location, VertexFormat format, uint divisor, BufferStorage buffer, long offset, int stride)
    {
        _resources.SetVertexBuffer(location, buffer, offset, stride);
        Changed |= _pipelines.SetAttribute(location, format, divisor)
            ? Changes.State | Changes.Resources
            : Changes.Resources;
    }

    /// <summary>
    /// Room for all that <see cref="GpuProgram.PushedUniformSize"/> counts, to be filled before any other call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> SetPushedUniforms() => _stream.AppendUniforms(_program.PushedUniformSize);

    public override void SetCounterOffsets(ulong offsets) => _stream.Append(new SetCounterOffsetsCommand(offsets));

    /// <summary>Orders the storage accesses of later draws after those of earlier ones.</summary>
    public void OrderStorage()
    {
        if (_recorder.Hazards.PassUsesStorage)
        {
            _pass.End(PassEndReason.DrawHazard);
        }
    }

    /// <summary>Where the next draws are captured to; null while nothing is.</summary>
    public void SetCapture(GpuCapture? capture)
    {
        _capture = capture;
        Changed |= Changes.Capture;
    }

    /// <summary>Keeps the next draws, which are the runtime's own, out of captures and queries.</summary>
    public void BeginInternalDraws()
    {
        SetCapture(null);
        _queries.SetHidden(true);
    }

    public void EndInternalDraws() => _queries.SetHidden(false);

    /// <summary>Clears all channels of an area, which lies inside the targets. No other state has a say.</summary>
    public void Clear(RenderTargets targets, TargetMask which, in ClearValues values, RenderArea area)
    {
        _recorder.FlushIfFull();
        _pass.Clear(targets, which, values, area);
        Changed |= Changes.Pass;
    }

    /// <summary>Says that the contents of targets are no longer wanted, which may save a store and a load.</summary>
    public void Discard(RenderTargets targets, TargetMask which)
    {
        _pass.Discard(targets, which);
        Changed |= Changes.Pass;
    }

    private void PassEnding()
    {
        PartEnding();
        if (_recorder.Hazards.IsEarly)
        {
            _pipelines.SetEarly(false);
            Changed |= Changes.State;
        }
    }

    // To Vulkan, the early draws of a pass and its others are two passes.
    private void PartEnding()
    {
        _captures.Suspend();
        _queries.PassEnding();
        _resources.PassEnded();
        Changed |= Changes.Pass | Changes.Resources | Changes.Capture | Changes.Queries;
    }

    private void BatchEnded()
    {
        _resources.PassEnded();
        _pipelines.BatchEnded();
        _state.BatchEnded();
        Changed = Changes.All;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetAssembly(Topology topology, bool restart)
    {
        if (_assembly.Topology != topology || _assembly.Restart != restart)
        {
            _assembly = new SetAssemblyCommand(topology, restart);
            Changed |= Changes.Assembly | Changes.State;
        }
    }

    private void Prepare(in DrawSource source)
    {
        HazardTracker hazards = _recorder.Hazards;
        if (hazards.PassHasConflict || !TryPrepare(source))
        {
            PrepareInNewPass(source);
        }

        // In such passes a draw can conflict with the next even if nothing changes between them.
        Changed = hazards.PassHasConflict || _pass.SamplesTargets ? Changes.Pass : Changes.None;
    }

    private void PrepareInNewPass(in DrawSource source)
    {
        _pass.End(PassEndReason.DrawHazard);
        _recorder.Hazards.AcceptsConflicts = true;
        try
        {
            TryPrepare(source);
        }
        finally
        {
            _recorder.Hazards.AcceptsConflicts = false;
        }
    }

    private bool TryPrepare(in DrawSource source)
    {
        if (Changed.HasFlag(Changes.Pass) && !TryJoinPass())
        {
            return false;
        }

        if (Changed.HasFlag(Changes.State))
        {
            PrepareState();
        }

        if (Changed.HasFlag(Changes.Capture) && !_captures.Continues(_capture))
        {
            _captures.Suspend();
        }

        bool declared = (!Changed.HasFlag(Changes.Resources) || _resources.TryBind(_program))
            && (source.Indices is null || _resources.HasIndices(source.Indices, source.IndexType)
                || _resources.TryBindIndices(source.Indices, source.IndexType))
            && (source.Counts is null || _recorder.Hazards.TryUseInPass(source.Counts, source.CountAccess))
            && (!Changed.HasFlag(Changes.Capture) || _capture is null || _captures.TryResume(_capture));
        if (declared && (Changed & (Changes.Queries | Changes.Capture)) != 0)
        {
            _queries.Resume(rasterizes: !_state.Discards);
        }

        return declared;
    }

    private bool TryJoinPass()
    {
        // A draw that only captures joins whatever pass is open, and otherwise loads and stores no target.
        RenderTargets targets = _state.Discards ? _pass.Joinable ?? RenderTargets.None : _targets;
        if (!_pass.IsOpenFor(targets))
        {
            _pass.End(PassEndReason.TargetsChanged);
            _pass.Open(targets, sampled: _resources.PrepareImages(_program, targets));
        }

        if (_pass.SamplesTargets
            && !_pass.TryAccess(_resources.SampledTargets(_program, targets), _state.WrittenTargets))
        {
            return false;
        }

        if (!_state.Discards)
        {
            _pass.Touch();
        }

        bool early = _state.Discards && _program.Descriptors.IsPlain && _pass.TakesEarlyDraws;
        if (early != _recorder.Hazards.IsEarly)
        {
            PartEnding();
            _pass.SwitchPart(early);
            _pipelines.SetEarly(early);
            Changed |= Changes.State;
        }

        if (targets != _preparedTargets)
        {
            _state.TargetsChanged(_preparedTargets, targets);
            _preparedTargets = targets;
            _pipelines.SetTargets(targets);
            Changed |= Changes.State;
        }

        return true;
    }

    private void PrepareState()
    {
        if (Changed.HasFlag(Changes.Assembly))
        {
            _stream.Append(_assembly);
            _pipelines.SetTopology(_assembly.Topology);
        }

        _state.Record(_preparedTargets!, _program);
        if (_pipelines.Select() is { } pipeline)
        {
            // Vulkan forbids binding a pipeline during a capture.
            _captures.Suspend();
            Changed |= Changes.Capture;
            _pipelines.Bind(pipeline);
        }
    }

    /// <summary>What a draw reads besides the bound resources.</summary>
    private readonly record struct DrawSource(
        BufferStorage? Indices = null, IndexType IndexType = default, BufferStorage? Counts = null,
        Access CountAccess = default);
}
