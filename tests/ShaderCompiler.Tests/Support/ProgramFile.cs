using System.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>
/// The files in Programs, which also seed the fuzzer: a vertex shader, a line <c>// fragment</c>, and a fragment
/// shader; or a compute shader with a line <c>// compute</c>. A line that starts with <c>// capture:</c>
/// names captured varyings.
/// </summary>
internal static class ProgramFile
{
    /// <summary>The minimums of ES 3.0 and 3.1, except that every stage has some of each resource.</summary>
    public static readonly CompilerLimits Limits = new()
    {
        MaxVersion = 310,
        Stages =
        [
            .. StageTraits.All.Select(stage =>
                stage.Minimums with { StorageBlocks = 4, Images = 4, AtomicCounters = 8, AtomicCounterBuffers = 2 }),
        ],
        MaxCombinedShaderOutputResources = 8,
        MaxAtomicCounterBufferBindings = 8,
        MaxCombinedAtomicCounterBuffers = 2,
    };

    public static LinkResult Link(byte[] file)
    {
        string text = Encoding.Latin1.GetString(file);
        ShaderStage first = text.Contains("// compute\n", StringComparison.Ordinal) ? ShaderStage.Compute : 0;
        CompiledShader[] shaders =
        [
            .. text.Split("// fragment\n", 2)
                .Select((source, i) => Compiler.Compile(
                    i == 0 ? first : ShaderStage.Fragment, Encoding.Latin1.GetBytes(source), Limits)),
        ];
        string[] captured = text.Split("// capture: ", 2) is [_, var rest] ? rest.Split('\n')[0].Split(' ') : [];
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
                   DefaultBlockIsStorage: capture == CaptureCode.Stores)),
        program.EmitSpirv(
            program.Shaders[0].Stage, new SpirvOptions(CaptureCode.Decorations, true, 1, 64, OmitPosition: true)),
    ];
}
