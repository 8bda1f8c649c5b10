using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>Keeps the pipeline key of the next draw, and finds its pipeline by the cheapest way there is.</summary>
internal sealed class PipelineSelector(BatchRecorder recorder)
{
    private PipelineKey _key;
    private GpuProgram _program = null!;
    private GpuPipeline? _bound;
    private bool _changed;
    private bool _alphaToCoverage;
    private bool _isEarly;
    private ulong _attributes;

    public void SetProgram(GpuProgram program)
    {
        // Attributes that the program does not read must not tell its pipelines apart.
        foreach (int location in new SetBits(_attributes & ~program.AttributeMask))
        {
            SetAttribute(location, default, 0);
        }

        _attributes = program.AttributeMask;
        _changed |= program != _program;
        _program = program;
    }

    /// <summary>True when that changes the key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SetAttribute(int location, VertexFormat format, uint divisor)
    {
        if (_key.Formats[location] == format && _key.Divisors[location] == divisor)
        {
            return false;
        }

        _key.Formats[location] = format;
        _key.Divisors[location] = divisor;
        _attributes |= 1ul << location;
        return _changed = true;
    }

    public void SetTargets(RenderTargets targets)
    {
        _key.Targets = targets.Formats;
        _key.ColorCount = (byte)targets.Colors.Length;
        _key.Samples = (byte)targets.Samples;
        _changed = true;
    }

    public void SetTopology(Topology topology)
    {
        _key.TopologyClass = topology switch
        {
            Topology.Points => Topology.Points,
            Topology.Lines or Topology.LineStrip => Topology.Lines,
            Topology.LinesAdjacency or Topology.LineStripAdjacency => Topology.LinesAdjacency,
            Topology.TrianglesAdjacency or Topology.TriangleStripAdjacency => Topology.TrianglesAdjacency,
            Topology.Patches => Topology.Patches,
            _ => Topology.Triangles,
        };
        _changed = true;
    }

    public void SetCoverage(bool alphaToCoverage, ushort excludedSamples)
    {
        _alphaToCoverage = alphaToCoverage;
        _key.ExcludedSamples = excludedSamples;
        _changed = true;
    }

    public void SetShading(byte shadedSamples, byte patchVertices)
    {
        (_key.ShadedSamples, _key.PatchVertices) = (shadedSamples > 1 ? shadedSamples : default, patchVertices);
        _changed = true;
    }

    public void SetBlend(in TargetBlend blend)
    {
        _key.Blend = blend;
        _changed = true;
    }

    /// <summary>Early draws have no targets. Each part of a pass binds its own pipeline.</summary>
    public void SetEarly(bool early) => (_isEarly, _bound, _changed) = (early, null, true);

    public void BatchEnded()
    {
        _bound = null;
        _changed = true;
    }

    /// <summary>The pipeline that has to be bound, or null when the bound one serves.</summary>
    public GpuPipeline? Select()
    {
        if (!_changed)
        {
            return null;
        }

        // Without an alpha the coverage is undefined in GL, and the pipeline is invalid in Vulkan.
        _key.AlphaToCoverage = _alphaToCoverage && _program.WritesFirstAlpha;
        GpuPipeline pipeline =
            _isEarly ? _program.PipelineFor(_key.WithoutTargets()) : _program.PipelineFor(_key);
        _changed = false;
        return pipeline == _bound ? null : pipeline;
    }

    public void Bind(GpuPipeline pipeline)
    {
        _program.MarkUsed(recorder.Timeline);
        recorder.CompilesPipelines |= !pipeline.IsBuilt;
        recorder.DrawStream.Append(new BindPipelineCommand(pipeline.Reference));
        _bound = pipeline;
    }
}
