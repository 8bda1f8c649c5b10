using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>
/// Fixed-function state: fits it to the targets, and sends it to the stream or into the pipeline key.
/// </summary>
internal sealed class FixedState(BatchRecorder recorder, PipelineSelector pipelines)
{
    private readonly CommandStream _stream = recorder.DrawStream;
    private readonly DeviceLimits _limits = recorder.Device.Limits;
    private readonly bool _blendIsDynamic = recorder.Device.Has(Feature.DynamicBlend);
    private ViewportState _viewport;
    private RasterState _raster;
    private DepthStencilState _depthStencil;
    private BlendState _blend;
    private Vector4 _blendColor;
    private uint _writtenChannels;
    private bool _programShapesRaster;
    private RenderArea _scissor;
    private bool _isViewportVisible;
    private Groups _changed = Groups.All;

    // What this batch's stream was last told, for the groups in _sent. Most passes change little of it.
    private Groups _sent;
    private SetViewportCommand _sentViewport;
    private SetScissorCommand _sentScissor;
    private SetRasterCommand _sentRaster;
    private SetDepthStencilCommand _sentDepthStencil;
    private SetBlendCommand _sentBlend;
    private SetFramebufferShapeCommand _sentShape;

    [Flags]
    private enum Groups
    {
        None = 0,
        Viewport = 1 << 0,
        Raster = 1 << 1,
        DepthStencil = 1 << 2,
        Blend = 1 << 3,
        BlendColor = 1 << 4,
        Shape = 1 << 5,
        Scissor = 1 << 6,
        All = (1 << 7) - 1,
    }

    public bool Discards => _raster.Discard;

    /// <summary>The targets that a draw can change.</summary>
    public TargetMask WrittenTargets
    {
        get
        {
            bool depth = _depthStencil is { DepthTest: true, DepthWrite: true };
            bool stencil = _depthStencil.StencilTest && (_depthStencil.Front.Writes || _depthStencil.Back.Writes);
            return Discards ? TargetMask.None : (_blend.WriteMasks != default ? TargetMask.Colors : 0)
                | (depth ? TargetMask.Depth : 0) | (stencil ? TargetMask.Stencil : 0);
        }
    }

    public void Set(in ViewportState viewport)
    {
        _viewport = viewport;
        _changed |= Groups.Viewport | Groups.Scissor;
    }

    public void SetScissor(RenderArea box)
    {
        _scissor = box;
        _changed |= Groups.Scissor;
    }

    public void Set(in RasterState raster)
    {
        _raster = raster;
        _changed |= Groups.Raster;
    }

    public void Set(in DepthStencilState depthStencil)
    {
        _depthStencil = depthStencil;
        _changed |= Groups.DepthStencil;
    }

    public void Set(in BlendState blend, Vector4 color)
    {
        _changed |= Groups.Blend | (color == _blendColor ? 0 : Groups.BlendColor);
        _blend = blend;
        _blendColor = color;
    }

    public void ProgramChanged(GpuProgram program)
    {
        _changed |= program.WrittenChannels == _writtenChannels ? 0 : Groups.Blend;
        _writtenChannels = program.WrittenChannels;
        _changed |= _programShapesRaster || program.ShapesRaster ? Groups.Raster : 0;
        _programShapesRaster = program.ShapesRaster;
    }

    public void TargetsChanged(RenderTargets? previous, RenderTargets next)
    {
        _changed |= Groups.All & ~(Groups.BlendColor | Groups.Viewport);
        _sent &= previous?.Blendable == next.Blendable && previous.Colors.Length == next.Colors.Length
            ? Groups.All
            : ~Groups.Blend;
    }

    public void BatchEnded() => (_changed, _sent) = (Groups.All, Groups.None);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(RenderTargets targets, GpuProgram program)
    {
        if ((_changed & ~Groups.Scissor) != Groups.None)
        {
            RecordAllButScissor(targets, program);
        }

        if (_changed.HasFlag(Groups.Scissor))
        {
            _changed &= ~Groups.Scissor;
            RenderArea box = _isViewportVisible ? targets.Area.Intersect(_scissor) : default;
            Send(Groups.Scissor, ref _sentScissor, new(box));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send<T>(Groups group, ref T sent, in T command)
        where T : unmanaged, ICommand
    {
        if (!_sent.HasFlag(group) || !Bits.Equal(sent, command))
        {
            _stream.Append(command);
            sent = command;
            _sent |= group;
        }
    }

    private void RecordAllButScissor(RenderTargets targets, GpuProgram program)
    {
        if (_changed.HasFlag(Groups.Viewport))
        {
            RecordViewport();
        }

        if (_changed.HasFlag(Groups.Raster))
        {
            RecordRaster(targets.Samples, program);
        }

        if (_changed.HasFlag(Groups.DepthStencil))
        {
            bool depth = _depthStencil.DepthTest && targets.Depth is not null;
            Send(Groups.DepthStencil, ref _sentDepthStencil, new(_depthStencil with
            {
                DepthTest = depth,
                DepthWrite = depth && _depthStencil.DepthWrite,
                StencilTest = _depthStencil.StencilTest && targets.Stencil is not null,
            }));
        }

        // Draws that only capture come between others, and can keep their blending.
        bool keepsBlend = Discards && _sent.HasFlag(Groups.Blend);
        if (_changed.HasFlag(Groups.Blend) && !keepsBlend)
        {
            RecordBlend(TargetBlend.Of(_blend, targets, program));
        }

        if (_changed.HasFlag(Groups.BlendColor))
        {
            _stream.Append(new SetBlendColorCommand(_blendColor));
        }

        if (_changed.HasFlag(Groups.Shape))
        {
            Send(Groups.Shape, ref _sentShape, new(targets.Samples, targets.Layers - 1));
        }

        _changed &= Groups.Scissor | (keepsBlend ? Groups.Blend : 0);
    }

    private void RecordRaster(int samples, GpuProgram program)
    {
        Send(Groups.Raster, ref _sentRaster, new(_raster with
        {
            LineWidth = Math.Clamp(_raster.LineWidth, 1, _limits.MaxLineWidth),
            Primitives = program.Primitives,
        }));

        // GL ignores coverage state without samples; Vulkan does not.
        bool multisampled = samples > 1;
        pipelines.SetCoverage(
            multisampled && _raster.AlphaToCoverage, multisampled ? _raster.ExcludedSamples : default);
        pipelines.SetShading(
            (byte)(program.RunsPerSample ? samples : Math.Min(_raster.ShadedSamples, samples)),
            program.Tessellates ? _raster.PatchVertices : default);
    }

    private void RecordBlend(in TargetBlend blend)
    {
        if (_blendIsDynamic)
        {
            Send(Groups.Blend, ref _sentBlend, new(blend));
        }
        else
        {
            pipelines.SetBlend(blend);
        }
    }

    private void RecordViewport()
    {
        (RenderArea box, float near, float far, bool isFlipped) = _viewport;
        (float min, float max) = _limits.ViewportBounds;
        int width = Math.Min(box.Width, _limits.MaxViewportSize);
        int height = Math.Min(box.Height, _limits.MaxViewportSize);

        // Vulkan has no empty viewport, and none beyond its bounds, where no target reaches anyway.
        _isViewportVisible = !box.IsEmpty && box.X >= min && box.Y >= min
            && (float)box.X + width <= max && (float)box.Y + height <= max;
        Viewport viewport = _isViewportVisible
            ? new(box.X, isFlipped ? box.Y + height : box.Y, width, isFlipped ? -height : height, near, far)
            : new(0, 0, 1, 1, near, far);
        Send(Groups.Viewport, ref _sentViewport, new(viewport));
        _stream.Append(new SetDepthRangeCommand(near, far));
    }
}
