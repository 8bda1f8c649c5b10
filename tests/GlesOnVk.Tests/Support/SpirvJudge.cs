using System.Diagnostics;

namespace GlesOnVk.Tests;

/// <summary>Has spirv-val judge the modules that the driver has dumped.</summary>
public static class SpirvJudge
{
    private const string PassedSuffix = ".valid";

    private static readonly HashSet<string> Seen = [];

    /// <summary>
    /// Checks each module once. Its name is a hash of its words, so a pass also holds for later runs.
    /// </summary>
    public static void CheckNewModules()
    {
        string? folder = Environment.GetEnvironmentVariable("GLESONVK_DUMP");
        foreach (string module in Directory.Exists(folder) ? Directory.GetFiles(folder, "*.spv") : [])
        {
            if (Seen.Add(module) && !File.Exists(module + PassedSuffix))
            {
                if (FindFault(module) is { } fault)
                {
                    // Otherwise it would fail every later run, also after the compiler has been corrected.
                    File.Move(module, module + ".invalid", overwrite: true);
                    throw new BadCallException($"spirv-val rejects {module}.invalid:\n{fault}");
                }

                File.WriteAllBytes(module + PassedSuffix, []);
            }
        }
    }

    /// <summary>What spirv-val has against a module, or null.</summary>
    public static string? FindFault(string module)
    {
        using Process judge = Process.Start(
            new ProcessStartInfo("spirv-val", ["--target-env", "vulkan1.3", module]) { RedirectStandardError = true })!;
        string complaints = judge.StandardError.ReadToEnd();
        judge.WaitForExit();
        return judge.ExitCode == 0 ? null : complaints;
    }
}
