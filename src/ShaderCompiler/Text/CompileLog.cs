using System.Globalization;
using System.Text;
using GlesOnVk.ShaderCompiler.Guards;

namespace GlesOnVk.ShaderCompiler.Text;

/// <summary>Ends a compile whose reason is already in the log.</summary>
internal sealed class CompileAbortedException : Exception;

/// <summary>
/// A shader's info log. Each message starts as tools expect, <c>ERROR: 0:12:</c>, and shows its line.
/// </summary>
internal sealed class CompileLog(SourceText source)
{
    private const int ShownAroundColumn = 80;

    private readonly StringBuilder _text = new(0);
    private int _errors;
    private int _warnings;

    public bool HasErrors => _errors > 0;

    public void Error(int at, string message)
    {
        if (++_errors > Bounds.Messages)
        {
            throw Fatal(at, $"stopping after {Bounds.Messages} errors");
        }

        Write("ERROR", at, message);
    }

    public void Warning(int at, string message)
    {
        if (++_warnings <= Bounds.Messages)
        {
            Write("WARNING", at, message);
        }
    }

    /// <summary>Logs an error that nothing can follow, and gives the exception to throw.</summary>
    public CompileAbortedException Fatal(int at, string message)
    {
        _errors++;
        Write("ERROR", at, message);
        return new CompileAbortedException();
    }

    public override string ToString() => _text.ToString();

    private void Write(string severity, int at, string message)
    {
        (int file, int number) = source.Locate(at);
        ReadOnlySpan<char> line = source.LineAt(at, out int column);
        _text.Append(CultureInfo.InvariantCulture, $"{severity}: {file}:{number}: ");
        AppendAscii(message);
        _text.Append(CultureInfo.InvariantCulture, $" (column {column + 1})\n");
        if (!line.IsWhiteSpace())
        {
            int start = Math.Clamp(column - ShownAroundColumn, 0, line.Length);
            _text.Append("    ");
            AppendAscii(line[start..Math.Min(line.Length, column + ShownAroundColumn)]);
            _text.Append("\n    ").Append(' ', column - start).Append("^\n");
        }
    }

    private void AppendAscii(ReadOnlySpan<char> text)
    {
        foreach (char character in text)
        {
            _text.Append(character is >= ' ' and <= '~' ? character : character == '\t' ? ' ' : '?');
        }
    }
}
