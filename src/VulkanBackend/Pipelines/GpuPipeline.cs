using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>
/// One pipeline of a program. The recorder names it, and the replayer builds it when it first binds it.
/// </summary>
internal sealed class GpuPipeline
{
    public readonly PipelineKey Key;

    // A pipeline linked from a library runs slower on some devices. One that stays in use is compiled again whole.
    private const long MillisecondsBeforeOptimizing = 2000;

    // Made up front, since the steady state allocates nothing.
    private readonly Action _buildWhole;
    private ulong _handle;
    private long _optimizeAt = long.MaxValue;

    public GpuPipeline(GpuProgram program, in PipelineKey key)
    {
        Program = program;
        Key = key;
        _buildWhole = BuildWhole;
        Reference = new GCHandle<GpuPipeline>(this);
    }

    public GpuProgram Program { get; }

    /// <summary>How a command stream refers to it.</summary>
    public GCHandle<GpuPipeline> Reference { get; }

    /// <summary>The pipeline of the same program that was needed next, the last time.</summary>
    public GpuPipeline? Successor { get; set; }

    public bool IsBuilt => Volatile.Read(ref _handle) != 0;

    /// <param name="now">A recent <see cref="Environment.TickCount64"/>.</param>
    public Pipeline Resolve(long now)
    {
        ProgramCode code = Program.Code;
        if (!IsBuilt && Program.IsCompute)
        {
            Publish(code.Library(multisampled: false, patchVertices: 0));
        }
        else if (!IsBuilt && Program.Device.Has(Feature.PipelineLibraries) && Key.ShadedSamples == 0
            && !Program.Descriptors.ReadsTargets)
        {
            // A library that shades samples separately would have to know their count and mask, and so is not made.
            // Nor is one that reads its targets, which would have to know those.
            Pipeline library = code.Library(multisampled: Key.Samples > 1, Key.PatchVertices);
            Publish(code.Build(Key, PipelineParts.Interfaces, library));

            // A software device makes its code at a pipeline's first draw, and would stall to make it again.
            if (!Program.Device.TakesSoftwareShortcuts)
            {
                _optimizeAt = Environment.TickCount64 + MillisecondsBeforeOptimizing;
            }
        }
        else if (!IsBuilt)
        {
            BuildWhole();
        }
        else if (_optimizeAt != long.MaxValue && now >= _optimizeAt)
        {
            _optimizeAt = long.MaxValue;
            Program.Workshop.Compiler.Post(code, _buildWhole);
        }

        return new Pipeline(Volatile.Read(ref _handle));
    }

    private void BuildWhole() => Publish(Program.Code.Build(Key, PipelineParts.Whole, default));

    private void Publish(Pipeline pipeline) => Volatile.Write(ref _handle, pipeline.Handle);
}
