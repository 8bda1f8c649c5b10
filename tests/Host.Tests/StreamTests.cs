namespace GlesOnVk.HostTests;

/// <summary>One program of streams and layouts, on our extension and on the desktop GL that it follows.</summary>
public sealed class StreamTests(HostPrograms programs) : IClassFixture<HostPrograms>
{
    public static TheoryData<string> Scenarios => HostPrograms.ScenariosOf("streams");

    public static TheoryData<string> LayoutScenarios =>
        [.. ((IEnumerable<string>)Scenarios).Where(name => !name.Contains("stream", StringComparison.Ordinal))];

    // llvmpipe draws nothing from a stream other than the first, which ARB_transform_feedback3 does not allow.
    [Theory]
    [MemberData(nameof(Scenarios))]
    public void It_gives_the_words_and_counts_of_Zink(string scenario)
    {
        new Command(Repository.Find("tools/with-gl"), "zink", programs.PathOf("streams"), scenario).Succeed();

        Assert.Equal(new Outcome(0, "", ""), programs.Scenario("streams", scenario).Run());
    }

    [Theory]
    [MemberData(nameof(LayoutScenarios))]
    public void Layouts_work_with_vertex_stores(string scenario) => Assert.Equal(
        new Outcome(0, "", ""),
        programs.Scenario("streams", scenario).With("GLESONVK_DISABLE", "transform_feedback").Run());
}
