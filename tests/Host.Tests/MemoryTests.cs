namespace GlesOnVk.HostTests;

/// <summary>Where buffers and images are kept on devices with many kinds of memory, and what that costs.</summary>
public sealed class MemoryTests(VulkanShim shim) : IClassFixture<VulkanShim>
{
    private const string Model = "draws_and_maps_see_what_the_model_holds";

    private static readonly Outcome Silent = new(0, "", "");

    public static TheoryData<string> Scenarios => HostPrograms.ScenariosOf("memory");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_discrete_GPU_pays_little(string scenario)
    {
        // Under tools/with-gl LIB@radv there is a real driver to count on, which prints a line of its own.
        Command command = Environment.GetEnvironmentVariable("NOTHING_IS_DRAWN") is null
            ? shim.Scenario("memory", scenario, "discrete,small_bar")
            : shim.Scenario("memory", scenario)
                .With("LD_LIBRARY_PATH", Environment.GetEnvironmentVariable("LD_LIBRARY_PATH")!);

        Assert.Empty(command.Succeed().Output);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("", "host_visible_memory")]
    [InlineData("discrete,write_only", "")]
    [InlineData("discrete,write_only", "buffer_renaming")]
    [InlineData("integrated,write_only", "")]
    [InlineData("weak,write_only", "")]
    [InlineData("weak,discrete,small_bar", "")]
    [InlineData("uncached", "")]
    public void The_place_of_a_buffer_cannot_be_observed(string pose, string disabled) =>
        Assert.Equal(Silent, shim.Scenario("buffer_model", Model, pose).With("GLESONVK_DISABLE", disabled).Run());
}
