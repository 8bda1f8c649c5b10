using System.Collections.Concurrent;

namespace GlesOnVk.HostTests;

/// <summary>Compiles the C programs in Programs/, each once. They link against the system's EGL and GLES.</summary>
public sealed class HostPrograms : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly ConcurrentDictionary<string, string> _built = [];

    public void Dispose() => _scratch.Dispose();

    internal static string Source(string name) => Repository.Find($"tests/Host.Tests/Programs/{name}.c");

    internal string PathOf(string name) => _built.GetOrAdd(name, _ =>
    {
        string[] arguments =
        [
            "-g", "-Wall", "-Wextra", "-Werror", "-pthread", Source(name), "-o", _scratch[name], "-Wl,--as-needed",
            "-I", Repository.Find("native/include"),
            .. name == "wayland" ? WaylandOptions() : [], "-lEGL", "-lGLESv2", "-lX11", "-lxcb", "-lglfw", "-ldl",
            "-lvulkan",
        ];
        new Command("cc", arguments).Succeed();
        return _scratch[name];
    });

    internal Command Scenario(string program, string scenario) => new Command(PathOf(program), scenario).OnOurLibrary();

    /// <summary>The names in a program's table of scenarios.</summary>
    internal static TheoryData<string> ScenariosOf(string program) =>
    [
        .. File.ReadLines(Source(program))
            .Select(line => line.Trim())
            .Where(line => line.StartsWith("SCENARIO(", StringComparison.Ordinal))
            .Select(line => line.Split('(', ')')[1]),
    ];

    private string[] WaylandOptions()
    {
        const string Shell = "/usr/share/wayland-protocols/stable/xdg-shell/xdg-shell.xml";
        new Command("wayland-scanner", "client-header", Shell, _scratch["xdg-shell.h"]).Succeed();
        new Command("wayland-scanner", "private-code", Shell, _scratch["xdg-shell.c"]).Succeed();
        return ["-I", _scratch.Folder, _scratch["xdg-shell.c"], "-lwayland-client", "-lwayland-egl"];
    }
}
