using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// A linked program as draws need it: its inputs in flat arrays, and the device programs made from it.
/// </summary>
internal sealed class ProgramVariants : IDisposable
{
    private readonly GpuDevice _device;
    private readonly LinkedProgram _linked;
    private readonly bool _captures;

    // Indexed by the number of targets that gl_FragColor goes to, and by whether the shader has capture stores.
    // A variant with no targets does not rasterize.
    private readonly GpuProgram?[] _variants = new GpuProgram?[2 * (RenderTargets.MaxColors + 1)];
    private string? _name;

    public ProgramVariants(GpuDevice device, LinkedProgram linked)
    {
        _device = device;
        _linked = linked;
        _captures = linked.Capture.Strides.Count > 0;
        NeedsLastVertexFirst = linked.HasFlatInputs && !_device.Has(Feature.ProvokingVertex);
        Resources = new ProgramResources(linked, !device.Has(Feature.SpareUniformBuffer));
        VertexStores = linked.StagesWithSideEffects.HasFlag(StageMask.Vertex);
        CaptureStrides = [.. linked.Capture.Strides];
        foreach (ActiveAttribute attribute in linked.Attributes)
        {
            for (int column = 0; attribute.IsLive && column < attribute.Type.Columns; column++)
            {
                AttributeMask |= 1u << (attribute.Location + column);
                AttributeKinds[attribute.Location + column] = attribute.Type.Scalar;
            }
        }
    }

    /// <summary>Whether it has flat varyings, on a device that takes them from a primitive's first vertex.</summary>
    public bool NeedsLastVertexFirst { get; }

    public uint AttributeMask { get; }

    public ScalarKind[] AttributeKinds { get; } = new ScalarKind[DeviceLimits.MaxVertexAttributes];

    public ProgramResources Resources { get; }

    /// <summary>Whether its vertex shader has effects that outlast rasterizer discard.</summary>
    public bool VertexStores { get; }

    public int[] CaptureStrides { get; }

    /// <summary>
    /// The variant for rasterizer discard. With no position and no fragment shader, a device has less to compile,
    /// and can stop once it has captured.
    /// </summary>
    public GpuProgram WithoutPixels(bool capturing) => Variant(capturing, targets: 0);

    public GpuProgram ForDispatch() => Variant(capturing: false, targets: 1);

    public GpuProgram Get(bool capturing, int colorTargets) =>
        Variant(capturing, _linked.BroadcastsFragColor ? Math.Max(1, colorTargets) : 1);

    /// <summary>Starts on the variants that are likeliest to be drawn with.</summary>
    public void Precompile()
    {
        // One stage of a pipeline is compiled with the others.
        if (_linked.Stages is not (StageMask.Required or StageMask.Compute))
        {
            return;
        }

        if (_captures)
        {
            WithoutPixels(capturing: true).Precompile();
        }

        if (!_captures || _linked.Outputs.Count > 0)
        {
            Get(capturing: _captures, colorTargets: 1).Precompile();
        }
    }

    public void SetName(string? name)
    {
        _name = name;
        Array.ForEach(_variants, variant => variant?.SetName(name));
    }

    public void Dispose() => Array.ForEach(_variants, variant => variant?.Dispose());

    private GpuProgram Variant(bool capturing, int targets)
    {
        CaptureNeeds needs = _captures ? _device.ShaderNeeds(capturing) : CaptureNeeds.Nothing;
        return _variants[(2 * targets) + (needs == CaptureNeeds.Stores ? 1 : 0)] ??= Create(needs, targets);
    }

    private GpuProgram Create(CaptureNeeds needs, int fragColorTargets)
    {
        bool rasterizes = fragColorTargets > 0;
        CaptureCode code = needs switch
        {
            CaptureNeeds.Decorations => CaptureCode.Decorations,
            CaptureNeeds.Stores => CaptureCode.Stores,
            _ => CaptureCode.None,
        };
        bool clampsShadows = Array.Exists(Resources.Samplers, sampler => sampler is { IsShadow: true, Binding: >= 0 })
            && FormatTable.StoresFixedDepthAsFloat(_device);
        var options = new SpirvOptions(
            code, RemapDepth: !_device.Has(Feature.DepthClipControl), fragColorTargets, _device.Limits.MaxPointSize,
            OmitPosition: !rasterizes, ClampsShadowReferences: clampsShadows,
            DefaultBlockIsStorage: !_device.Has(Feature.SpareUniformBuffer));
        var stages = new ProgramStage[rasterizes ? _linked.Shaders.Count : 1];
        for (int i = 0; i < stages.Length; i++)
        {
            ShaderStage stage = _linked.Shaders[i].Stage;
            stages[i] = new ProgramStage(StageTable.Of(stage).DeviceStage, () => Emit(stage, options));
        }

        uint outputs = _linked.BroadcastsFragColor ? (1u << fragColorTargets) - 1 : 0;
        bool writesFirstAlpha = _linked.BroadcastsFragColor;
        foreach (FragmentOutput output in _linked.Outputs)
        {
            outputs |= ((1u << output.ArraySize) - 1) << output.Location;
            writesFirstAlpha |= output is { Location: 0, Type: { Scalar: ScalarKind.Float, Rows: 4 } };
        }

        bool stores = needs == CaptureNeeds.Stores;
        GpuProgram program = _device.CreateProgram(new ProgramDescription(
            stages, Resources.DescribeSamplers(), Resources.DescribeImages(), Resources.Buffers,
            stores ? CaptureStrides.Length : 0, AttributeMask, rasterizes ? outputs : 0, rasterizes && writesFirstAlpha,
            UsesPushConstants: stores || clampsShadows || _linked.NeedsPushConstants));
        program.SetName(_name);
        return program;
    }

    private uint[] Emit(ShaderStage stage, SpirvOptions options)
    {
        uint[] words = _linked.EmitSpirv(stage, options);
        if (Dump.IsEnabled)
        {
            ShaderDump.Spirv(_linked, stage, words);
        }

        return words;
    }
}
