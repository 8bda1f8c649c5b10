using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;
using static GlesOnVk.Runtime.Capabilities.StageTable;

namespace GlesOnVk.Runtime.Programs;

/// <summary>A stage's window on the default uniforms, and its slot among the buffers.</summary>
internal readonly record struct UniformWindowBinding(StageMask Stage, int Start, int Size, int Slot);

/// <summary>A uniform block that a stage reads: its GL index, its size and its slot among the buffers.</summary>
internal readonly record struct UsedBlock(int Index, int Size, int Slot);

/// <summary>
/// A linked program as draws need it: its inputs in flat arrays, and the device programs made from it.
/// </summary>
internal sealed class ProgramVariants : IDisposable
{
    private readonly GpuDevice _device;
    private readonly LinkedProgram _linked;
    private readonly bool _captures;
    private readonly int _images;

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
        Samplers = [.. linked.Samplers];
        CaptureStrides = [.. linked.Capture.Strides];
        _images = Array.FindAll(Samplers, sampler => sampler.Binding >= 0).Length;
        Windows = FindWindows(linked, _images);
        Blocks = FindBlocks(linked, _images);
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

    public UniformWindowBinding[] Windows { get; }

    public UsedBlock[] Blocks { get; }

    public SamplerBinding[] Samplers { get; }

    public int[] CaptureStrides { get; }

    /// <summary>
    /// The variant for a capture under rasterizer discard. With no position and no fragment shader, a device has
    /// less to compile, and can stop once it has captured.
    /// </summary>
    public GpuProgram CaptureOnly => Variant(capturing: true, targets: 0);

    private BufferKind DefaultBlockKind =>
        _device.Has(Feature.SpareUniformBuffer) ? BufferKind.UniformBuffer : BufferKind.StorageBuffer;

    public GpuProgram Get(bool capturing, int colorTargets) =>
        Variant(capturing, _linked.BroadcastsFragColor ? Math.Max(1, colorTargets) : 1);

    /// <summary>Starts on the variants that are likeliest to be drawn with.</summary>
    public void Precompile()
    {
        if (_captures)
        {
            CaptureOnly.Precompile();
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

    private static UniformWindowBinding[] FindWindows(LinkedProgram linked, int firstBinding)
    {
        List<UniformWindowBinding> windows = [];
        foreach (CompiledShader shader in linked.Shaders)
        {
            (int start, int size) = linked.UniformRange(shader.Stage);
            if (size > 0)
            {
                windows.Add(new(shader.Stage.Mask(), start, size, linked.UniformBinding(shader.Stage) - firstBinding));
            }
        }

        return [.. windows];
    }

    private static UsedBlock[] FindBlocks(LinkedProgram linked, int firstBinding)
    {
        List<UsedBlock> blocks = [];
        for (int i = 0; i < linked.Blocks.Count; i++)
        {
            if (linked.Blocks[i] is { Binding: >= 0 } block)
            {
                blocks.Add(new UsedBlock(i, block.Size, block.Binding - firstBinding));
            }
        }

        return [.. blocks];
    }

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
        bool clampsShadows = Array.Exists(Samplers, sampler => sampler is { IsShadow: true, Binding: >= 0 })
            && FormatTable.StoresFixedDepthAsFloat(_device);
        var options = new SpirvOptions(
            code, RemapDepth: !_device.Has(Feature.DepthClipControl), fragColorTargets, _device.Limits.MaxPointSize,
            OmitPosition: !rasterizes, ClampsShadowReferences: clampsShadows,
            DefaultBlockIsStorage: DefaultBlockKind == BufferKind.StorageBuffer);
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
        var program = _device.CreateProgram(new ProgramDescription(
            stages, DescribeImages(), DescribeBuffers(), stores ? CaptureStrides.Length : 0, AttributeMask,
            rasterizes ? outputs : 0, rasterizes && writesFirstAlpha,
            UsesPushConstants: stores || clampsShadows || _linked.UsesDepthRange));
        program.SetName(_name);
        return program;
    }

    private ProgramStages[] DescribeImages()
    {
        var images = new ProgramStages[_images];
        foreach (SamplerBinding sampler in Samplers)
        {
            if (sampler.Binding >= 0)
            {
                images[sampler.Binding] = DeviceStages(sampler.Stages);
            }
        }

        return images;
    }

    private BufferBinding[] DescribeBuffers()
    {
        var buffers = new BufferBinding[Windows.Length + Blocks.Length];
        foreach (UniformWindowBinding window in Windows)
        {
            buffers[window.Slot] = new(DefaultBlockKind, DeviceStages(window.Stage));
        }

        foreach (UsedBlock block in Blocks)
        {
            buffers[block.Slot] = new(BufferKind.UniformBuffer, DeviceStages(_linked.Blocks[block.Index].Stages));
        }

        return buffers;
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
