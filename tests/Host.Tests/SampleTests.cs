using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace GlesOnVk.HostTests;

/// <summary>The samples, unchanged, on artifacts/lib.</summary>
public sealed class SampleTests(VulkanShim shim) : IClassFixture<VulkanShim>, IDisposable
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
        foreach (float[] drop in captured.Chunk(6))
        {
            (float x, float y, float z) = ((NextRandom() * 16) - 8, NextRandom() * 9, (NextRandom() * 26) - 20);
            float speed = 6 + (NextRandom() * 4);

            Assert.Equal([x, z, 0.003f, speed / 16, speed], [drop[0], .. drop[2..]], IsNear);
            Assert.InRange(drop[1], 0, 9);
            Assert.Equal(0, Math.IEEERemainder(y - (speed * Step * Frames) - drop[1], 9), 1e-4);
        }
    }

    [Fact]
    public void Rain_looks_the_same_without_a_geometry_stage()
    {
        Sample("rain", "--frames", "2", "--png", "points.png").OnOurLibrary().Succeed();
        Sample("rain", "--frames", "2", "--png", "instances.png").OnOurLibrary()
            .With("GLESONVK_MAX_VERSION", "3.0").Succeed();

        Picture.AssertAlike(_scratch["points.png"], _scratch["instances.png"]);
    }

    [Fact]
    public void The_fireworks_capture_what_the_CPU_computes()
    {
        // By now the first shell has burst, and some of its sparks have died.
        const int Frames = 240;
        Particle[] expected = FireworksModel.After(Frames, Step);
        Assert.InRange(expected.Count(particle => particle.Id / 1024 == 1), 1, FireworksModel.Sparks - 1);

        shim.Sample("fireworks", "final_capture", $"{Frames}").In(_scratch.Folder).Succeed();
        Particle[] captured = MemoryMarshal.Cast<byte, Particle>(File.ReadAllBytes(_scratch["captured"])).ToArray();

        // Software devices do not keep the order of a geometry shader's invocations.
        Assert.Equal(expected.Select(particle => particle.Id).Order(), captured.Select(each => each.Id).Order());
        Assert.All(expected.Join(captured, want => want.Id, got => got.Id, (want, got) => (want, got)), pair =>
        {
            Assert.Equal(pair.want.Age, pair.got.Age, 1e-4);
            Assert.InRange(Vector3.Distance(pair.want.Position, pair.got.Position), 0, 0.05);
            Assert.InRange(Vector3.Distance(pair.want.Velocity, pair.got.Velocity), 0, 0.05);
        });
    }

    [Fact]
    public void Steady_fireworks_wait_for_nothing_and_make_nothing() =>
        Assert.Equal(new Outcome(0, "", ""), shim.Sample("fireworks", "steady_frames").Run());

    [Fact]
    public void The_compute_sample_moves_its_drops_as_rain_captures_them()
    {
        Outcome outcome = CSharpSample.In(_scratch, "Compute").Succeed();
        IEnumerable<float> computed = outcome.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(number => float.Parse(number, CultureInfo.InvariantCulture));
        IEnumerable<float> captured =
            Capture("rain", 81, 25, "").Chunk(6).SelectMany(drop => drop[..3].Append(drop[5]));

        Assert.Empty(outcome.Errors);
        Assert.Equal(captured, computed, IsNear);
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
        Sample("rain", "--frames", "2", "--png", "direct.png").OnOurLibrary().Succeed();
        Outcome routed = Sample("rain", "--frames", "2", "--png", "routed.png")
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

    private static bool IsNear(float first, float second) => Math.Abs(first - second) < 1e-4;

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
