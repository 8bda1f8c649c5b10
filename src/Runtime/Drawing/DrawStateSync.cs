using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>Hands the GL state that <see cref="DirtyBits"/> names to the back end, before a valid draw.</summary>
internal sealed class DrawStateSync(DrawBindings bound, ResourceBinder resources, Caller caller)
{
    private const DirtyBits Storage = DirtyBits.StorageBuffers | DirtyBits.Images;
    private const DirtyBits Resources = DirtyBits.Uniforms | DirtyBits.UniformBuffers | DirtyBits.Textures | Storage;

    private const DirtyBits FixedFunction =
        DirtyBits.Viewport | DirtyBits.Rasterizer | DirtyBits.DepthStencil | DirtyBits.Blend;

    private readonly ChangeTracker _changes = caller.Changes;
    private readonly DrawEncoder _draws = caller.Recorder.Draws;
    private readonly VertexFeeder _vertices = new(bound.VertexArrays, caller);
    private readonly AdvancedBlending _blending = new(caller);
    private RenderTargets _attached = RenderTargets.None;
    private RenderTargets _targets = RenderTargets.None;
    private GpuProgram? _program;
    private bool _captureChanged;
    private bool _blendsWithCopy;

    // Whether the program has storage, or blends, or reads a copy that lasts for one draw.
    private bool _drawLeavesWork;

    // The kinds of resource that the program has none of.
    private DirtyBits _unused = Resources;

    /// <summary>Whether the draw also has to call <see cref="Apply(VertexRange)"/>.</summary>
    public bool StreamsVertices => _vertices.StreamedMask != 0;

    /// <summary>Whether lines and triangles have to be drawn with <see cref="IndexList.LastVertexFirst"/>.</summary>
    public bool NeedsLastVertexFirst { get; private set; }

    private bool IsDirty => (_changes.Dirty & ~DirtyBits.Validation) != DirtyBits.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply()
    {
        if (IsDirty)
        {
            HandleAllDirtyBits();
            DeclareCapture();
        }
    }

    public void Apply(VertexRange range)
    {
        do
        {
            HandleAllDirtyBits();
            _vertices.FeedStreamed(bound.Programs.Executable!.Variants, range);
        }
        while (IsDirty);
        DeclareCapture();
    }

    /// <summary>Follows each draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drawn()
    {
        if (_drawLeavesWork)
        {
            resources.AfterCommand(bound.Programs.Executable!);
            _changes.Dirty |= _blendsWithCopy ? DirtyBits.ShaderCode : 0;
        }
    }

    /// <summary>Has later draws blend with all that earlier ones have drawn.</summary>
    public void BlendBarrier() => _blending.Outdate();

    public void Release() => _blending.Release();

    /// <inheritdoc cref="VertexFeeder.VerticesWithData"/>
    public long VerticesWithData() => _vertices.VerticesWithData(bound.Programs.Executable!.Variants);

    // A handler that has to read a buffer back flushes, which makes everything dirty again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void HandleAllDirtyBits()
    {
        while (IsDirty)
        {
            HandleDirtyBits();
        }
    }

    // This outdates the CPU's copies of the buffers, so it follows everything that may have to read them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DeclareCapture()
    {
        if (_captureChanged)
        {
            _draws.SetCapture(bound.TransformFeedbacks.Capturing?.Prepare());
            _captureChanged = false;
        }
    }

    private void HandleDirtyBits()
    {
        DirtyBits dirty = _changes.Dirty;
        _changes.Dirty &= DirtyBits.Validation;
        Executable executable = bound.Programs.Executable!;
        if ((dirty & (DirtyBits.Framebuffer | DirtyBits.Program | DirtyBits.Capture | DirtyBits.ShaderCode)) != 0)
        {
            dirty = SetTargetsAndProgram(executable, dirty);
        }

        dirty &= ~_unused;
        if (dirty.HasFlag(DirtyBits.Uniforms))
        {
            resources.SetUniforms(_draws, _program!, executable);
        }

        if (dirty.HasFlag(DirtyBits.UniformBuffers))
        {
            resources.SetUniformBuffers(_draws, executable);
        }

        if ((dirty & Storage) != 0)
        {
            resources.SetImages(_draws, executable);
            resources.SetStorageBuffers(_draws, executable);
        }

        if (dirty.HasFlag(DirtyBits.Textures))
        {
            resources.SetTextures(_draws, executable);
            _drawLeavesWork |= resources.HasFleetingTexels;
        }

        if (dirty.HasFlag(DirtyBits.VertexInput))
        {
            _vertices.Feed(executable.Variants);
        }

        if (dirty.HasFlag(DirtyBits.Scissor))
        {
            _draws.SetScissor(DrawStateMapping.Scissor(bound.State) ?? RenderArea.Everything);
        }

        if ((dirty & FixedFunction) != 0)
        {
            SetFixedFunction(dirty);
        }
    }

    /// <summary>Returns the dirty bits, with those that follow from these changes.</summary>
    private DirtyBits SetTargetsAndProgram(Executable executable, DirtyBits dirty)
    {
        _attached = dirty.HasFlag(DirtyBits.Framebuffer) ? bound.Framebuffers.Draw.Targets() : _attached;
        RareState? rare = FindRareState(executable.Linked, _attached);

        // Not every device lets a shader read samples that exist only during a pass.
        RenderTargets targets = rare is { Reads.Attachments: not 0 } ? _attached.WithoutImplicitSamples : _attached;
        if (dirty.HasFlag(DirtyBits.Framebuffer) || targets != _targets)
        {
            _draws.SetTargets(_targets = targets);

            // Sample coverage depends on the number of samples.
            dirty |= DirtyBits.Rasterizer;
        }

        TransformFeedbackObject? capture = bound.TransformFeedbacks.Capturing;
        _captureChanged |= dirty.HasFlag(DirtyBits.Capture);
        ProgramVariants variants = executable.Variants;
        bool blended = _blendsWithCopy;
        _blendsWithCopy = rare is { Blend.Equation: not AdvancedBlend.None, Reads.Attachments: 0 };
        GpuProgram program = bound.State.RasterizerDiscard ? variants.WithoutPixels(capturing: capture is not null)
            : rare is null ? variants.Get(capturing: capture is not null, _targets.Colors.Length)
            : variants.Get(capturing: capture is not null, _targets.Colors.Length, rare.Value);
        NeedsLastVertexFirst = variants.NeedsLastVertexFirst && !bound.State.RasterizerDiscard;
        if (program != _program || dirty.HasFlag(DirtyBits.Program))
        {
            _draws.SetProgram(_program = program);
            executable.DirtyStages = StageMask.All;
            _unused = Resources & ~variants.Resources.Inputs;
            dirty |= Resources | DirtyBits.VertexInput;
        }

        _drawLeavesWork = (_unused & Storage) == 0 || _blendsWithCopy || resources.HasFleetingTexels;
        if (_blendsWithCopy)
        {
            SetBlendTarget(executable, followsBlendedDraw: blended && _draws.ContinuesPass);
        }
        else if (rare is { Reads.Attachments: var inputs })
        {
            TargetInputs.Bind(_draws, executable.Linked, _targets, inputs);
        }

        return dirty;
    }

    private RareState? FindRareState(LinkedProgram linked, RenderTargets targets)
    {
        RenderState state = bound.State;
        bool startsAtZero = state.ClipDepthMode == GL_ZERO_TO_ONE_EXT;
        if (state.RasterizerDiscard || (linked.FirstTargetBinding < 0
            && !(state.SampleShading || startsAtZero || state.DepthClamp || state.ClipDistances != 0)))
        {
            return null;
        }

        ShaderBlend blend = AdvancedBlending.BlendOf(state, bound.Framebuffers.Draw, targets);
        byte inputs = !caller.Gpu.Has(Feature.OrderedReads) ? default
            : (byte)(TargetInputs.Fetched(linked, targets) | (blend == default ? 0 : 1));
        var rare = new RareState(
            blend,
            new(
                inputs, (inputs != 0 || blend != default)
                    && bound.Framebuffers.Draw.StoresSamples),
            ShadesSamples: DrawStateMapping.ShadedSamples(state, targets.Samples) > 1,
            new(startsAtZero, state.DepthClamp),
            linked.WritesClipDistances ? state.ClipDistances : default);
        return rare == default ? null : rare;
    }

    private void SetBlendTarget(Executable executable, bool followsBlendedDraw)
    {
        if (!followsBlendedDraw)
        {
            _blending.Outdate();
        }

        RenderArea area = _targets.Area.Intersect(DrawStateMapping.Scissor(bound.State) ?? _targets.Area);
        _draws.SetImage(
            executable.Linked.FirstTargetBinding, _blending.Destination(bound.Framebuffers.Draw[0].Image, area));
    }

    private void SetFixedFunction(DirtyBits dirty)
    {
        RenderState state = bound.State;
        if (dirty.HasFlag(DirtyBits.Viewport))
        {
            _draws.SetViewport(DrawStateMapping.ViewportOf(state));
        }

        if (dirty.HasFlag(DirtyBits.Rasterizer))
        {
            _draws.SetRaster(DrawStateMapping.Raster(state, _targets.Samples));
        }

        if (dirty.HasFlag(DirtyBits.DepthStencil))
        {
            _draws.SetDepthStencil(DrawStateMapping.DepthStencil(state));
        }

        if (dirty.HasFlag(DirtyBits.Blend))
        {
            _draws.SetBlend(DrawStateMapping.Blend(state), state.BlendColor);
        }
    }
}
