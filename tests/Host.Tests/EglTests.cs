namespace GlesOnVk.HostTests;

/// <summary>EGL without a window. Each scenario checks itself.</summary>
public sealed class EglTests(HostPrograms programs) : IClassFixture<HostPrograms>
{
    public static TheoryData<string> Scenarios => HostPrograms.ScenariosOf("egl");

    public static TheoryData<string> ExtensionScenarios => HostPrograms.ScenariosOf("egl_extensions");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void It_behaves_as_specified(string scenario) =>
        Assert.Equal(new Outcome(0, "", ""), programs.Scenario("egl", scenario).Run());

    [Theory]
    [MemberData(nameof(ExtensionScenarios))]
    public void An_extension_works_directly_and_through_glvnd(string scenario)
    {
        Assert.Equal(new Outcome(0, "", ""), programs.Scenario("egl_extensions", scenario).Run());
        Assert.Equal(
            new Outcome(0, "", ""),
            new Command(programs.PathOf("egl_extensions"), scenario)
                .With("__EGL_VENDOR_LIBRARY_FILENAMES", Repository.Find("artifacts/lib/glesonvk_vendor.json")).Run());
    }

    [Fact]
    public void Extension_functions_are_routed_through_glvnd() => Assert.Equal(
        new Outcome(0, "", ""),
        new Command(programs.PathOf("egl"), "a_reusable_sync_wakes_its_waiter")
            .With("__EGL_VENDOR_LIBRARY_FILENAMES", Repository.Find("artifacts/lib/glesonvk_vendor.json")).Run());
}
