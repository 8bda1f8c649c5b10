using System.Runtime.InteropServices;
using System.Text;

namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>A run of SPIR-V instructions.</summary>
internal sealed class WordBuffer
{
    private readonly List<uint> _words = new(256);

    public ReadOnlySpan<uint> Words => CollectionsMarshal.AsSpan(_words);

    /// <summary>A literal string: ASCII with a NUL, padded to whole words.</summary>
    public static uint[] Encode(string text)
    {
        uint[] words = new uint[(text.Length / sizeof(uint)) + 1];
        Encoding.ASCII.GetBytes(text, MemoryMarshal.AsBytes(words.AsSpan()));
        return words;
    }

    public void Write(Op op, params ReadOnlySpan<uint> operands) => Write(op, operands, []);

    /// <summary>Writes an instruction whose operands come in two parts.</summary>
    public void Write(Op op, ReadOnlySpan<uint> first, ReadOnlySpan<uint> rest)
    {
        int start = _words.Count;
        int length = 1 + first.Length + rest.Length;
        CollectionsMarshal.SetCount(_words, start + length);
        Span<uint> instruction = CollectionsMarshal.AsSpan(_words)[start..];
        instruction[0] = ((uint)length << 16) | (uint)op;
        first.CopyTo(instruction[1..]);
        rest.CopyTo(instruction[(1 + first.Length)..]);
    }

    /// <summary>Takes over another buffer's instructions, and leaves it empty.</summary>
    public void MoveFrom(WordBuffer other)
    {
        _words.AddRange(other.Words);
        other.Clear();
    }

    public void Clear() => _words.Clear();
}
