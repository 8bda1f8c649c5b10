using System.Text.RegularExpressions;
using StbImageSharp;

namespace GlesOnVk.HostTests;

/// <summary>Real windows on a Wayland compositor.</summary>
public sealed class WaylandTests(HostPrograms programs, Compositor compositor)
    : IClassFixture<HostPrograms>, IClassFixture<Compositor>
{
    private static readonly Outcome Silent = new(0, "", "");

    public static TheoryData<string> Scenarios => HostPrograms.ScenariosOf("wayland");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void It_behaves_as_specified_with_shared_memory(string scenario) =>
        Assert.Equal(Silent, Scenario(scenario, asGpu: false).Run());

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void It_behaves_as_specified_with_a_blit_to_a_swapchain(string scenario) =>
        Assert.Equal(Silent, Scenario(scenario, asGpu: true).Run());

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_resized_window_is_moved_once_and_shown_upright(bool asGpu)
    {
        using var folder = new Scratch();

        string requests = Scenario("photographed", asGpu).With("WAYLAND_DEBUG", "client").In(folder.Folder)
            .With("XDG_PICTURES_DIR", folder.Folder).Succeed().Errors;

        Assert.Equal(1, Regex.Count(requests, @"\.(attach\(wl_buffer.\d+, |offset\()20, 10\)"));
        var screen = ImageResult.FromMemory(
            File.ReadAllBytes(Assert.Single(Directory.GetFiles(folder.Folder))), ColorComponents.RedGreenBlue);
        int[] blue = PixelsOf(screen, [0, 0, 255]);
        Assert.Equal((40 * 30) - 1, blue.Length);
        Assert.Equal([blue[0] + (29 * screen.Width)], PixelsOf(screen, [255, 0, 0]));
    }

    private static int[] PixelsOf(ImageResult image, byte[] color) =>
        [.. Enumerable.Range(0, image.Width * image.Height).Where(i => image.Data.AsSpan(3 * i).StartsWith(color))];

    // A GPU's driver has no swapchain for a compositor that runs on the CPU.
    private Command Scenario(string name, bool asGpu)
    {
        Command program = compositor.Serve(programs.Scenario("wayland", name)).With("GLESONVK_DEVICE", "llvmpipe");
        return asGpu ? program.With("GLESONVK_DISABLE", "software_shortcuts") : program;
    }
}
