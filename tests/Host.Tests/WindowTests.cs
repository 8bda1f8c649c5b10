using System.Text.RegularExpressions;

namespace GlesOnVk.HostTests;

/// <summary>Real windows on an X server, whose pixels are read back from that server.</summary>
public sealed class WindowTests(HostPrograms programs, XServer server, VulkanShim shim, QueueSpy spy)
    : IClassFixture<HostPrograms>, IClassFixture<XServer>, IClassFixture<VulkanShim>, IClassFixture<QueueSpy>
{
    private const string EveryConfig = "every_kind_of_config_is_shown_upright";

    private static readonly Outcome Silent = new(0, "", "");

    public static TheoryData<string> Scenarios => HostPrograms.ScenariosOf("windows");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void It_behaves_as_specified_with_shared_memory(string scenario) =>
        Assert.Equal(Silent, OnServer(programs.Scenario("windows", scenario)).Run());

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void It_behaves_as_specified_with_a_blit_to_a_swapchain(string scenario) =>
        Assert.Equal(Silent, AsGpu(programs.Scenario("windows", scenario)).Run());

    [Theory]
    [InlineData(EveryConfig)]
    [InlineData("a_swap_notices_a_resize_and_keeps_the_colors")]
    public void A_server_without_shared_memory_gets_a_swapchain(string scenario)
    {
        using var plain = new XServer(["-extension", "MIT-SHM"]);

        Assert.Equal(Silent, OnServer(programs.Scenario("windows", scenario)).With("DISPLAY", plain.Display).Run());
    }

    [Theory]
    [InlineData("a_swap_returns_before_its_frame_is_submitted", false)]
    [InlineData("a_swap_returns_before_its_frame_is_submitted", true)]
    [InlineData("the_window_and_display_are_closed_under_a_late_frame", false)]
    [InlineData("the_window_and_display_are_closed_under_a_late_frame", true)]
    [InlineData("a_request_after_a_swap_comes_after_its_frame", false)]
    public void A_frame_goes_on_after_its_swap(string scenario, bool asGpu)
    {
        Command program = spy.Watch(programs.Scenario("servers", scenario));

        Assert.Equal(Silent, (asGpu ? AsGpu(program) : OnServer(program)).Run());
    }

    [Theory]
    [InlineData("the_roots_visual_shows_frames", 16, "+extension")]
    [InlineData("the_roots_visual_shows_frames", 16, "-extension")]
    [InlineData("the_roots_visual_shows_frames", 30, "+extension")]
    [InlineData("a_window_with_a_palette_is_refused", 8, "+extension")]
    public void A_screen_of_another_depth_works_or_is_refused(string scenario, int depth, string sharedMemory)
    {
        using var other = new XServer([sharedMemory, "MIT-SHM"], depth);

        Assert.Equal(Silent, AsGpu(programs.Scenario("servers", scenario)).With("DISPLAY", other.Display).Run());
    }

    [Fact]
    public void A_file_size_limit_sends_frames_through_the_socket() => Assert.Equal(
        Silent, OnServer(programs.Scenario("servers", "a_file_size_limit_sends_frames_through_the_socket")).Run());

    [Fact]
    public void A_GPU_that_cannot_present_to_the_server_shares_memory_with_it()
    {
        // The weak device reads back through memory that is not coherent.
        const string Poses = "weak,cannot_present";
        Command program = AsGpu(programs.Scenario("windows", EveryConfig));

        Assert.Equal(Silent, program.With("LD_PRELOAD", shim.Library).With("SHIM_POSE", Poses).Run());
    }

    [Fact]
    public void A_GLFW_program_is_resized_while_it_runs() =>
        Assert.Equal(Silent, OnServer(new Command(programs.PathOf("glfw")).OnOurLibrary()).Run());

    [Fact]
    public void Glmark2_validates_its_scenes()
    {
        string report = OnServer(new Command("glmark2-es2", "--validate").OnOurLibrary()).Succeed().Output;

        Assert.Matches("GL_RENDERER: +GlesOnVk", report);
        Assert.DoesNotContain("Validation: Failure", report);
        Assert.InRange(Regex.Count(report, "Validation: Success"), 27, int.MaxValue);
    }

    // A GPU's driver has no swapchain for Xvfb.
    private Command OnServer(Command command) =>
        command.With("DISPLAY", server.Display).With("GLESONVK_DEVICE", "llvmpipe");

    private Command AsGpu(Command command) => OnServer(command).With("GLESONVK_DISABLE", "software_shortcuts");
}
