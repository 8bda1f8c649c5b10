namespace GlesOnVk.HostTests;

/// <summary>The driver's own threads never end the host, or leave it waiting.</summary>
public sealed class WorkerTests(HostPrograms programs, QueueSpy spy)
    : IClassFixture<HostPrograms>, IClassFixture<QueueSpy>
{
    [Fact]
    public void A_wait_reaches_Vulkan_only_after_the_submission() =>
        Assert.Empty(Scenario("a_wait_reaches_vulkan_only_after_the_submission").Succeed().Errors);

    [Theory]
    [InlineData("work_that_cannot_be_submitted_loses_the_context", "the contexts are lost")]
    [InlineData("the_caller_does_the_work_of_threads_that_cannot_start", "without the thread glesonvk-submit")]
    [InlineData("a_file_size_limit_only_keeps_the_cache_from_being_saved", "file size limit")]
    public void A_fault_is_survived_and_told_once(string scenario, string message)
    {
        using var cache = new Scratch();

        string errors = Scenario(scenario).With("XDG_CACHE_HOME", cache["cache"]).With("GLESONVK_CACHE", "on")
            .Succeed().Errors;

        Assert.Single(errors.Split('\n'), line => line.Contains(message, StringComparison.Ordinal));
    }

    private Command Scenario(string name) => spy.Watch(programs.Scenario("workers", name));
}
