namespace GlesOnVk.HostTests;

/// <summary>Which device is taken, and what it is asked to do.</summary>
public sealed class DeviceTests(VulkanShim shim) : IClassFixture<VulkanShim>
{
    public static TheoryData<string> Commands => HostPrograms.ScenariosOf("commands");

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_gpu_is_given_no_needless_work(string scenario) =>
        Assert.Equal(new Outcome(0, "", ""), shim.Scenario("commands", scenario).Run());

    [Theory]
    [InlineData("weak")]
    [InlineData("no_provoking_vertex")]
    [InlineData("no_capture")]
    [InlineData("integrated")]
    public void The_first_device_is_taken_if_it_can_serve(string pose) =>
        Assert.Equal(new Outcome(0, "", ""), Run("the_posing_device_draws", $"twin,{pose}"));

    [Theory]
    [InlineData("vulkan12", "Vulkan 1.3")]
    [InlineData("no_independent_blend", "independentBlend")]
    [InlineData("weak,no_capture", "vertexPipelineStoresAndAtomics")]
    public void A_gpu_that_is_passed_over_for_software_is_named_with_what_it_lacks(string pose, string lack)
    {
        Outcome outcome = Run("the_other_device_draws", $"twin,discrete,{pose}");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches(
            $@"\AGlesOnVk: drawing in software on .*, because .*\(posing\) lacks .*{lack}\n\z", outcome.Errors);
    }

    [Fact]
    public void A_weak_device_serves_all_of_gl() =>
        Assert.Equal(new Outcome(0, "", ""), Run("the_least_limits_still_give_those_of_gl", "weak"));

    private Outcome Run(string scenario, string pose) => shim.Scenario("devices", scenario, pose).Run();
}
