using System.Collections.Concurrent;
using System.IO.Compression;

namespace GlesOnVk.HostTests.Platforms;

/// <summary>
/// A fresh Windows, with the archive unpacked under a path that has a space and a letter beyond ASCII.
/// </summary>
public sealed class Wine : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly XServer _server = new();
    private readonly ConcurrentDictionary<string, string> _built = [];

    public Wine()
    {
        string archive = Assert.Single(Directory.GetFiles(Repository.Find("artifacts/packages"), "*win-x64.zip"));
        ZipFile.ExtractToDirectory(archive, _scratch["mes données"]);
        Folder = Assert.Single(Directory.GetDirectories(_scratch["mes données"]));
        File.Copy($"{Folder}/glesonvk.exe", Launcher);

        // Wine's own processes would start anew for each command, and keep its output open. A window keeps them.
        Directory.CreateDirectory(_scratch["prefix"]);
        InPrefix(
            new Command("sh", "-c", "exec >/dev/null 2>&1; wine wineboot -i && wine start /min notepad")).Succeed();
    }

    public string Folder { get; }

    // Wine kills a process whose Linux libraries are slow to exit. A parent still gets the program's own exit code,
    // and this one has no libraries beside it to offer.
    private string Launcher => _scratch["launcher.exe"];

    public void Dispose()
    {
        InPrefix(new Command("sh", "-c", "wineserver -k; wineserver -w")).Run();
        _server.Dispose();
        _scratch.Dispose();
    }

    internal static string WindowsPath(string path) => $"Z:{path.Replace('/', '\\')}";

    // Wine hides layers from programs, so the system's loader adds validation, which prints to standard output.
    internal Command Run(params string[] program) =>
        InPrefix(new Command("wine", [Launcher, "run", .. program])).In(Folder)
        .Without("GLESONVK_VALIDATE").With("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation")
        .With("LIBRARIES", WindowsPath(Folder)).WithoutAny("DOTNET");

    /// <summary>Builds one of the host programs into a folder, and returns its path.</summary>
    internal string Build(string name, string folder, params string[] libraries) =>
        _built.GetOrAdd($"{folder}/{name}.exe", program =>
        {
            string[] arguments =
            [
                "-Wall", "-Wextra", "-Werror", "-I", $"{Folder}/include", HostPrograms.Source(name), "-o", program,
                "-L", $"{Folder}/lib", .. libraries, "-lgdi32", "-l:libwinpthread.a",
            ];
            new Command("x86_64-w64-mingw32-gcc", arguments).Succeed();
            return program;
        });

    private Command InPrefix(Command command) => command.With("WINEPREFIX", _scratch["prefix"])
        .With("WINEDEBUG", "-all").With("DISPLAY", _server.Display).With("LC_ALL", "C.UTF-8")
        .With("XDG_RUNTIME_DIR", _scratch.Folder).With("WINEDLLOVERRIDES", "winemenubuilder.exe=");
}
