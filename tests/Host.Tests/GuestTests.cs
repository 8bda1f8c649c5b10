namespace GlesOnVk.HostTests;

/// <summary>Living in other people's processes. Each scenario checks itself, and prints nothing if healthy.</summary>
public sealed class GuestTests(HostPrograms programs) : IClassFixture<HostPrograms>
{
    public static TheoryData<string> Lifetimes => HostPrograms.ScenariosOf("lifetimes");

    public static TheoryData<string> Signals => HostPrograms.ScenariosOf("signals");

    [Theory]
    [MemberData(nameof(Lifetimes))]
    public void Threads_and_processes_end_cleanly(string scenario)
    {
        // Unlike the driver, the validation layer cannot be drawn through after its own destructors.
        bool validate = scenario != "an_early_atexit_handler_draws";
        AssertSilent(programs.Scenario("lifetimes", scenario).With("GLESONVK_VALIDATE", validate ? "fatal" : "0"));
    }

    [Theory]
    [MemberData(nameof(Signals))]
    public void The_host_keeps_its_signals(string scenario) => AssertSilent(programs.Scenario("signals", scenario));

    [Fact]
    public void The_libraries_can_be_opened_and_closed_repeatedly() =>
        AssertSilent(new Command(programs.PathOf("reload")).OnOurLibrary());

    [Fact]
    public void Four_gigabytes_of_address_space_are_enough()
    {
        string limited = $"ulimit -v {4 << 20} && exec \"$0\" first_use_on_many_threads";

        // Each of lavapipe's threads costs address space, and it starts one for each core.
        AssertSilent(
            new Command("sh", "-c", limited, programs.PathOf("lifetimes")).OnOurLibrary().With("LP_NUM_THREADS", "2"));
    }

    // The collector takes this variable as it takes a container's memory limit.
    [Fact]
    public void The_collector_accepts_a_limit_of_64_megabytes() => AssertSilent(
        programs.Scenario("lifetimes", "first_use_on_many_threads").With("DOTNET_GCTotalPhysicalMemory", "4000000"));

    private static void AssertSilent(Command command) => Assert.Equal(new Outcome(0, "", ""), command.Run());
}
