namespace GlesOnVk.HostTests;

/// <summary>Threads, faults of the device, and work without end. Each scenario checks itself.</summary>
public sealed class ReliabilityTests(HostPrograms programs, VulkanShim shim)
    : IClassFixture<HostPrograms>, IClassFixture<VulkanShim>
{
    public static TheoryData<string> Threads => HostPrograms.ScenariosOf("threads");

    public static TheoryData<string> Faults => HostPrograms.ScenariosOf("faults");

    public static TheoryData<string> Growth => HostPrograms.ScenariosOf("growth");

    [Theory]
    [MemberData(nameof(Threads))]
    public void Threads_get_right_results(string scenario) =>
        Assert.Equal(new Outcome(0, "", ""), programs.Scenario("threads", scenario).Run());

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_failing_device_is_survived(string scenario) =>
        Assert.Equal(new Outcome(0, "", ""), shim.Scenario("faults", scenario).Run());

    [Theory]
    [InlineData("discrete")]
    [InlineData("weak,integrated")]
    public void Failing_allocations_are_survived_with_other_memory_types(string pose) => Assert.Equal(
        new Outcome(0, "", ""), shim.Scenario("faults", "each_allocation_of_a_frame_fails_in_turn", pose).Run());

    [Fact]
    public void A_pipeline_that_is_replaced_while_in_use_keeps_drawing() => Assert.Equal(
        new Outcome(0, "", ""),
        shim.Scenario("pipelines", "one_that_stays_in_use_is_compiled_again_whole")
            .With("GLESONVK_DEVICE", "llvmpipe").With("GLESONVK_DISABLE", "software_shortcuts").Run());

    // The validation layer's own memory grows with use.
    [Theory]
    [MemberData(nameof(Growth))]
    public void Resources_stay_bounded(string scenario) =>
        Assert.Empty(shim.Scenario("growth", scenario).Without("GLESONVK_VALIDATE").Succeed().Errors);
}
