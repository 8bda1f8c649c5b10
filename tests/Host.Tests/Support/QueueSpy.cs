namespace GlesOnVk.HostTests;

/// <summary>Builds Programs/queue_spy.c, and puts it between a program and Vulkan.</summary>
public sealed class QueueSpy : IDisposable
{
    private const string Loader = "libvulkan.so.1";

    private readonly Scratch _scratch = new();

    public QueueSpy()
    {
        string real = new Command("cc", $"-print-file-name={Loader}").Succeed().Output.Trim();
        new Command(
            "cc", "-g", "-Wall", "-Wextra", "-Werror", HostPrograms.Source("queue_spy"), "-o", _scratch[Loader],
            "-shared", "-fPIC", $"-Wl,-soname,{Loader}", $"-DREAL_LOADER=\"{real}\"", "-ldl").Succeed();
    }

    public void Dispose() => _scratch.Dispose();

    internal Command Watch(Command command) => command.With("LD_PRELOAD", _scratch[Loader]);
}
