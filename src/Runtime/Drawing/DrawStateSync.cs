using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.Runtime.TransformFeedback;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>Hands the GL state that <see cref="DirtyBits"/> names to the back end, before a valid draw.</summary>
internal sealed class DrawStateSync(DrawBindings bound, TextureBinder textures, Caller caller)
{
    private const DirtyBits ProgramInputs =
        DirtyBits.Uniforms | DirtyBits.UniformBuffers | DirtyBits.Textures | DirtyBits.VertexInput;

    private const DirtyBits FixedFunction =
        DirtyBits.Viewport | DirtyBits.Rasterizer | DirtyBits.DepthStencil | DirtyBits.Blend;

    private readonly ChangeTracker _changes = caller.Changes;
    private readonly Recorder _recorder = caller.Recorder;
    private readonly DrawEncoder _draws = caller.Recorder.Draws;
    private readonly VertexFeeder _vertices = new(bound.VertexArrays, caller);
    private readonly int _uniformAlignment = caller.Gpu.Limits.DefaultUniformAlignment;
    private RenderTargets _targets = RenderTargets.None;
    private GpuProgram? _program;
    private bool _captureChanged;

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

    /// <inheritdoc cref="VertexFeeder.VerticesWithData"/>
    public long VerticesWithData() => _vertices.VerticesWithData(bound.Programs.Executable!.Variants);

    // A handler that has to read a buffer back flushes, which makes everything dirty again.
    private void HandleAllDirtyBits()
    {
        while (IsDirty)
        {
            HandleDirtyBits();
        }
    }

    // This outdates the CPU's copies of the buffers, so it follows everything that may have to read them.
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
        if ((dirty & (DirtyBits.Framebuffer | DirtyBits.Program | DirtyBits.Capture)) != 0)
        {
            dirty = SetTargetsAndProgram(executable, dirty);
        }

        if (dirty.HasFlag(DirtyBits.Uniforms))
        {
            StreamUniforms(executable);
        }

        if (dirty.HasFlag(DirtyBits.UniformBuffers))
        {
            SetUniformBuffers(executable);
        }

        if (dirty.HasFlag(DirtyBits.Textures))
        {
            SetTextures(executable);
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
        GpuProgram program = capture is not null && bound.State.RasterizerDiscard
            ? executable.Variants.CaptureOnly
            : executable.Variants.Get(capturing: capture is not null, _targets.Colors.Length);
        NeedsLastVertexFirst = executable.Variants.NeedsLastVertexFirst && !bound.State.RasterizerDiscard;
        if (program != _program || dirty.HasFlag(DirtyBits.Program))
        {
            _draws.SetProgram(_program = program);
            executable.DirtyStages = StageMask.All;
            dirty |= ProgramInputs;
        }

        return dirty;
    }

    private void StreamUniforms(Executable executable)
    {
        foreach (UniformWindowBinding window in executable.Variants.Windows)
        {
            if ((executable.DirtyStages & window.Stage) != 0)
            {
                BufferSlice slice = _recorder.Stream(window.Size, _uniformAlignment);
                executable.UniformStorage(window.Stage).Slice(window.Start, window.Size).CopyTo(slice.Span);
                _draws.SetUniformBuffer(window.Slot, slice);
            }
        }

        executable.DirtyStages = StageMask.None;
    }

    private void SetUniformBuffers(Executable executable)
    {
        foreach (UsedBlock block in executable.Variants.Blocks)
        {
            ref IndexedBuffer range = ref bound.Buffers.UniformBlocks[executable.BlockBindings[block.Index]];
            long size = Math.Min(range.Available, block.Size);
            if (size > 0)
            {
                _draws.SetUniformBuffer(block.Slot, new BufferSlice(range.Buffer!.Gpu!.Storage, range.Offset, size));
                continue;
            }

            // GL leaves a block with no buffer undefined; here it reads zeros.
            BufferSlice zeros = _recorder.Stream(block.Size, _uniformAlignment);
            zeros.Span.Clear();
            _draws.SetUniformBuffer(block.Slot, zeros);
        }
    }

    private void SetTextures(Executable executable)
    {
        SamplerBinding[] samplers = executable.Variants.Samplers;
        for (int i = 0; i < samplers.Length; i++)
        {
            if (samplers[i].Binding >= 0)
            {
                _draws.SetImage(
                    samplers[i].Binding, textures.Resolve(executable.SamplerUnits[i], samplers[i]));
            }
        }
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
