namespace GlesOnVk.HostTests;

/// <summary>Programs that reach us through a toolkit or libglvnd, where the system has another driver too.</summary>
public sealed class ToolkitTests(HostPrograms programs, Tarball tarball, XServer server)
    : IClassFixture<HostPrograms>, IClassFixture<Tarball>, IClassFixture<XServer>, IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Glvnd => HostPrograms.ScenariosOf("glvnd");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Glvnd))]
    public void Under_the_command_libglvnd_serves_both_drivers(string scenario) =>
        Assert.Equal(new Outcome(0, "", ""), OnServer(tarball.Run(programs.PathOf("glvnd"), scenario)));

    [Theory]
    [InlineData("-lglfw")]
    [InlineData("-lglfw -DLOADS_GL")]
    [InlineData("-l:libSDL2-2.0.so.0 -DSDL")]
    public void A_toolkit_finds_the_libraries_that_pkg_config_linked(string flags) =>
        AssertIsOurs(tarball.BuildWithPkgConfig(_scratch, "toolkit", flags));

    [Fact]
    public void A_toolkit_finds_the_libraries_that_CMake_linked() =>
        AssertIsOurs(tarball.BuildWithCMake(_scratch, "toolkit", "GlesOnVk::GLESv2 glfw", "-DLOADS_GL"));

    [Fact]
    public void Calls_that_find_another_drivers_context_say_so()
    {
        Outcome outcome = OnServer(new(tarball.BuildWithPkgConfig(_scratch, "toolkit", "-lglfw -DTHROUGH_GLX")));

        Assert.Matches("^GlesOnVk: glGetString does nothing.*GLFW_EGL_CONTEXT_API\n$", outcome.Errors);
    }

    private void AssertIsOurs(string program) => Assert.StartsWith("GlesOnVk", OnServer(new(program)).Output);

    private Outcome OnServer(Command command) => command.With("DISPLAY", server.Display)
        .With("GLESONVK_DEVICE", "llvmpipe").With("LIBGL_ALWAYS_SOFTWARE", "1").Succeed();
}
