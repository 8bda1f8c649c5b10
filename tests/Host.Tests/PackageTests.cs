using System.Text.RegularExpressions;

namespace GlesOnVk.HostTests;

/// <summary>What <c>./build.sh pack</c> writes, used from outside the checkout as its users would.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private static string Packages => Repository.Find("artifacts/packages");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_program_built_with_pkg_config_runs_without_dotnet()
    {
        string prefix = Unpack();
        const string Build = "cc -pthread \"$0\" -o program $(pkg-config --cflags --libs glesonvk)";
        new Command("sh", "-c", Build, HostPrograms.Source("egl"))
            .With("PKG_CONFIG_PATH", $"{prefix}/lib/pkgconfig").In(_scratch.Folder).Succeed();

        AssertRunsOnTheTarball(_scratch["program"], prefix);
    }

    [Fact]
    public void A_program_built_with_CMake_runs_without_dotnet()
    {
        string prefix = Unpack();
        File.WriteAllText(_scratch["CMakeLists.txt"], $"""
            cmake_minimum_required(VERSION 3.16)
            project(program C)
            find_package(GlesOnVk 0.1 REQUIRED)
            add_executable(program "{HostPrograms.Source("egl")}")
            target_link_libraries(program GlesOnVk::EGL GlesOnVk::GLESv2 pthread)
            """);
        new Command("cmake", "-S", _scratch.Folder, "-B", _scratch["build"], $"-DCMAKE_PREFIX_PATH={prefix}").Succeed();
        new Command("cmake", "--build", _scratch["build"]).Succeed();

        AssertRunsOnTheTarball(_scratch["build/program"], prefix);
    }

    [Fact]
    public void The_unpacked_command_starts_a_program_on_the_unpacked_libraries()
    {
        string[] triangle = [Repository.Find("artifacts/samples/triangle"), "--frames", "1"];
        Outcome outcome = new Command($"{Unpack()}/bin/glesonvk", ["run", .. triangle]).In(_scratch.Folder).Succeed();

        Assert.StartsWith("renderer: GlesOnVk", outcome.Output);
    }

    [Fact]
    public void The_README_example_runs_from_the_NuGet_package_with_and_without_NativeAOT()
    {
        string readme = File.ReadAllText(Repository.Find("README.md"));
        string example = Regex.Match(readme, "```csharp\n(.*?)```", RegexOptions.Singleline).Result("$1");
        File.WriteAllText(_scratch["Program.cs"], example);
        File.Copy(Repository.Find("NuGet.config"), _scratch["NuGet.config"]);

        // A package folder of its own keeps an earlier build of the same version from being used.
        string sharedPackages = Dotnet("nuget", "locals", "global-packages", "--list").Output.Split(": ")[1].Trim();
        File.WriteAllText(_scratch["Example.csproj"], $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <PublishAot>true</PublishAot>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestoreSources>{Packages}</RestoreSources>
                <RestorePackagesPath>packages</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{sharedPackages}</RestoreAdditionalProjectFallbackFolders>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="GlesOnVk" Version="*" />
              </ItemGroup>
            </Project>
            """);

        string printed = Dotnet("run", "-c", "Release").Output;
        Dotnet("publish", "-o", "published");

        Assert.Matches(@"\d", printed);
        Assert.Equal(printed, new Command(_scratch["published/Example"]).WithoutAny("DOTNET").Succeed().Output);
    }

    private static void AssertRunsOnTheTarball(string program, string prefix)
    {
        string loaded = new Command(program, "a_surfaceless_context_draws_to_a_framebuffer")
            .WithoutAny("DOTNET").Without("PATH", "HOME").With("LD_DEBUG", "libs").Succeed().Errors;

        Assert.Matches($"calling init: {Regex.Escape(prefix)}/.*libGlesOnVk.so", loaded);
        Assert.DoesNotMatch("libhostfxr|libcoreclr|libEGL_mesa|libGLdispatch|libglapi", loaded);
    }

    private Outcome Dotnet(params string[] arguments) => new Command("dotnet", arguments)
        .WithoutAny("MSBuild").With("MSBUILDDISABLENODEREUSE", "1").With("DOTNET_NOLOGO", "1").In(_scratch.Folder)
        .Succeed();

    private string Unpack()
    {
        string prefix = Directory.CreateDirectory(_scratch["unpacked"]).FullName;
        string tarball = Assert.Single(Directory.GetFiles(Packages, "*.tar.gz"));
        new Command("tar", "-xzf", tarball, "--strip-components=1", "-C", prefix).Succeed();
        return prefix;
    }
}
