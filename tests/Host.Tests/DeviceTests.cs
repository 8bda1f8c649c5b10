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

    [Theory]
    [InlineData("twin,cannot_present", "-extension", "the_other_device_draws")]
    [InlineData("twin,cannot_present", "+extension", "the_posing_device_draws")]
    [InlineData("twin", "-extension", "the_posing_device_draws")]
    [InlineData("cannot_present", "-extension", "the_posing_device_draws")]
    public void A_device_is_passed_over_only_if_another_reaches_the_display_better(
        string pose, string sharedMemory, string scenario)
    {
        using var server = new XServer([sharedMemory, "MIT-SHM"]);

        Assert.Equal(
            new Outcome(0, "", ""), shim.Scenario("devices", scenario, pose).With("DISPLAY", server.Display).Run());
    }

    [Theory]
    [InlineData("", "3.2", "OpenGL ES 3.2\n")]
    [InlineData("", "3.1", "OpenGL ES 3.1, held back from 3.2 by GLESONVK_MAX_VERSION\n")]
    [InlineData("", "3.0", "OpenGL ES 3.0, held back from 3.2 by GLESONVK_MAX_VERSION\n")]
    [InlineData("no_capture", "", "OpenGL ES 3.1; for 3.2 it lacks VK_EXT_transform_feedback")]
    [InlineData("weak", "3.1", "OpenGL ES 3.0; for 3.1 it lacks five spare maxPerStageDescriptorStorageBuffers")]
    public void Info_gives_a_devices_version_and_what_it_lacks_for_the_next(string pose, string most, string text)
    {
        Command info = new Command(Repository.Find("artifacts/bin/glesonvk"), "info")
            .With("LD_PRELOAD", shim.Library).With("SHIM_POSE", pose).With("GLESONVK_MAX_VERSION", most);

        Assert.Contains($"  version:   {text}", info.Succeed().Output);
    }

    [Theory]
    [InlineData("", "", "requests_get_3_2")]
    [InlineData("", "3.2", "requests_get_3_2")]
    [InlineData("no_capture", "3.2", "requests_get_3_1")]
    [InlineData("", "3.1", "requests_get_3_1")]
    [InlineData("", "3.0", "requests_get_3_0")]
    [InlineData("weak", "", "requests_get_3_0")]
    public void A_context_has_the_highest_version_that_is_allowed(string pose, string most, string scenario) =>
        Assert.Equal(
            new Outcome(0, "", ""), shim.Scenario("devices", scenario, pose).With("GLESONVK_MAX_VERSION", most).Run());

    [Fact]
    public void A_weak_device_serves_all_of_gl() =>
        Assert.Equal(new Outcome(0, "", ""), Run("the_least_limits_still_give_those_of_gl", "weak"));

    private Outcome Run(string scenario, string pose) => shim.Scenario("devices", scenario, pose).Run();
}
