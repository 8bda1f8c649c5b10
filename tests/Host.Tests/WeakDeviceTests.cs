namespace GlesOnVk.HostTests;

/// <summary>The GL tests that matter most, again on a device with no more than Vulkan 1.3 promises.</summary>
public sealed class WeakDeviceTests(VulkanShim shim) : IClassFixture<VulkanShim>
{
    [Fact]
    public void The_capture_and_buffer_tests_pass()
    {
        using var scratch = new Scratch();
        string tests = Repository.Find("artifacts/build/bin/GlesOnVk.Tests/release/GlesOnVk.Tests.dll");

        Outcome outcome = new Command("dotnet", "test", tests, "--filter", "TransformFeedback|BufferContents")
            .With("LD_PRELOAD", shim.Library).With("SHIM_POSE", "weak").With("GLES_TEST_MODE", "native")
            .With("GLESONVK_DUMP", scratch["shaders"]).With("DOTNET_CLI_UI_LANGUAGE", "en").In(scratch.Folder)
            .Succeed();

        Assert.Matches("Failed: +0, Passed: +[1-9]", outcome.Output);
    }
}
