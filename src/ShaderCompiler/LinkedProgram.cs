using GlesOnVk.ShaderCompiler.EntryPoints;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>The result of a link: its reflection, and the source of its SPIR-V. Immutable and thread-safe.</summary>
/// <remarks>
/// Descriptors are in set 0, with dense bindings for what is live, in this order: samplers, the blend target, images,
/// each stage's default uniforms, uniform blocks, storage blocks, counter buffers and capture buffers. The code relies
/// on the device's robust access to buffers and to images.
/// </remarks>
public sealed class LinkedProgram
{
    internal LinkedProgram(ProgramLayout layout, CompilerLimits limits) => (Layout, Limits) = (layout, limits);

    /// <summary>The shaders of the stages that it has, in pipeline order.</summary>
    public IReadOnlyList<CompiledShader> Shaders { get; internal init; } = [];

    public StageMask Stages { get; internal init; }

    public bool IsSeparable { get; internal init; }

    /// <summary>All zero unless it has a compute shader.</summary>
    public GridSize WorkGroupSize => Find(ShaderStage.Compute)?.Module!.WorkGroupSize ?? default;

    /// <summary>Null unless it has a geometry shader.</summary>
    public GeometryLayout? Geometry => Layout.Geometry;

    /// <summary>Null unless it has a tessellation evaluation shader.</summary>
    public TessellationLayout? Tessellation => Layout.Tessellation;

    /// <summary>The vertices in a patch that its tessellation control shader writes, or 0.</summary>
    public int OutputPatchVertices => Find(ShaderStage.TessControl)?.Module!.Primitives.OutputVertices ?? 0;

    /// <summary>The last stage before the rasterizer, which captures. Null if it has none.</summary>
    public ShaderStage? LastVertexStage => Layout.LastVertexStage;

    /// <summary>Points, lines or triangles. Null if the draw's mode decides.</summary>
    public PrimitiveKind? OutputPrimitive => Geometry?.Output ?? Tessellation?.Output;

    /// <summary>Whether the fragment shader uses what makes it run for each sample.</summary>
    public bool RunsPerSample { get; internal init; }

    /// <summary>Whether <see cref="SpirvOptions.ClipDistances"/> makes a difference.</summary>
    public bool WritesClipDistances { get; internal init; }

    /// <summary>The layers that each draw fills together.</summary>
    public int Views { get; internal init; } = 1;

    /// <summary>Whether a shader reads the number of its primitive in the draw.</summary>
    public bool ReadsPrimitiveId { get; internal init; }

    /// <summary>Bit n is set if the fragment shader supports the <see cref="AdvancedBlend"/> with value n.</summary>
    public int BlendSupport { get; internal init; }

    /// <summary>The kind of number that the fragment shader fetches from each target, or null.</summary>
    public ReadOnlySpan<ScalarKind?> Fetched => Layout.Fetched;

    /// <summary>
    /// The binding of colour target 0, to fetch from or to blend with, or -1. It follows the last live sampler, and the
    /// others that are fetched from follow it.
    /// </summary>
    public int FirstTargetBinding => Layout.FirstTargetBinding;

    /// <summary>The inputs of its first stage, for program interface queries.</summary>
    public IReadOnlyList<InterfaceVariable> ProgramInputs =>
        field ??= InterfaceLists.Of(Shaders[0].Module!, Storage.Input, Layout);

    /// <summary>The outputs of its last stage, for program interface queries.</summary>
    public IReadOnlyList<InterfaceVariable> ProgramOutputs =>
        field ??= InterfaceLists.Of(Shaders[^1].Module!, Storage.Output, Layout);

    public IReadOnlyList<ActiveAttribute> Attributes { get; internal init; } = [];

    public IReadOnlyList<ActiveUniform> Uniforms { get; internal init; } = [];

    public IReadOnlyList<ActiveBlock> Blocks { get; internal init; } = [];

    public IReadOnlyList<SamplerBinding> Samplers { get; internal init; } = [];

    public IReadOnlyList<ImageBinding> Images { get; internal init; } = [];

    public IReadOnlyList<ActiveBlock> StorageBlocks { get; internal init; } = [];

    public IReadOnlyList<ActiveUniform> BufferVariables { get; internal init; } = [];

    /// <summary>One for each binding point. In a pipeline, two programs that use one point have one each.</summary>
    public IReadOnlyList<CounterBuffer> CounterBuffers { get; internal init; } = [];

    /// <summary>
    /// One more than the highest location of a uniform. Explicit locations can leave gaps below it.
    /// </summary>
    public int UniformLocations { get; internal init; }

    /// <summary>The explicit locations of uniforms that are not active. Values for them are to be ignored.</summary>
    public IReadOnlyList<int> InactiveLocations { get; internal init; } = [];

    /// <summary>
    /// Whether it reads the depth range, the framebuffer's shape or counter offsets from push constants.
    /// <see cref="SpirvOptions"/> can add other uses.
    /// </summary>
    public bool NeedsPushConstants { get; internal init; }

    /// <summary>The stages that may write to a storage block, an image or a counter.</summary>
    public StageMask StagesWithSideEffects { get; internal init; }

    public IReadOnlyList<FragmentOutput> Outputs { get; internal init; } = [];

    /// <summary>Whether the fragment shader writes <c>gl_FragColor</c>.</summary>
    public bool BroadcastsFragColor { get; internal init; }

    public bool UsesDepthRange { get; internal init; }

    /// <summary>Whether the fragment shader reads a flat varying, so that the provoking vertex matters.</summary>
    public bool HasFlatInputs =>
        Layout.Varyings.Exists(slot => slot is { IsRead: true, Interpolation: Interpolation.Flat });

    /// <summary>What transform feedback captures. Its lists are empty when that is nothing.</summary>
    public CaptureLayout Capture { get; internal init; } = new(CaptureMode.Interleaved, [], []);

    /// <summary>The bytes of the default uniform block, laid out as std140.</summary>
    public int UniformStorageSize { get; internal init; }

    /// <summary>The binding of the first capture buffer, which is also the number of all other bindings.</summary>
    public int FirstCaptureBinding => Layout.Bindings;

    internal ProgramLayout Layout { get; }

    internal CompilerLimits Limits { get; }

    /// <summary>The shader of a stage, or null.</summary>
    public CompiledShader? Find(ShaderStage stage)
    {
        for (int i = 0; i < Shaders.Count; i++)
        {
            if (Shaders[i].Stage == stage)
            {
                return Shaders[i];
            }
        }

        return null;
    }

    /// <summary>The part of the uniform storage that a stage sees as its uniform buffer.</summary>
    public UniformWindow UniformRange(ShaderStage stage) =>
        Layout.Resources[(int)stage]?.Windows[(int)stage] ?? default;

    /// <summary>The descriptor binding of that buffer, or -1 if it is empty.</summary>
    public int UniformBinding(ShaderStage stage) => Layout.WindowBindings[(int)stage];

    /// <summary>
    /// The bytes that <see cref="UniformSource.PushConstants"/> would take. Zero if stages have different storage, or
    /// there is an array, which Vulkan lets push constants index only uniformly.
    /// </summary>
    public int PushableUniformSize()
    {
        ProgramResources? resources = Layout.Resources[(int)Shaders[0].Stage];
        foreach (CompiledShader shader in Shaders)
        {
            int stage = (int)shader.Stage;
            if (resources is null || Layout.Resources[stage] != resources || resources.Placements[stage].Exists(
                uniform => uniform.Variable.Type is { HasData: true, ContainsArray: true }))
            {
                return 0;
            }
        }

        return resources!.StorageSize;
    }

    /// <summary>Writes a stage's SPIR-V module, whose entry point is <c>main</c>.</summary>
    public uint[] EmitSpirv(ShaderStage stage, SpirvOptions options)
    {
        ShaderModule shader = Find(stage)?.Module ?? throw new ArgumentOutOfRangeException(nameof(stage));
        bool blends = options.Blend.Equation != AdvancedBlend.None && shader.BlendSupport != 0;
        uint[] Write() => EntryPointWriter.Write(Layout, shader, options, blends ? BlendEquations.Module : null);
        return shader.NeedsDeepStack ? DeepStack.Run(Write) : Write();
    }

    /// <summary>Options that link its shaders to the same program again.</summary>
    internal LinkOptions RecallOptions() => new()
    {
        // The locations that the linker chose are among them, since the application may have kept those.
        AttributeBindings = Attributes.Where(attribute => attribute.Location >= 0)
            .ToDictionary(attribute => attribute.Name, attribute => attribute.Location),
        OutputBindings =
            Outputs.ToDictionary(output => output.Name, output => new OutputPlace(output.Location, output.Index)),
        CapturedVaryings = [.. Capture.Varyings.Select(varying => varying.Name)],
        CaptureMode = Capture.Mode,
        IsSeparable = IsSeparable,
        AreStored = true,
    };
}
