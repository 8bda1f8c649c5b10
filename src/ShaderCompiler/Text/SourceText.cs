using System.Buffers;
using System.Text;
using GlesOnVk.ShaderCompiler.Guards;

namespace GlesOnVk.ShaderCompiler.Text;

/// <summary>A place as the log and <c>__LINE__</c> name it, after any <c>#line</c>.</summary>
internal readonly record struct SourceLine(int File, int Line);

/// <summary>
/// A shader's text with one character for each byte, every line ending in LF, continued lines joined, and
/// byte-order marks and NULs removed. A position anywhere in the compiler is an index into it.
/// </summary>
internal sealed class SourceText
{
    private static readonly SearchValues<byte> Special = SearchValues.Create(
        [0, (byte)'\r', (byte)'\n', (byte)'\\', 0xEF]);

    private readonly List<int> _lineStarts = [0];
    private readonly List<int> _renumberedFrom = [0];
    private readonly List<SourceLine> _renumberedAs = [new(0, 1)];
    private readonly bool _joinsLines;

    public SourceText(ReadOnlySpan<byte> bytes, bool joinsLines = true)
    {
        _joinsLines = joinsLines;
        char[] text = ArrayPool<char>.Shared.Rent(bytes.Length);
        int length = 0;
        while (bytes.IndexOfAny(Special) is int plain and >= 0)
        {
            length += Encoding.Latin1.GetChars(bytes[..plain], text.AsSpan(length));
            bytes = bytes[plain..];
            bytes = bytes[CopySpecial(bytes, text, ref length)..];
        }

        length += Encoding.Latin1.GetChars(bytes, text.AsSpan(length));
        Text = new string(text, 0, length);
        ArrayPool<char>.Shared.Return(text);
    }

    public string Text { get; }

    public bool HasJoinedLines { get; private set; }

    /// <summary>Says why these bytes cannot be a shader, or returns null.</summary>
    public static string? FindFault(ReadOnlySpan<byte> bytes) => bytes switch
    {
        { Length: > Bounds.SourceBytes } => $"the limit of {Bounds.SourceBytes} bytes of source is exceeded",
        [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..] => "the source is UTF-32; save it as UTF-8",
        [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [not 0, 0, not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, 0, ..] =>
            "the source is UTF-16; save it as UTF-8",
        _ => null,
    };

    public SourceLine Locate(int position)
    {
        int line = LastAtOrBefore(_lineStarts, position);
        int range = LastAtOrBefore(_renumberedFrom, line);
        return _renumberedAs[range] with { Line = _renumberedAs[range].Line + line - _renumberedFrom[range] };
    }

    /// <summary>Gives a number to the line after the one that holds a position.</summary>
    public void Renumber(int position, SourceLine next)
    {
        _renumberedFrom.Add(LastAtOrBefore(_lineStarts, position) + 1);
        _renumberedAs.Add(next);
    }

    /// <summary>The line that holds a position, and the position's index in it.</summary>
    public ReadOnlySpan<char> LineAt(int position, out int column)
    {
        int line = LastAtOrBefore(_lineStarts, position);
        int end = line + 1 < _lineStarts.Count ? _lineStarts[line + 1] : Text.Length;
        column = position - _lineStarts[line];
        return Text.AsSpan(_lineStarts[line]..end).TrimEnd('\n');
    }

    private static int LastAtOrBefore(List<int> sorted, int value)
    {
        int low = 0;
        for (int high = sorted.Count - 1; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = sorted[middle] <= value ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private static int LineEndLength(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'\r', (byte)'\n', ..] => 2,
        [(byte)'\r' or (byte)'\n', ..] => 1,
        _ => 0,
    };

    // Returns the number of bytes consumed.
    private int CopySpecial(ReadOnlySpan<byte> bytes, char[] text, ref int length)
    {
        switch (bytes)
        {
            case [0, ..]:
                return 1;
            case [0xEF, 0xBB, 0xBF, ..]:
                return 3;
            case [(byte)'\\', (byte)'\r' or (byte)'\n', ..] when _joinsLines:
                HasJoinedLines = true;
                _lineStarts.Add(length);
                return 1 + LineEndLength(bytes[1..]);
            case [(byte)'\r' or (byte)'\n', ..]:
                text[length++] = '\n';
                _lineStarts.Add(length);
                return LineEndLength(bytes);
            default:
                text[length++] = (char)bytes[0];
                return 1;
        }
    }
}
