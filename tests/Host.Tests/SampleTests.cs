using System.Globalization;
using System.Runtime.InteropServices;

namespace GlesOnVk.HostTests;

/// <summary>The samples, unchanged, on artifacts/lib.</summary>
public sealed class SampleTests : IDisposable
{
    private const float Step = 1f / 60f;

    private readonly Scratch _scratch = new();
    private uint _random = 1;

    public static TheoryData<string> Samples =>
    [
        .. Directory.GetDirectories(Repository.Find("samples"))
            .Select(folder => Path.GetFileName(folder))
            .Where(name => File.Exists(Path.Combine(Repository.Find("samples"), name, name + ".c"))),
    ];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Samples))]
    public void The_picture_is_that_of_Mesa(string sample)
    {
        Outcome ours = Sample(sample, "--frames", "20", "--png", "ours.png").OnOurLibrary().Succeed();
        Outcome mesa = Sample(sample, "--frames", "20", "--png", "mesa.png").OnLlvmpipe().Succeed();

        Assert.StartsWith("renderer: GlesOnVk", ours.Output);
        Assert.StartsWith("renderer: llvmpipe", mesa.Output);
        Assert.Empty(ours.Errors);
        Picture.AssertAlike(_scratch["mesa.png"], _scratch["ours.png"]);
    }

    [Theory]
    [InlineData(81, "")]
    [InlineData(81, "transform_feedback")]
    [InlineData(10_000, "")]
    public void Rain_captures_what_the_CPU_computes(int count, string disabled)
    {
        const int Frames = 25;
        float[] captured = Capture("rain", count, Frames, disabled);

        Assert.Equal(count * 6, captured.Length);
        int side = (int)Math.Sqrt(count);
        for (int i = 0; i < count; i++)
        {
            float start = (NextRandom() * 100) - 50;
            float speed = 100 + MathF.Floor(NextRandom() * 200);
            float[] drop = captured[(i * 6)..((i + 1) * 6)];

            Assert.Equal(-20 + (40f * (i % side) / (side - 1)), drop[0], 1e-5);
            Assert.Equal(-20 + (40f * (i / side) / (side - 1)), drop[2], 1e-5);
            Assert.Equal([0.05f, 5, speed], drop[3..]);
            Assert.InRange(drop[1], -50, 50);
            Assert.Equal(0, Math.IEEERemainder(start - (speed * Step * Frames) - drop[1], 100), 1e-3);
        }
    }

    [Fact]
    public void The_compute_sample_moves_its_drops_as_rain_captures_them()
    {
        // The build may have left an older native library beside the program.
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        foreach (string file in Directory.GetFiles(Repository.Find($"artifacts/build/bin/Compute/{configuration}")))
        {
            File.Copy(file, _scratch[Path.GetFileName(file)]);
        }

        File.Copy(Path.Combine(Repository.Libraries, "libGlesOnVk.so"), _scratch["libGlesOnVk.so"], overwrite: true);
        Outcome outcome = new Command("dotnet", _scratch["Compute.dll"]).Succeed();
        IEnumerable<float> computed = outcome.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(number => float.Parse(number, CultureInfo.InvariantCulture));
        IEnumerable<float> captured =
            Capture("rain", 81, 25, "").Chunk(6).SelectMany(drop => drop[..3].Append(drop[5]));

        Assert.Empty(outcome.Errors);
        Assert.Equal(captured, computed, (first, second) => Math.Abs(first - second) < 1e-3);
    }

    [Theory]
    [InlineData("")]
    [InlineData("transform_feedback")]
    public void The_fountain_ages_both_jets_across_its_pause(string disabled)
    {
        const int Frames = 12;
        const float Lifetime = 1.8f;
        float[] ages = Capture("fountain", 501, Frames, disabled);

        Assert.Equal(501, ages.Length);
        foreach (float age in ages)
        {
            Assert.InRange(age, 0, Lifetime);
            Assert.Equal(0, Math.IEEERemainder((NextRandom() * Lifetime) + (Step * Frames) - age, Lifetime), 1e-4);
        }
    }

    [Fact]
    public void The_glvnd_vendor_library_draws_the_same_picture()
    {
        Sample("rain", "--frames", "5", "--png", "direct.png").OnOurLibrary().Succeed();
        Outcome routed = Sample("rain", "--frames", "5", "--png", "routed.png")
            .With("__EGL_VENDOR_LIBRARY_FILENAMES", Repository.Find("artifacts/lib/glesonvk_vendor.json")).Succeed();

        Assert.StartsWith("renderer: GlesOnVk", routed.Output);
        Assert.Equal(File.ReadAllBytes(_scratch["direct.png"]), File.ReadAllBytes(_scratch["routed.png"]));
    }

    [Fact]
    public void Without_a_Vulkan_driver_initialization_fails_and_says_why()
    {
        Outcome outcome = Sample("triangle").OnOurLibrary()
            .With("VK_ICD_FILENAMES", _scratch["none.json"]).Without("VK_DRIVER_FILES").Run();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("no Vulkan driver is installed", outcome.Errors);
        Assert.Contains("eglInitialize failed with EGL error 0x3001", outcome.Errors);
    }

    private Command Sample(string name, params string[] arguments) =>
        new Command(Repository.Find($"artifacts/samples/{name}"), arguments).In(_scratch.Folder);

    private float[] Capture(string sample, int count, int frames, string disabled)
    {
        Sample(sample, "--count", $"{count}", "--frames", $"{frames}", "--dump", "captured")
            .OnOurLibrary().With("GLESONVK_DISABLE", disabled).Succeed();
        return MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(_scratch["captured"]).AsSpan()).ToArray();
    }

    /// <summary>The samples' own generator, from which their first state follows.</summary>
    private float NextRandom()
    {
        _random = (_random * 1664525) + 1013904223;
        return (_random >> 8) / 16777216f;
    }
}
