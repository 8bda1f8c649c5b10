namespace GlesOnVk.HostTests;

/// <summary>Living in other people's processes. Each scenario checks itself, and prints nothing if healthy.</summary>
public sealed class GuestTests(HostPrograms programs) : IClassFixture<HostPrograms>
{
    public static TheoryData<string> Lifetimes => HostPrograms.ScenariosOf("lifetimes");

    public static TheoryData<string> Signals => HostPrograms.ScenariosOf("signals");

    public static TheoryData<string> Forks => HostPrograms.ScenariosOf("forks");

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

    [Theory]
    [MemberData(nameof(Forks))]
    public void A_forked_child_collects_starts_threads_and_exits(string scenario) =>
        AssertSilent(programs.Scenario("forks", scenario));

    [Fact]
    public void The_libraries_can_be_opened_and_closed_repeatedly() =>
        AssertSilent(new Command(programs.PathOf("reload")).OnOurLibrary());

    [Fact]
    public void One_gigabyte_of_address_space_is_enough()
    {
        string limited = $"ulimit -v {1 << 20} && exec \"$0\" first_use_on_many_threads";

        // Lavapipe starts threads for each core, and each costs a stack and one of malloc's arenas.
        AssertSilent(new Command("sh", "-c", limited, programs.PathOf("lifetimes")).OnOurLibrary()
            .With("LP_NUM_THREADS", "2").With("MALLOC_ARENA_MAX", "2"));
    }

    // The collector takes this variable as it takes a container's memory limit.
    [Fact]
    public void The_collector_accepts_a_limit_of_64_megabytes() => AssertSilent(
        programs.Scenario("lifetimes", "first_use_on_many_threads").With("DOTNET_GCTotalPhysicalMemory", "4000000"));

    private static void AssertSilent(Command command) => Assert.Equal(new Outcome(0, "", ""), command.Run());
}
