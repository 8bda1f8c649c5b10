using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.ShaderCompiler.Vocabulary;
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
    private RenderTargets _targets = RenderTargets.None;
    private GpuProgram? _program;
    private bool _captureChanged;
    private bool _shaderBlends;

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
            _changes.Dirty |= _shaderBlends ? DirtyBits.ShaderCode : 0;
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
            resources.StreamUniforms(_draws, executable, executable.DirtyStages);
            executable.DirtyStages = StageMask.None;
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

        if ((dirty & FixedFunction) != 0)
        {
            SetFixedFunction(dirty);
        }
    }

    /// <summary>Returns the dirty bits, with those that follow from these changes.</summary>
    private DirtyBits SetTargetsAndProgram(Executable executable, DirtyBits dirty)
    {
        if (dirty.HasFlag(DirtyBits.Framebuffer))
        {
            _targets = bound.Framebuffers.Draw.Targets();
            _draws.SetTargets(_targets);

            // Sample coverage depends on the number of samples.
            dirty |= DirtyBits.Rasterizer;
        }

        TransformFeedbackObject? capture = bound.TransformFeedbacks.Capturing;
        _captureChanged |= dirty.HasFlag(DirtyBits.Capture);
        ProgramVariants variants = executable.Variants;
        bool blended = _shaderBlends;
        ShaderBlend blend = AdvancedBlending.BlendOf(bound.State, bound.Framebuffers.Draw, _targets);
        _shaderBlends = blend.Equation != AdvancedBlend.None;
        RenderState state = bound.State;
        bool shadesSamples = DrawStateMapping.ShadedSamples(state, _targets.Samples) > 1;
        bool startsAtZero = state.ClipDepthMode == GL_ZERO_TO_ONE_EXT;
        byte distances = state.ClipDistances != 0 && executable.Linked.WritesClipDistances
            ? state.ClipDistances
            : default;
        GpuProgram program = state.RasterizerDiscard ? variants.WithoutPixels(capturing: capture is not null)
            : _shaderBlends || shadesSamples || startsAtZero || state.DepthClamp || distances != 0
                ? variants.Get(
                    capturing: capture is not null,
                    _targets.Colors.Length,
                    new(blend, shadesSamples, new(startsAtZero, state.DepthClamp), distances))
                : variants.Get(capturing: capture is not null, _targets.Colors.Length);
        NeedsLastVertexFirst = variants.NeedsLastVertexFirst && !bound.State.RasterizerDiscard;
        if (program != _program || dirty.HasFlag(DirtyBits.Program))
        {
            _draws.SetProgram(_program = program);
            executable.DirtyStages = StageMask.All;
            _unused = Resources & ~variants.Resources.Inputs;
            dirty |= Resources | DirtyBits.VertexInput;
        }

        _drawLeavesWork = (_unused & Storage) == 0 || _shaderBlends || resources.HasFleetingTexels;
        if (_shaderBlends)
        {
            SetBlendTarget(executable, followsBlendedDraw: blended && _draws.ContinuesPass);
        }

        return dirty;
    }

    private void SetBlendTarget(Executable executable, bool followsBlendedDraw)
    {
        if (!followsBlendedDraw)
        {
            _blending.Outdate();
        }

        RenderArea area = _targets.Area.Intersect(DrawStateMapping.Scissor(bound.State) ?? _targets.Area);
        _draws.SetImage(
            executable.Linked.BlendTargetBinding, _blending.Destination(bound.Framebuffers.Draw[0].Image, area));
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
