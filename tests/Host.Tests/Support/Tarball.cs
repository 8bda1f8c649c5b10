namespace GlesOnVk.HostTests;

/// <summary>The tarball of <c>./build.sh pack</c>, unpacked under a path that has a space.</summary>
public sealed class Tarball : IDisposable
{
    private readonly Scratch _scratch = new();

    public Tarball()
    {
        Prefix = Directory.CreateDirectory(_scratch["my programs"]).FullName;
        string archive = Assert.Single(Directory.GetFiles(Repository.Find("artifacts/packages"), "*.tar.gz"));
        new Command("tar", "-xzf", archive, "--strip-components=1", "-C", Prefix).Succeed();
    }

    public string Prefix { get; }

    public void Dispose() => _scratch.Dispose();

    internal Command Run(params string[] program) => new($"{Prefix}/bin/glesonvk", ["run", .. program]);

    /// <summary>Builds one of the host programs in a folder, and returns its path.</summary>
    internal string BuildWithPkgConfig(Scratch folder, string name, string flags)
    {
        // pkg-config escapes the space, which only eval or make undoes.
        string build = $"eval cc -Wl,--as-needed '\"$0\"' -o program $(pkg-config --cflags --libs glesonvk) {flags}";
        new Command("sh", "-c", build, HostPrograms.Source(name))
            .With("PKG_CONFIG_PATH", $"{Prefix}/lib/pkgconfig").In(folder.Folder).Succeed();
        return folder["program"];
    }

    /// <inheritdoc cref="BuildWithPkgConfig"/>
    internal string BuildWithCMake(Scratch folder, string name, string libraries, string definitions = "")
    {
        File.WriteAllText(folder["CMakeLists.txt"], $"""
            cmake_minimum_required(VERSION 3.16)
            project(program C)
            find_package(GlesOnVk 0.1 REQUIRED)
            add_definitions({definitions})
            add_executable(program "{HostPrograms.Source(name)}")
            target_link_options(program PRIVATE -Wl,--as-needed)
            target_link_libraries(program {libraries})
            """);
        new Command("cmake", "-S", folder.Folder, "-B", folder["build"], $"-DCMAKE_PREFIX_PATH={Prefix}").Succeed();
        new Command("cmake", "--build", folder["build"]).Succeed();
        return folder["build/program"];
    }
}
