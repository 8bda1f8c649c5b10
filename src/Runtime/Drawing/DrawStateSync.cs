using System.Runtime.CompilerServices;
using GlesOnVk.ShaderCompiler;

namespace GlesOnVk.Runtime;

/// <summary>Hands the GL state that <see cref="DirtyBits"/> names to the back end, before a valid draw.</summary>
internal sealed class DrawStateSync(GlContext gl)
{
    private const DirtyBits ProgramInputs =
        DirtyBits.Uniforms | DirtyBits.UniformBuffers | DirtyBits.Textures | DirtyBits.VertexInput;

    private const DirtyBits FixedFunction =
        DirtyBits.Viewport | DirtyBits.Rasterizer | DirtyBits.DepthStencil | DirtyBits.Blend;

    private readonly Recorder _recorder = gl.Recorder;
    private readonly DrawEncoder _draws = gl.Recorder.Draws;
    private readonly VertexFeeder _vertices = new(gl);
    private readonly int _uniformAlignment = gl.Gpu.Limits.DefaultUniformAlignment;
    private RenderTargets _targets = RenderTargets.None;
    private GpuProgram? _program;

    /// <summary>Whether the draw also has to call <see cref="Apply(VertexRange)"/>.</summary>
    public bool StreamsVertices => _vertices.StreamedMask != 0;

    /// <summary>Whether lines and triangles have to be drawn with <see cref="IndexList.LastVertexFirst"/>.</summary>
    public bool NeedsLastVertexFirst { get; private set; }

    // A handler that has to read a buffer back flushes, which makes everything dirty again; hence the loops.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply()
    {
        while ((gl.Dirty & ~DirtyBits.Validation) != DirtyBits.None)
        {
            HandleDirtyBits();
        }
    }

    public void Apply(VertexRange range)
    {
        do
        {
            Apply();
            _vertices.FeedStreamed(gl.Programs.Executable!.Variants, range);
        }
        while ((gl.Dirty & ~DirtyBits.Validation) != DirtyBits.None);
    }

    /// <inheritdoc cref="VertexFeeder.VerticesWithData"/>
    public long VerticesWithData() => _vertices.VerticesWithData(gl.Programs.Executable!.Variants);

    private void HandleDirtyBits()
    {
        DirtyBits dirty = gl.Dirty;
        gl.Dirty &= DirtyBits.Validation;
        Executable executable = gl.Programs.Executable!;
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
            _targets = gl.Framebuffers.Draw.Targets(gl);
            _draws.SetTargets(_targets);

            // Sample coverage depends on the number of samples.
            dirty |= DirtyBits.Rasterizer;
        }

        TransformFeedbackObject? capture = gl.TransformFeedbacks.Capturing;
        if (dirty.HasFlag(DirtyBits.Capture))
        {
            _draws.SetCapture(capture?.Prepare());
        }

        GpuProgram program = capture is not null && gl.State.RasterizerDiscard
            ? executable.Variants.CaptureOnly
            : executable.Variants.Get(capturing: capture is not null, _targets.Colors.Length);
        NeedsLastVertexFirst = executable.Variants.NeedsLastVertexFirst && !gl.State.RasterizerDiscard;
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
                executable.UniformStorage.Slice(window.Start, window.Size).CopyTo(slice.Span);
                _draws.SetUniformBuffer(window.Slot, slice);
            }
        }

        executable.DirtyStages = StageMask.None;
    }

    private void SetUniformBuffers(Executable executable)
    {
        foreach (UsedBlock block in executable.Variants.Blocks)
        {
            ref IndexedBuffer bound = ref gl.Buffers.UniformBlocks[executable.BlockBindings[block.Index]];
            long size = Math.Min(bound.Available, block.Size);
            if (size > 0)
            {
                _draws.SetUniformBuffer(block.Slot, new BufferSlice(bound.Buffer!.Gpu!.Storage, bound.Offset, size));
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
                    samplers[i].Binding, TextureBinder.Resolve(gl, executable.SamplerUnits[i], samplers[i]));
            }
        }
    }

    private void SetFixedFunction(DirtyBits dirty)
    {
        RenderState state = gl.State;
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
