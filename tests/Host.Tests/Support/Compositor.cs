using System.Diagnostics;

namespace GlesOnVk.HostTests;

/// <summary>A headless Weston of the tests' own, with a plain desktop that clients may photograph.</summary>
public sealed class Compositor : IDisposable
{
    private const string Socket = "wayland";

    private readonly Scratch _scratch = new();
    private readonly Process _process;

    public Compositor()
    {
        File.WriteAllLines(_scratch["weston.ini"],
        [
            "[shell]", "startup-animation=none", "close-animation=none", "panel-position=none",
            "background-color=0xff404040",
        ]);
        string[] arguments =
        [
            "--backend=headless-backend.so", "--use-pixman", $"--config={_scratch["weston.ini"]}", "--debug",
            "--idle-time=0", "--width=320", "--height=240", $"--socket={Socket}", $"--log={_scratch["log"]}",
        ];
        var start = new ProcessStartInfo("weston", arguments);
        start.Environment["XDG_RUNTIME_DIR"] = _scratch.Folder;
        _process = Process.Start(start)!;
        while (!File.Exists(_scratch[Socket]))
        {
            Assert.False(_process.WaitForExit(20), "Weston failed.");
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _scratch.Dispose();
    }

    internal Command Serve(Command client) =>
        client.With("XDG_RUNTIME_DIR", _scratch.Folder).With("WAYLAND_DISPLAY", Socket);
}
