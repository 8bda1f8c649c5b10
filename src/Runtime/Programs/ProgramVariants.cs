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
    private Dictionary<(RareState, CaptureNeeds, int), GpuProgram>? _rareVariants;
    private string? _name;

    public ProgramVariants(GpuDevice device, LinkedProgram linked)
    {
        _device = device;
        _linked = linked;
        _captures = linked.Capture.Strides.Count > 0;
        NeedsLastVertexFirst =
            linked is { HasFlatInputs: true, OutputPrimitive: null } && !_device.Has(Feature.ProvokingVertex);
        Resources = new ProgramResources(linked, !device.Has(Feature.SpareUniformBuffer));
        VertexStores = (linked.StagesWithSideEffects & StageRules.VertexStages) != 0;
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

    /// <summary>Whether a stage before the rasterizer has effects that outlast rasterizer discard.</summary>
    public bool VertexStores { get; }

    public int[] CaptureStrides { get; }

    /// <summary>
    /// The variant for rasterizer discard. With no position and no fragment shader, a device has less to compile,
    /// and can stop once it has captured.
    /// </summary>
    public GpuProgram WithoutPixels(bool capturing) => Variant(capturing, targets: 0);

    public GpuProgram ForDispatch() => Variant(capturing: false, targets: 1);

    public GpuProgram Get(bool capturing, int colorTargets) => Variant(capturing, TargetsOf(colorTargets));

    public GpuProgram Get(bool capturing, int colorTargets, RareState rare)
    {
        (CaptureNeeds needs, int targets) = (NeedsOf(capturing), TargetsOf(colorTargets));
        _rareVariants ??= [];
        return _rareVariants.GetValueOrDefault((rare, needs, targets))
            ?? (_rareVariants[(rare, needs, targets)] = Create(needs, targets, rare));
    }

    /// <summary>Starts on the variants that are likeliest to be drawn with.</summary>
    public void Precompile()
    {
        // One stage of a pipeline is compiled with the others.
        if (!StageRules.AreWhole(_linked.Stages))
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
        Array.ForEach(AllVariants(), variant => variant?.SetName(name));
    }

    public void Dispose() => Array.ForEach(AllVariants(), variant => variant?.Dispose());

    private GpuProgram?[] AllVariants() => _rareVariants is null ? _variants : [.. _variants, .. _rareVariants.Values];

    private int TargetsOf(int colorTargets) => _linked.BroadcastsFragColor ? Math.Max(1, colorTargets) : 1;

    private CaptureNeeds NeedsOf(bool capturing) => _captures ? _device.ShaderNeeds(capturing) : CaptureNeeds.Nothing;

    private GpuProgram Variant(bool capturing, int targets)
    {
        CaptureNeeds needs = NeedsOf(capturing);
        return _variants[(2 * targets) + (needs == CaptureNeeds.Stores ? 1 : 0)] ??= Create(needs, targets);
    }

    private GpuProgram Create(CaptureNeeds needs, int fragColorTargets, RareState rare = default)
    {
        GpuProgram program = _device.CreateProgram(
            new ProgramVariant(_linked, needs, fragColorTargets, rare).Describe(_device, Resources, AttributeMask));
        program.SetName(_name);
        return program;
    }
}
