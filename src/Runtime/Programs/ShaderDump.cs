using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Saves shaders for GLESONVK_DUMP, named by a hash so that repeated runs add only what is new.</summary>
internal static class ShaderDump
{
    public static void Source(CompiledShader shader)
    {
        Save(NameOf(shader), shader.Source);
        if (shader.Log.Length > 0)
        {
            Save($"{NameOf(shader)}.log", Encoding.UTF8.GetBytes(shader.Log));
        }
    }

    /// <summary>
    /// Saves a module beside its source. One source can give several, for different programs and state.
    /// </summary>
    public static void Spirv(LinkedProgram linked, ShaderStage stage, ReadOnlySpan<uint> words)
    {
        CompiledShader shader = linked.Find(stage)!;
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(words);
        Source(shader);
        Save($"{NameOf(shader)}.{Hash(bytes)}.spv", bytes);
    }

    private static void Save(string name, ReadOnlySpan<byte> contents) => Dump.Save(name, contents, isShader: true);

    private static string NameOf(CompiledShader shader) =>
        $"{Hash(shader.Source)}.{StageTable.Of(shader.Stage).FileSuffix}";

    private static string Hash(ReadOnlySpan<byte> bytes) => $"{XxHash3.HashToUInt64(bytes) >> 16:x12}";
}
