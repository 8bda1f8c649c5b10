using System.IO.Compression;
using System.Text.RegularExpressions;

namespace GlesOnVk.HostTests;

/// <summary>What <c>./build.sh pack</c> writes, used from outside the checkout as its users would.</summary>
public sealed class PackageTests(Tarball tarball) : IClassFixture<Tarball>, IDisposable
{
    private readonly Scratch _scratch = new();

    private static string Packages => Repository.Find("artifacts/packages");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_program_built_with_pkg_config_runs_without_dotnet() =>
        AssertRunsOnTheTarball(tarball.BuildWithPkgConfig(_scratch, "egl", "-pthread"));

    [Fact]
    public void A_program_built_with_CMake_runs_without_dotnet() =>
        AssertRunsOnTheTarball(tarball.BuildWithCMake(_scratch, "egl", "GlesOnVk::EGL GlesOnVk::GLESv2 pthread"));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Both_builds_find_the_header_of_our_extension(bool usesCMake)
    {
        string program = usesCMake
            ? tarball.BuildWithCMake(_scratch, "streams", "GlesOnVk::EGL GlesOnVk::GLESv2")
            : tarball.BuildWithPkgConfig(_scratch, "streams", "");

        Assert.Equal(new Outcome(0, "", ""), new Command(program, "a_block_lays_out_its_members").Run());
    }

    [Fact]
    public void The_unpacked_command_starts_a_program_on_the_unpacked_libraries()
    {
        Command triangle = tarball.Run(Repository.Find("artifacts/samples/triangle"), "--frames", "1");

        Assert.StartsWith("renderer: GlesOnVk", triangle.In(_scratch.Folder).Succeed().Output);
    }

    [Theory]
    [InlineData("LICENSE", "share/doc/glesonvk/")]
    [InlineData("NOTICE", "share/doc/glesonvk/")]
    [InlineData("include/GLES2/gl2ext_glesonvk.h", "")]
    public void Both_packages_carry_the_licences_and_the_header(string name, string folder)
    {
        using ZipArchive package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(Packages, "*.nupkg")));
        using var text = new StreamReader(Assert.Single(package.Entries, entry => entry.FullName == name).Open());

        Assert.Equal(File.ReadAllText($"{tarball.Prefix}/{folder}{name}"), text.ReadToEnd());
    }

    [Fact]
    public void The_README_example_runs_from_the_NuGet_package_with_and_without_NativeAOT()
    {
        var example = new ReadmeExample(_scratch, publishAot: true);

        string printed = example.Dotnet("run", "-c", "Release").Output;
        example.Dotnet("publish", "-o", "published");

        Assert.Equal(ReadmeExample.Output, printed.TrimEnd());
        Assert.Equal(printed, new Command(_scratch["published/Example"]).WithoutAny("DOTNET").Succeed().Output);
        AssertLoadFailuresAreExplained(_scratch["published"]);
    }

    private static void AssertLoadFailuresAreExplained(string folder)
    {
        var example = new Command($"{folder}/Example");
        File.WriteAllText($"{folder}/libGlesOnVk.so", "half a download");
        Assert.Matches("libGlesOnVk.so cannot be loaded: .*file too short", example.Run().Errors);
        File.Delete($"{folder}/libGlesOnVk.so");
        Assert.Contains("libGlesOnVk.so was not found", example.Run().Errors);
    }

    private void AssertRunsOnTheTarball(string program)
    {
        string loaded = new Command(program, "a_surfaceless_context_draws_to_a_framebuffer")
            .WithoutAny("DOTNET").Without("PATH", "HOME").With("LD_DEBUG", "libs").Succeed().Errors;

        Assert.Matches($"calling init: {Regex.Escape(tarball.Prefix)}/.*libGlesOnVk.so", loaded);
        Assert.DoesNotMatch("libhostfxr|libcoreclr|libEGL_mesa|libglapi", loaded);
    }
}
