using System.Text;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Tests;

/// <summary>
/// The files in Programs, which also seed the fuzzer: a vertex shader, a line <c>// fragment</c>, and a fragment
/// shader. A line that starts with <c>// capture:</c> names captured varyings.
/// </summary>
internal static class ProgramFile
{
    public static LinkResult Link(byte[] file)
    {
        var limits = new CompilerLimits();
        string text = Encoding.Latin1.GetString(file);
        CompiledShader[] shaders =
        [
            .. text.Split("// fragment\n", 2)
                .Select(
                    (source, stage) => Compiler.Compile((ShaderStage)stage, Encoding.Latin1.GetBytes(source), limits)),
        ];
        string[] captured = text.Split("// capture: ", 2) is [_, var rest] ? rest.Split('\n')[0].Split(' ') : [];
        LinkResult result = Linker.Link(shaders, new LinkOptions { CapturedVaryings = captured }, limits);
        return result with { Log = string.Concat(shaders.Select(shader => shader.Log)) + result.Log };
    }

    /// <summary>Each stage's module under each way of capturing, and the vertex stage with no position.</summary>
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
            ShaderStage.Vertex, new SpirvOptions(CaptureCode.Decorations, true, 1, 64, OmitPosition: true)),
    ];
}
