namespace GlesOnVk.HostTests;

/// <summary>
/// Builds host programs against Programs/shim. It has the Vulkan loader's name and is loaded first, so the
/// driver calls Vulkan through it.
/// </summary>
public sealed class VulkanShim : IDisposable
{
    private const string Loader = "libvulkan.so.1";

    private readonly Scratch _scratch = new();

    public VulkanShim()
    {
        string real = new Command("cc", $"-print-file-name={Loader}").Succeed().Output.Trim();
        Compile(
            Directory.GetFiles(Repository.Find("tests/Host.Tests/Programs/shim"), "*.c"), Loader,
            "-shared", "-fPIC", $"-Wl,-soname,{Loader}", $"-DREAL_LOADER=\"{real}\"", "-ldl");
    }

    internal string Library => _scratch[Loader];

    public void Dispose() => _scratch.Dispose();

    internal Command Scenario(string program, string scenario)
    {
        if (!File.Exists(_scratch[program]))
        {
            Compile(
                [HostPrograms.Source(program)], program, _scratch[Loader],
                "-Wl,-rpath,$ORIGIN", "-lEGL", "-lGLESv2", "-Wl,--as-needed", "-lX11", "-lxcb", "-ldl");
        }

        return new Command(_scratch[program], scenario).OnOurLibrary();
    }

    /// <summary>A scenario on a device that poses as another. Programs/vulkan_shim.h lists the words.</summary>
    internal Command Scenario(string program, string scenario, string pose) =>
        Scenario(program, scenario).With("SHIM_POSE", pose);

    /// <summary>A C sample, run small and counted by Programs/sample_runner.c.</summary>
    internal Command Sample(string name, params string[] arguments)
    {
        if (!File.Exists(_scratch[name]))
        {
            string[] sources = [$"{name}/{name}", "common/gl_helpers", "common/matrix", "common/fail"];
            Compile(
                [HostPrograms.Source("sample_runner"), .. sources.Select(part => Repository.Find($"samples/{part}.c"))],
                name, _scratch[Loader], "-Wl,-rpath,$ORIGIN", "-lEGL", "-lGLESv2", "-lm",
                "-I", Repository.Find("samples/common"), "-I", Repository.Find("native/include"));
        }

        return new Command(_scratch[name], arguments).OnOurLibrary();
    }

    private void Compile(string[] sources, string output, params string[] options) => new Command(
        "cc", ["-g", "-Wall", "-Wextra", "-Werror", "-pthread", .. sources, "-o", _scratch[output], .. options])
        .Succeed();
}
