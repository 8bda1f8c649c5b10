using GlesOnVk.ShaderCompiler.EntryPoints;
using GlesOnVk.ShaderCompiler.Guards;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>The result of a link: its reflection, and the source of its SPIR-V. Immutable and thread-safe.</summary>
public sealed class LinkedProgram
{
    internal LinkedProgram(ProgramLayout layout) => Layout = layout;

    /// <summary>The shaders, in pipeline order.</summary>
    public IReadOnlyList<CompiledShader> Shaders { get; internal init; } = [];

    public IReadOnlyList<ActiveAttribute> Attributes { get; internal init; } = [];

    public IReadOnlyList<ActiveUniform> Uniforms { get; internal init; } = [];

    public IReadOnlyList<ActiveBlock> Blocks { get; internal init; } = [];

    public IReadOnlyList<SamplerBinding> Samplers { get; internal init; } = [];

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

    /// <summary>The part of the uniform storage that a stage sees as its uniform buffer.</summary>
    public UniformWindow UniformRange(ShaderStage stage) => Layout.Windows[(int)stage];

    /// <summary>The descriptor binding of that buffer, or -1 if it is empty.</summary>
    public int UniformBinding(ShaderStage stage) => Layout.WindowBindings[(int)stage];

    /// <summary>Writes a stage's SPIR-V module, whose entry point is <c>main</c>.</summary>
    public uint[] EmitSpirv(ShaderStage stage, SpirvOptions options)
    {
        ShaderModule shader = Shaders[(int)stage].Module!;
        uint[] Write() => EntryPointWriter.Write(Layout, shader, options);
        return shader.NeedsDeepStack ? DeepStack.Run(Write) : Write();
    }
}
