using System.Numerics;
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
    private Groups _changed = Groups.All;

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
        All = (1 << 6) - 1,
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
        _changed |= Groups.Viewport;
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

    public void TargetsChanged() => _changed |= Groups.All & ~Groups.BlendColor;

    public void BatchEnded() => _changed = Groups.All;

    public void Record(RenderTargets targets, GpuProgram program)
    {
        if (_changed == Groups.None)
        {
            return;
        }

        if (_changed.HasFlag(Groups.Viewport))
        {
            RecordViewport(targets.Area);
        }

        if (_changed.HasFlag(Groups.Raster))
        {
            RecordRaster(targets.Samples, program);
        }

        if (_changed.HasFlag(Groups.DepthStencil))
        {
            bool depth = _depthStencil.DepthTest && targets.Depth is not null;
            _stream.Append(new SetDepthStencilCommand(_depthStencil with
            {
                DepthTest = depth,
                DepthWrite = depth && _depthStencil.DepthWrite,
                StencilTest = _depthStencil.StencilTest && targets.Stencil is not null,
            }));
        }

        if (_changed.HasFlag(Groups.Blend))
        {
            RecordBlend(TargetBlend.Of(_blend, targets, program));
        }

        if (_changed.HasFlag(Groups.BlendColor))
        {
            _stream.Append(new SetBlendColorCommand(_blendColor));
        }

        if (_changed.HasFlag(Groups.Shape))
        {
            _stream.Append(new SetFramebufferShapeCommand(targets.Samples, targets.Layers - 1));
        }

        _changed = Groups.None;
    }

    private void RecordRaster(int samples, GpuProgram program)
    {
        _stream.Append(new SetRasterCommand(_raster with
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
            _stream.Append(new SetBlendCommand(blend));
        }
        else
        {
            pipelines.SetBlend(blend);
        }
    }

    private void RecordViewport(RenderArea area)
    {
        (RenderArea box, RenderArea? scissor, float near, float far, bool isFlipped) = _viewport;
        (float min, float max) = _limits.ViewportBounds;
        int width = Math.Min(box.Width, _limits.MaxViewportSize);
        int height = Math.Min(box.Height, _limits.MaxViewportSize);

        // Vulkan has no empty viewport, and none beyond its bounds, where no target reaches anyway.
        bool visible = !box.IsEmpty && box.X >= min && box.Y >= min
            && (float)box.X + width <= max && (float)box.Y + height <= max;
        _stream.Append(visible
            ? new SetViewportCommand(
                new(box.X, isFlipped ? box.Y + height : box.Y, width, isFlipped ? -height : height, near, far),
                area.Intersect(scissor ?? area).Rectangle)
            : new SetViewportCommand(new(0, 0, 1, 1, near, far), default));
        _stream.Append(new SetDepthRangeCommand(near, far));
    }
}
