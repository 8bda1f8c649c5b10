using System.Text.RegularExpressions;

namespace GlesOnVk.HostTests;

/// <summary>Real windows on an X server, whose pixels are read back from that server.</summary>
public sealed class WindowTests(HostPrograms programs, XServer server)
    : IClassFixture<HostPrograms>, IClassFixture<XServer>
{
    public static TheoryData<string> Scenarios => HostPrograms.ScenariosOf("windows");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void It_behaves_as_specified(string scenario) =>
        Assert.Equal(new Outcome(0, "", ""), OnServer(programs.Scenario("windows", scenario)).Run());

    [Fact]
    public void A_GLFW_program_is_resized_while_it_runs() =>
        Assert.Equal(new Outcome(0, "", ""), OnServer(new Command(programs.PathOf("glfw")).OnOurLibrary()).Run());

    [Fact]
    public void Glmark2_validates_its_scenes()
    {
        string report = OnServer(new Command("glmark2-es2", "--validate").OnOurLibrary()).Succeed().Output;

        Assert.Matches("GL_RENDERER: +GlesOnVk", report);
        Assert.DoesNotContain("Validation: Failure", report);
        Assert.InRange(Regex.Count(report, "Validation: Success"), 27, int.MaxValue);
    }

    // A GPU's driver cannot present to Xvfb.
    private Command OnServer(Command command) =>
        command.With("DISPLAY", server.Display).With("GLESONVK_DEVICE", "llvmpipe");
}
