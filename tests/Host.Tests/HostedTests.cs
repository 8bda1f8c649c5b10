namespace GlesOnVk.HostTests;

/// <summary>The exports on the installed .NET, as <c>./build.sh hosted</c> builds them.</summary>
public sealed class HostedTests(HostPrograms programs) : IClassFixture<HostPrograms>
{
    private static string Libraries => Repository.Find("artifacts/lib-hosted");

    [Fact]
    public void They_capture_the_bits_of_the_default_build()
    {
        Command Capture() => new(programs.PathOf("capture_bits"));

        Outcome hosted = Capture().With("LD_LIBRARY_PATH", Libraries).With("LD_DEBUG", "libs").Succeed();

        Assert.Matches("calling init: .*libcoreclr.so", hosted.Errors);
        Assert.Equal(Capture().OnOurLibrary().Succeed().Output, hosted.Output);
    }

    [Theory]
    [InlineData("a_reusable_sync_wakes_its_waiter")]
    [InlineData("an_image_joins_textures_of_unrelated_contexts")]
    public void They_behave_as_specified(string scenario) =>
        Assert.Equal(
            new Outcome(0, "", ""), programs.Scenario("egl", scenario).With("LD_LIBRARY_PATH", Libraries).Run());

    [Fact]
    public void Without_their_files_initializing_fails_and_says_what_to_do()
    {
        using var scratch = new Scratch();
        new Command("sh", "-c", "cp \"$0\"/lib*.so* .", Libraries).In(scratch.Folder).Succeed();

        Outcome outcome = new Command(Repository.Find("artifacts/samples/triangle"))
            .With("LD_LIBRARY_PATH", scratch.Folder).Run();

        Assert.Matches(
            "^GlesOnVk: .*install its runtime.*\neglInitialize failed with EGL error 0x3001\n$", outcome.Errors);
    }
}
