using System.Text;
using GlesOnVk.Platform;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>Writes messages to the standard error stream.</summary>
internal static class Log
{
    private const int MaxRepeats = 10;
    private const int MaxRemembered = 1024;

    private static readonly Dictionary<string, int> Repeats = [];

    /// <summary>
    /// Writes a message, whole, whatever other threads do. Its further lines are indented, so text from outside that
    /// is not itself a log goes through <see cref="Printable.Line"/> first.
    /// </summary>
    public static void Write(string message) =>
        Host.Current.WriteToStandardError(Encoding.UTF8.GetBytes($"{Product.Name}: {Printable.Lines(message)}\n"));

    /// <summary>Writes a message unless it has been written often, as a mistake made in every frame would be.</summary>
    public static void WriteLimited(string message)
    {
        int count;
        lock (Repeats)
        {
            if (Repeats.Count == MaxRemembered)
            {
                Repeats.Clear();
            }

            count = Repeats[message] = Math.Min(Repeats.GetValueOrDefault(message), MaxRepeats) + 1;
        }

        if (count <= MaxRepeats)
        {
            Write(count == MaxRepeats ? $"{message} (further repeats are not shown)" : message);
        }
    }
}
