namespace GlesOnVk.HostTests;

/// <summary>
/// Builds host programs against Programs/vulkan_shim.c. It has the Vulkan loader's name and is loaded first, so the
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
            "vulkan_shim", Loader, "-shared", "-fPIC", $"-Wl,-soname,{Loader}", $"-DREAL_LOADER=\"{real}\"", "-ldl");
    }

    internal string Library => _scratch[Loader];

    public void Dispose() => _scratch.Dispose();

    internal Command Scenario(string program, string scenario)
    {
        if (!File.Exists(_scratch[program]))
        {
            Compile(program, program, _scratch[Loader], "-Wl,-rpath,$ORIGIN", "-lEGL", "-lGLESv2");
        }

        return new Command(_scratch[program], scenario).OnOurLibrary();
    }

    private void Compile(string source, string output, params string[] options) => new Command(
        "cc", ["-g", "-Wall", "-Wextra", "-Werror", HostPrograms.Source(source), "-o", _scratch[output], .. options])
        .Succeed();
}
