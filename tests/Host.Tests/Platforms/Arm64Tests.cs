using System.IO.Compression;

namespace GlesOnVk.HostTests.Platforms;

/// <summary>The arm64 tarball of <c>./build.sh pack all</c>, under QEMU, on the lavapipe in ARM64_ROOT.</summary>
public sealed class Arm64Tests : IDisposable
{
    internal const string CapturesAndTransfers = "TransformFeedback(Varying|Draw|Layout|Model)Tests|PixelTransferTests";

    private readonly Scratch _scratch = new();

    public Arm64Tests()
    {
        string archive = Assert.Single(Directory.GetFiles(Repository.Find("artifacts/packages"), "*aarch64.tar.gz"));
        new Command("tar", "-xzf", archive, "--strip-components=1", "-C", _scratch.Folder).Succeed();
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_tests_of_captures_and_conversions_pass()
    {
        string tests = Repository.Find("artifacts/tests-linux-arm64/GlesOnVk.Tests");

        // QEMU does not follow code that is written through one mapping and run through another.
        Outcome outcome = Emulated(tests, "SelfRunner", "Run", $"{CapturesAndTransfers}|TexelConversion|AstcDecoder")
            .With("DOTNET_EnableWriteXorExecute", "0").With("DOTNET_TC_QuickJit", "1")
            .With("GLES_TEST_MODE", "native").With("GLES_TEST_EMULATOR", "qemu-aarch64").With("GLESONVK_DUMP", "")
            .With("GLES_TEST_LIBRARY", _scratch["lib/glesonvk/libGlesOnVk.so"]).Succeed(minutes: 15);

        Assert.Matches(@"^\d+ passed, 0 failed", outcome.Output);
    }

    [Fact]
    public void A_linked_program_captures_the_bits_that_it_does_on_x86()
    {
        string[] build = ["-Wall", "-Wextra", "-Werror", HostPrograms.Source("capture_bits"), "-lEGL", "-lGLESv2"];
        string libraries = _scratch["lib/glesonvk"];
        new Command("cc", [.. build, "-o", _scratch["x86"]]).Succeed();
        new Command("aarch64-linux-gnu-gcc", [.. build, "-o", _scratch["arm"], "-L", libraries]).Succeed();

        string expected = new Command(_scratch["x86"]).OnOurLibrary().Succeed().Output;

        Assert.True(expected.Split('\n').Distinct().Count() > 1000);
        Assert.Equal(expected, Emulated("-E", $"LD_LIBRARY_PATH={libraries}", _scratch["arm"]).Succeed().Output);
    }

    [Fact]
    public void The_command_finds_the_device() =>
        Assert.Contains("(chosen)", Emulated(_scratch["bin/glesonvk"], "info").Succeed().Output);

    [Fact]
    public void The_NuGet_package_has_the_same_core()
    {
        ZipFile.ExtractToDirectory(
            Assert.Single(Directory.GetFiles(Repository.Find("artifacts/packages"), "*.nupkg")), _scratch["package"]);

        Assert.Equal(
            File.ReadAllBytes(_scratch["lib/glesonvk/libGlesOnVk.so"]),
            File.ReadAllBytes(_scratch["package/runtimes/linux-arm64/native/libGlesOnVk.so"]));
    }

    private Command Emulated(params string[] program)
    {
        string root = Environment.GetEnvironmentVariable("ARM64_ROOT")!;
        return new Command("qemu-aarch64", program).With("QEMU_LD_PREFIX", root)
            .With("VK_ICD_FILENAMES", $"{root}/usr/share/vulkan/icd.d/lvp_icd.aarch64.json")
            .With("XDG_RUNTIME_DIR", _scratch.Folder).With("GLESONVK_CACHE", "off");
    }
}
