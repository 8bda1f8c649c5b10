using GlesOnVk.Runtime;

namespace GlesOnVk.GlesExports;

/// <summary>Stands in for entry points that have no method.</summary>
internal static class NotBuilt
{
    private static readonly HashSet<string> Reported = [];

    public static void Report(GlContext gl, string name)
    {
        gl.InvalidOperation("this function is not built");
        lock (Reported)
        {
            if (Reported.Add(name))
            {
                Log.Write($"{name} is not built");
            }
        }
    }
}
