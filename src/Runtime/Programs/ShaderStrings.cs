using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>The strings of <c>glShaderSource</c>, joined, and the length of each.</summary>
internal sealed class ShaderStrings(byte[] text, int[] lengths)
{
    public byte[] Text { get; } = text;

    /// <summary>
    /// The compiler ignores NULs. But programs also give the length of a whole buffer, with leftovers after the NUL,
    /// so text that does not compile gets a second try in which each string ends at its first NUL.
    /// </summary>
    public CompiledShader Compile(ShaderStage stage, CompilerLimits limits)
    {
        CompiledShader whole = Compiler.Compile(stage, Text, limits);
        CompiledShader shader = !whole.Succeeded && Text.AsSpan().Contains((byte)0)
            && Compiler.Compile(stage, CutAtNuls(), limits) is { Succeeded: true } cut
            ? cut
            : whole;
        if (Dump.IsEnabled)
        {
            ShaderDump.Source(shader);
        }

        return shader;
    }

    private byte[] CutAtNuls()
    {
        List<byte> kept = [];
        for (int i = 0, start = 0; i < lengths.Length; start += lengths[i++])
        {
            ReadOnlySpan<byte> piece = Text.AsSpan(start, lengths[i]);
            kept.AddRange(piece.IndexOf((byte)0) is int end and >= 0 ? piece[..end] : piece);
        }

        return [.. kept];
    }
}
