using System.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>
/// The files in Programs, which also seed the fuzzer: a vertex shader, a line <c>// fragment</c>, and a fragment
/// shader, with others after such lines between them; or a compute shader with a line <c>// compute</c>. A line that
/// starts with <c>// capture:</c> names captured varyings.
/// </summary>
internal static class ProgramFile
{
    /// <summary>The minimums of ES 3.2, with four streams, and some of each resource in every stage.</summary>
    public static readonly CompilerLimits Limits = new()
    {
        MaxVersion = 320,
        MaxVertexStreams = 4,
        Extensions = new HashSet<string>
        {
            "GL_GLESONVK_transform_feedback_streams", "GL_OES_geometry_point_size", "GL_OES_tessellation_point_size",
        },
        Stages =
        [
            .. StageTraits.All.Select(stage =>
                stage.Minimums with { StorageBlocks = 4, Images = 4, AtomicCounters = 8, AtomicCounterBuffers = 2 }),
        ],
        MaxCombinedShaderOutputResources = 8,
        MaxAtomicCounterBufferBindings = 8,
        MaxCombinedAtomicCounterBuffers = 2,
    };

    private static readonly SortedDictionary<ShaderStage, string> Headings = new()
    {
        [ShaderStage.TessControl] = "control",
        [ShaderStage.TessEvaluation] = "evaluation",
        [ShaderStage.Geometry] = "geometry",
        [ShaderStage.Fragment] = "fragment",
    };

    public static LinkResult Link(byte[] file)
    {
        string text = Encoding.Latin1.GetString(file);
        ShaderStage first = text.Contains("// compute\n", StringComparison.Ordinal) ? ShaderStage.Compute : 0;
        List<CompiledShader> shaders = [];
        foreach (ShaderStage next in Headings.Keys)
        {
            if (text.Split($"// {Headings[next]}\n", 2) is [var source, var later])
            {
                shaders.Add(Compiler.Compile(first, Encoding.Latin1.GetBytes(source), Limits));
                (first, text) = (next, later);
            }
        }

        shaders.Add(Compiler.Compile(first, Encoding.Latin1.GetBytes(text), Limits));
        string[] captured = Encoding.Latin1.GetString(file).Split("// capture: ", 2) is [_, var rest]
            ? rest.Split('\n')[0].Split(' ')
            : [];
        LinkResult result = Linker.Link(shaders, new LinkOptions { CapturedVaryings = captured }, Limits);
        return result with { Log = string.Concat(shaders.Select(shader => shader.Log)) + result.Log };
    }

    /// <summary>Each stage's module under each way of capturing, and the first stage with no position.</summary>
    public static List<uint[]> Modules(LinkedProgram program) =>
    [
        .. from capture in Enum.GetValues<CaptureCode>()
           from shader in program.Shaders
           select program.EmitSpirv(
               shader.Stage,
               new SpirvOptions(
                   capture, capture == CaptureCode.Stores, 1 + (int)capture, 64,
                   ClampsShadowReferences: capture != CaptureCode.None,
                   DefaultBlock: capture == CaptureCode.Stores ? UniformSource.StorageBuffer : default,
                   Blend: new(AdvancedBlend.HslHue), Reads: new(0, IsMultisample: capture == CaptureCode.None),
                   HasBaseInstance: capture == CaptureCode.Stores, ShadesSamples: capture == CaptureCode.None)),
        program.EmitSpirv(
            program.Shaders[0].Stage, new SpirvOptions(CaptureCode.Decorations, true, 1, 64, OmitPosition: true)),
    ];
}
