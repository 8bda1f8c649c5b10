using System.Runtime.InteropServices;
using System.Text;

namespace GlesOnVk.Runtime;

/// <summary>Writes lines to the standard error stream.</summary>
internal static class Log
{
    private const int StandardError = 2;
    private const int MaxRepeats = 10;
    private const int MaxRemembered = 1024;

    private static readonly Dictionary<string, int> Repeats = [];

    /// <summary>Writes one line, whole, whatever other threads do. A closed or full stream is not an error.</summary>
    public static void Write(string message)
    {
        // System.Console would take over the host's terminal settings and signal handlers.
        byte[] line = Encoding.UTF8.GetBytes($"{Product.Name}: {message}\n");
        _ = write(StandardError, ref line[0], line.Length);
    }

    /// <summary>Writes a line unless it has been written often, as a mistake made in every frame would be.</summary>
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

    [DllImport("libc", ExactSpelling = true)]
    private static extern nint write(int descriptor, ref byte bytes, nint count);
}
