using GlesOnVk.ShaderCompiler.Binaries;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler;

/// <summary>
/// Stores linked programs. A binary holds what the link took, so any release on any device can redo it.
/// </summary>
public static class ProgramBinary
{
    public static byte[] Write(LinkedProgram program) => BinaryEnvelope.Seal(Store(program).ToBytes());

    /// <summary>Links a stored program. A damaged one gives a log, never an exception.</summary>
    public static LinkResult Read(ReadOnlySpan<byte> binary, CompilerLimits limits)
    {
        StoredProgram stored;
        try
        {
            stored = StoredProgram.FromBytes(BinaryEnvelope.Open(binary, out uint format), format);
        }
        catch (InvalidDataException damage)
        {
            return new LinkResult($"ERROR: the program binary {damage.Message}\n", null);
        }

        // It may have been linked without strictness.
        limits = limits with { IsStrict = false };
        List<CompiledShader> shaders = stored.Shaders.ConvertAll(
            shader => Compiler.Compile(shader.Stage, shader.Source, limits));
        LinkResult result = Linker.Link(shaders, stored.Options, limits);
        return result with { Log = shaders.Find(shader => !shader.Succeeded)?.Log + result.Log };
    }

    internal static StoredProgram Store(LinkedProgram program) => new(
        [.. program.Shaders.Select(shader => new StoredShader(shader.Stage, shader.Source.ToArray()))],
        program.RecallOptions());
}
