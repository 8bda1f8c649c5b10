using System.Text.RegularExpressions;

namespace GlesOnVk.HostTests;

/// <summary>A project of the README's C# program, which references the packed NuGet package.</summary>
internal sealed class ReadmeExample
{
    public const string Output = "0.000 1.000 1.414 1.732 2.000";

    private readonly Scratch _scratch;

    public ReadmeExample(Scratch scratch, bool publishAot)
    {
        _scratch = scratch;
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
                <PublishAot>{publishAot}</PublishAot>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestoreSources>{Repository.Find("artifacts/packages")}</RestoreSources>
                <RestorePackagesPath>packages</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{sharedPackages}</RestoreAdditionalProjectFallbackFolders>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="GlesOnVk" Version="*" />
              </ItemGroup>
            </Project>
            """);
    }

    public Outcome Dotnet(params string[] arguments) => new Command("dotnet", arguments)
        .WithoutAny("MSBuild").With("MSBUILDDISABLENODEREUSE", "1").With("DOTNET_NOLOGO", "1").In(_scratch.Folder)
        .Succeed();
}
