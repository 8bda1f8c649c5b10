namespace GlesOnVk.HostTests;

/// <summary>A Vulkan program that shares its memory with GL. Each scenario checks itself.</summary>
public sealed class InteropTests(HostPrograms programs) : IClassFixture<HostPrograms>
{
    public static TheoryData<string> Scenarios => HostPrograms.ScenariosOf("interop");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void Both_see_what_the_other_wrote(string scenario) =>
        Assert.Equal(new Outcome(0, "", ""), programs.Scenario("interop", scenario).Run());
}
