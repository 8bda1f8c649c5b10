namespace GlesOnVk.Tests.Diagnostics;

/// <summary>The <c>glesonvk</c> command, as <c>./build.sh</c> leaves it in artifacts/bin.</summary>
public sealed class CommandTests
{
    private static readonly string Libraries = Path.GetDirectoryName(TestEnvironment.NativeLibraryPath)!;

    [Fact]
    public void It_has_help_and_the_one_version()
    {
        Assert.StartsWith("usage: glesonvk run", Command(["--help"]).Succeeded().Output);
        Assert.Equal($"glesonvk {TestEnvironment.Version}\n", Command(["--version"]).Succeeded().Output);
    }

    [Theory]
    [InlineData(2, "usage: glesonvk")]
    [InlineData(2, "'inf' is not a command", "inf")]
    [InlineData(2, "info takes no arguments", "info", "now")]
    [InlineData(2, "run needs a program", "run", "--")]
    [InlineData(2, "run has no option '--fast'", "run", "--fast", "true")]
    [InlineData(127, "cannot run './absent': No such file", "run", "./absent")]
    [InlineData(126, "cannot run '/': Permission denied", "run", "/")]
    public void A_mistake_is_explained(int status, string message, params string[] arguments)
    {
        Outcome outcome = Command(arguments);

        Assert.Equal((status, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Errors);
    }

    [Fact]
    public void Run_puts_the_libraries_first_and_passes_arguments_and_status_through()
    {
        string[] program =
            ["sh", "-c", "echo \"$LD_LIBRARY_PATH|$0|$__EGL_VENDOR_LIBRARY_FILENAMES\"; exit 7", "a --b"];
        string vendor = Path.Combine(Libraries, "glesonvk_vendor.json");

        Assert.Equal(
            new(7, $"{Libraries}:/mine|a --b|{vendor}\n", ""), Command(["run", .. program], "LD_LIBRARY_PATH=/mine"));
        Assert.Equal(new(7, $"{Libraries}|a --b|{vendor}\n", ""), Command(["run", .. program], "LD_LIBRARY_PATH="));
        Assert.Equal(new(7, $"|a --b|{vendor}\n", ""), Command(["run", "--glvnd", .. program], "LD_LIBRARY_PATH"));
    }

    [Fact]
    public void Run_steers_SDL_to_EGL_unless_the_user_has_chosen()
    {
        string[] arguments = ["run", "printenv", "SDL_VIDEO_X11_FORCE_EGL"];

        Assert.Equal("1\n", Command(arguments, "SDL_VIDEO_X11_FORCE_EGL").Output);
        Assert.Equal("0\n", Command(arguments, "SDL_VIDEO_X11_FORCE_EGL=0").Output);
    }

    [Fact]
    public void Info_shows_the_chosen_device_its_capture_strategy_and_its_fallbacks()
    {
        string report = Command(["info"], "GLESONVK_DISABLE=transform_feedback").Succeeded().Output;
        using var context = new HeadlessContext();
        string device = glGetString(GL_RENDERER)!["GlesOnVk (".Length..^1];

        Assert.Contains($"{device} (chosen)", report);
        Assert.Contains("capture:   storage buffer writes", report);
        Assert.Matches("transform_feedback +(disabled|missing) +vertex shaders capture", report);
    }

    [Fact]
    public void Info_gives_the_version_that_a_context_gets()
    {
        using var context = new HeadlessContext();
        string version = glGetString(GL_VERSION)![.."OpenGL ES 3.0".Length];

        Assert.Matches($@"\(chosen\)\n(  .*\n)*  version: +{version}", Command(["info"]).Succeeded().Output);
    }

    [Fact]
    public void A_device_is_chosen_by_number_or_by_part_of_its_name()
    {
        string report = Command(["info"], "GLESONVK_DEVICE=0").Succeeded().Output;
        string line = Assert.Single(report.Split('\n'), line => line.EndsWith("(chosen)", StringComparison.Ordinal));
        string part = line["Device 0: ".Length..][1..7].ToUpperInvariant();

        Assert.Contains(line, Command(["info"], $"GLESONVK_DEVICE={part}").Succeeded().Output);
    }

    [Theory]
    [InlineData("GLESONVK_DEVICE=99", "No usable device matches GLESONVK_DEVICE=99")]
    [InlineData("VK_ICD_FILENAMES=/absent.json", "no Vulkan driver is installed")]
    public void Info_fails_and_says_why_when_a_program_would_get_no_device(string variable, string reason)
    {
        Outcome outcome = Command(["info"], variable);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(reason, outcome.Output);
    }

    private static Outcome Command(string[] arguments, params string[] variables) =>
        ChildProcess.Start(Path.Combine(Libraries, "../bin/glesonvk"), arguments, variables);
}
