using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>A program and its pipelines. Making one is cheap: the driver's work happens on other threads.</summary>
public sealed class GpuProgram : GpuResource
{
    internal readonly DescriptorLayout Descriptors;

    // Pipelines hold a driver's compiled code, of about this size.
    private const long BytesPerPipeline = 128 << 10;

    private readonly Dictionary<PipelineKey, GpuPipeline> _pipelines = [];
    private readonly byte _likelyPatchVertices;
    private GpuPipeline? _recent;

    internal GpuProgram(PipelineWorkshop workshop, Graveyard graveyard, ProgramDescription description)
        : base(graveyard)
    {
        Workshop = workshop;
        IsCompute = description.Stages[0].Stage == ProgramStages.Compute;
        Descriptors = new DescriptorLayout(description);
        CanMergeDraws = !Descriptors.Stores && !description.NumbersPrimitives;
        Primitives = description.Primitives;
        RunsPerSample = description.RunsPerSample;
        Clipping = description.Clipping;
        ViewMask = description.ViewCount > 1 ? (1u << description.ViewCount) - 1 : 0;
        Tessellates = description.LikelyPatchVertices > 0;
        ShapesRaster = Primitives is not null || RunsPerSample;
        _likelyPatchVertices = (byte)description.LikelyPatchVertices;
        foreach (ProgramStage stage in description.Stages)
        {
            Stages |= (ShaderStageFlags)stage.Stage;
        }

        AttributeMask = description.AttributeMask;
        WritesFirstAlpha = description.WritesFirstAlpha;
        PushedUniformSize = description.PushedUniformSize;
        PushConstantSize = description.UsesPushConstants ? Unsafe.SizeOf<PushConstants>() : PushedUniformSize;
        foreach (int output in new SetBits(description.OutputMask))
        {
            WrittenChannels |= 0xFu << (4 * output);
        }

        PushesDescriptors = Device.Has(Feature.PushDescriptors)
            && Descriptors.BindingCount <= Device.Facts.Properties.PushDescriptors.MaxPushDescriptors;
        Code = new ProgramCode(this, description.Stages);
    }

    /// <inheritdoc cref="ProgramDescription.PushedUniformSize"/>
    public int PushedUniformSize { get; }

    internal PipelineWorkshop Workshop { get; }

    internal VulkanDevice Device => Workshop.Device;

    internal ShaderStageFlags Stages { get; }

    internal bool IsCompute { get; }

    internal bool Tessellates { get; }

    /// <inheritdoc cref="ProgramDescription.Primitives"/>
    internal Topology? Primitives { get; }

    internal bool RunsPerSample { get; }

    /// <summary>Whether one of the three above has a say in the state of the rasterizer.</summary>
    internal bool ShapesRaster { get; }

    /// <summary>
    /// Stores would show how often a vertex is shaded, and a primitive's number where its draw began.
    /// </summary>
    internal bool CanMergeDraws { get; }

    internal ClipRules Clipping { get; }

    internal uint ViewMask { get; }

    internal ulong AttributeMask { get; }

    /// <summary>Four bits for each colour target that the fragment shader writes.</summary>
    internal uint WrittenChannels { get; }

    internal bool WritesFirstAlpha { get; }

    internal int FirstCaptureSlot => Descriptors.FirstCaptureSlot;

    internal int PushConstantSize { get; }

    internal bool PushesDescriptors { get; }

    internal ProgramCode Code { get; }

    internal string? Name { get; private set; }

    internal override long Bytes => _pipelines.Count * BytesPerPipeline;

    /// <summary>Starts compiling in the background, so that the first draw has less to wait for.</summary>
    public void Precompile()
    {
        if (IsCompute || Device.Has(Feature.PipelineLibraries))
        {
            Workshop.Compiler.Post(Code, () => Code.Library(multisampled: false, _likelyPatchVertices));
        }
    }

    /// <summary>Names the pipelines that are built from now on.</summary>
    public override void SetName(string? name) => Name = name;

    /// <summary>Tries the pipeline used last, then the one that last followed it, then the map.</summary>
    internal GpuPipeline PipelineFor(in PipelineKey key)
    {
        GpuPipeline? recent = _recent;
        if (recent is not null && Bits.Equal(recent.Key, key))
        {
            return recent;
        }

        if (recent?.Successor is not { } found || !Bits.Equal(found.Key, key))
        {
            if (!_pipelines.TryGetValue(key, out found!))
            {
                _pipelines.Add(key, found = new GpuPipeline(this, key));
            }

            recent?.Successor = found;
        }

        return _recent = found;
    }

    internal override void Destroy()
    {
        foreach (GpuPipeline pipeline in _pipelines.Values)
        {
            pipeline.Reference.Dispose();
        }

        Code.Abandon();
    }
}
