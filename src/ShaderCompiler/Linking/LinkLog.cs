using System.Text;
using GlesOnVk.ShaderCompiler.Guards;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>A program's info log.</summary>
internal sealed class LinkLog
{
    private readonly StringBuilder _text = new(0);
    private int _errors;

    public bool HasErrors => _errors > 0;

    public void Error(string message)
    {
        if (++_errors <= Bounds.Messages)
        {
            // Names that came through the API can hold anything.
            _text.Append("ERROR: ");
            foreach (char character in message)
            {
                _ = char.IsControl(character)
                    ? _text.Append(character == '\n' ? "\\n" : $"\\x{(int)character:x2}")
                    : _text.Append(character);
            }

            _text.Append('\n');
        }
    }

    /// <summary>Logs a fault if there is one. Returns true if there is none.</summary>
    public bool Require(string? fault)
    {
        if (fault is not null)
        {
            Error(fault);
        }

        return fault is null;
    }

    /// <summary>Checks a count against a limit, whose GL name may be given in two parts.</summary>
    public bool RequireAtMost(long count, int limit, string what, string limitName, string prefix = "") =>
        Require(count <= limit ? null : $"there are {count} {what}, and {prefix}{limitName} allows {limit}");

    public override string ToString() => _text.ToString();
}
