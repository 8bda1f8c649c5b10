using StbImageSharp;

namespace GlesOnVk.HostTests.Platforms;

/// <summary>The Windows archive and the NuGet package of <c>./build.sh pack all</c>, under Wine.</summary>
public sealed class WindowsTests(Wine wine) : IClassFixture<Wine>, IDisposable
{
    private const string Caching = "the_cache_and_dumps_go_to_folders_of_any_name";
    private const string Resizing = "a_window_follows_its_size_at_each_swap_interval";

    private static readonly Outcome Silence = new(0, "", "");

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Scenarios =>
        [.. ((IEnumerable<string>)HostPrograms.ScenariosOf("win32")).Except([Caching])];

    public static TheoryData<string> StreamScenarios => HostPrograms.ScenariosOf("streams");

    private string Linked => wine.Build("win32", wine.Folder, "-lEGL", "-lGLESv2");

    private string Loading => wine.Build("win32_loading", _scratch.Folder);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_linked_program_behaves_as_specified(string scenario) =>
        Assert.Equal(Silence, wine.Run(Linked, scenario).Run());

    [Fact]
    public void Frames_arrive_by_a_blit_as_on_a_GPU() =>
        Assert.Equal(Silence, wine.Run(Linked, Resizing).With("GLESONVK_DISABLE", "software_shortcuts").Run());

    [Theory]
    [InlineData(Resizing)]
    [InlineData(Caching)]
    public void So_it_does_on_a_device_that_cannot_present_and_has_a_cache(string scenario)
    {
        File.Move(wine.Build("win32_vulkan", _scratch.Folder, "-shared"), _scratch["vulkan-1.dll"]);
        new Command("sh", "-c", "cp \"$0\"/*.dll \"$1\" .", wine.Folder, Linked).In(_scratch.Folder).Succeed();

        Command program = wine.Run(_scratch["win32.exe"], scenario).In(_scratch.Folder);

        Assert.Equal(Silence, program.With("WINEDLLOVERRIDES", "vulkan-1=n").Run());
    }

    [Theory]
    [MemberData(nameof(StreamScenarios))]
    public void Streams_work_through_the_import_libraries_for_Microsofts_linker(string scenario) => Assert.Equal(
        Silence, wine.Run(wine.Build("streams", wine.Folder, "-l:libEGL.lib", "-l:libGLESv2.lib"), scenario).Run());

    [Fact]
    public void Threads_load_and_free_the_libraries_from_another_folder() => Assert.Equal(
        Silence, wine.Run(Loading, "several_threads_load_and_free_the_libraries").In(_scratch.Folder).Run());

    [Fact]
    public void A_missing_core_is_named_in_one_line()
    {
        File.Copy($"{wine.Folder}/libEGL.dll", _scratch["libEGL.dll"]);

        Command program = wine.Run(Loading, "initializing_fails").With("LIBRARIES", Wine.WindowsPath(_scratch.Folder));

        Assert.Matches("^GlesOnVk: libGlesOnVk.dll .*copy it.*\n$", program.Succeed().Errors);
    }

    [Theory]
    [InlineData("WINEDLLOVERRIDES", "vulkan-1=")]
    [InlineData("VK_ICD_FILENAMES", "/no/such/driver.json")]
    public void A_missing_loader_or_driver_is_named_in_one_line(string variable, string value) => Assert.Matches(
        "^GlesOnVk: .*install a current driver.*\n$",
        wine.Run(Loading, "initializing_fails").With(variable, value).Succeed().Errors);

    [Fact]
    public void The_command_runs_the_rain_in_a_resized_window_with_the_captures_of_Linux()
    {
        File.Copy(Repository.Find("artifacts/samples-win-x64/rain.exe"), _scratch["rain.exe"]);
        string[] options = ["--count", "2000", "--frames", "20", "--dump", "linux.bin"];
        new Command(Repository.Find("artifacts/samples/rain"), options).OnOurLibrary().In(_scratch.Folder).Succeed();

        Outcome outcome =
            wine.Run($"{wine.Folder}/glesonvk.exe", "run", Wine.WindowsPath(Loading), "the_rain_is_resized")
            .In(_scratch.Folder).Succeed();

        Assert.DoesNotContain("Validation", outcome.Output);
        ImageResult picture = ImageResult.FromMemory(File.ReadAllBytes(_scratch["rain.png"]));
        Assert.Equal((400, 250), (picture.Width, picture.Height));
        Assert.True(picture.Data.Distinct().Count() > 100);
        Assert.Equal(File.ReadAllBytes(_scratch["linux.bin"]), File.ReadAllBytes(_scratch["rain.bin"]));
    }

    [Fact]
    public void Folded_converted_and_decoded_values_have_the_bits_of_Linux()
    {
        using var programs = new HostPrograms();

        Assert.Equal(
            new Command(programs.PathOf("capture_bits")).OnOurLibrary().Succeed().Output,
            wine.Run(wine.Build("capture_bits", wine.Folder, "-lEGL", "-lGLESv2")).Succeed().Output.Replace("\r", ""));
    }

    [Fact]
    public void The_command_lists_devices_and_reports_a_missing_program()
    {
        Assert.Contains("(chosen)", wine.Run("glesonvk.exe", "info").Succeed().Output);
        Assert.Equal(127, wine.Run("glesonvk.exe", "run", "no such program").Run().ExitCode);
    }

    [Fact]
    public void The_README_example_runs_from_the_NuGet_package()
    {
        string published = $"{wine.Folder}/../example";
        new ReadmeExample(_scratch, publishAot: false)
            .Dotnet("publish", "-r", "win-x64", "--self-contained", "-o", published);

        Assert.Equal(ReadmeExample.Output, wine.Run($"{published}/Example.exe").Succeed().Output.TrimEnd());
    }

    [Fact]
    public void The_tests_of_captures_and_conversions_pass()
    {
        string tests = Repository.Find("artifacts/tests-win-x64/GlesOnVk.Tests.exe");

        // A collection makes .NET's own runtime fail under Wine 8, with or without our library.
        Outcome outcome = wine.Run(tests, "SelfRunner", "Run", Arm64Tests.CapturesAndTransfers)
            .With("DOTNET_GCgen0size", "40000000").With("GLESONVK_DUMP", "")
            .With("GLES_TEST_MODE", "native").With("GLESONVK_VALIDATE", "0")
            .With("GLES_TEST_LIBRARY", Wine.WindowsPath($"{wine.Folder}/libGlesOnVk.dll")).Succeed(minutes: 10);

        Assert.Matches(@"^\d+ passed, 0 failed", outcome.Output);
    }
}
