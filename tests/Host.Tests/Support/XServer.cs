using System.Diagnostics;

namespace GlesOnVk.HostTests;

/// <summary>An Xvfb of the tests' own, on a free display number.</summary>
public sealed class XServer : IDisposable
{
    private readonly Process _process;

    public XServer()
        : this([])
    {
    }

    internal XServer(string[] options, int depth = 24)
    {
        string[] arguments =
            ["-displayfd", "1", "-screen", "0", $"1024x768x{depth}", "-nolisten", "tcp", "-noreset", .. options];
        _process = Process.Start(new ProcessStartInfo("Xvfb", arguments) { RedirectStandardOutput = true })!;
        Display = ":" + (_process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Xvfb failed."));
    }

    public string Display { get; }

    public void Dispose()
    {
        // A termination signal lets it remove its socket.
        new Command("sh", "-c", $"kill {_process.Id}").Run();
        _process.WaitForExit();
        _process.Dispose();
    }
}
