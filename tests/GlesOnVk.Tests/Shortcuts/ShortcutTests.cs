using static GlesOnVk.EGL;
using static GlesOnVk.EGLenum;

namespace GlesOnVk.Tests;

/// <summary>No merging, moving or skipping of work can be observed: random scenes are the same without.</summary>
public sealed class ShortcutTests
{
    private const string Variable = "GLESONVK_DISABLE";

    private static readonly string[] Shortcuts =
    [
        "draw_merging", "multi_draw", "reordering", "attachment_operations", "shared_barriers", "buffer_renaming",
        "pushed_uniforms", "early_captures",
    ];

    // ENDURANCE=N runs N times as many.
    private static readonly int Seeds =
        6 * (int.TryParse(Environment.GetEnvironmentVariable("ENDURANCE"), out int factor) ? factor : 1);

    [Fact]
    public void Random_scenes_are_the_same_with_each_shortcut_on_and_off()
    {
        List<Observation> expected = Play(string.Join(',', Shortcuts), finishesEachMove: true);

        // Scenes that drew or captured nothing would agree too.
        Assert.InRange(expected.DistinctBy(seen => seen.Contents).Count(), expected.Count / 2, expected.Count);
        foreach (string disabled in Shortcuts.Prepend(""))
        {
            foreach ((Observation wanted, Observation seen) in expected.Zip(Play(disabled, finishesEachMove: false)))
            {
                Assert.True(wanted == seen, $"{seen.Subject} differs with {Variable}={disabled}");
            }
        }
    }

    private static List<Observation> Play(string disabled, bool finishesEachMove)
    {
        string? outer = Environment.GetEnvironmentVariable(Variable);
        Restart($"{outer},{disabled}");
        try
        {
            using var scene = new RandomScene();
            return [.. Enumerable.Range(1, Seeds).SelectMany(seed => scene.Play(seed, finishesEachMove))];
        }
        finally
        {
            Restart(outer);
        }
    }

    // The next context initializes the display again, which reads the settings.
    private static void Restart(string? disabled)
    {
        TestEnvironment.SetVariable(Variable, disabled);
        Assert.True(eglTerminate(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, [])));
    }
}
