namespace GlesOnVk.Tests.Sequences;

/// <summary>
/// Seeded sequences of valid and invalid calls. docs/debugging.md tells how to run more, and to trace one.
/// </summary>
public sealed class SequenceTests
{
    /// <summary>A crash or a validation message ends the process, and an internal exception is printed.</summary>
    [Fact]
    public void Random_calls_cause_no_crash_internal_exception_or_validation_message() =>
        Assert.Equal("", ChildProcess.Run(RunSeeds, [1, 2]).Succeeded().Errors);

    [Fact]
    public void Nor_do_they_on_a_context_of_ES_30() =>
        Assert.Equal("", ChildProcess.Run(RunSeeds, [3, 1], "GLESONVK_MAX_VERSION=3.0").Succeeded().Errors);

    internal static void RunSeeds(int first, int count)
    {
        EntryPoint[] functions = EntryPoint.All();
        long calls = 0;
        for (int seed = first; seed < first + count; seed++)
        {
            Console.WriteLine($"seed {seed}, after {calls} calls");
            calls += Sequence.Run(seed, functions, trace: null);
        }

        // A generator whose calls were all refused would prove nothing.
        long Accepted(string part) =>
            functions.Where(function => function.Name.Contains(part, StringComparison.Ordinal)).Sum(f => f.Accepted);
        string[] unaccepted = [.. functions.Where(function => function.Accepted == 0).Select(f => f.Name)];
        Console.WriteLine($"{calls} calls to {functions.Count(f => f.Calls > 0)} of {functions.Length} functions");
        Console.WriteLine($"{Accepted("")} accepted, with {Accepted("glDrawArrays") + Accepted("Elements")} draws");
        Console.WriteLine($"{Accepted("Dispatch")} dispatches, and {Accepted("Indirect")} indirect calls");
        Console.WriteLine($"{Accepted("QueryIndexed")} indexed queries, and {Accepted("Stream")} draws of a stream");
        Console.WriteLine($"never accepted: {string.Join(' ', unaccepted)}");
        Assert.InRange(Accepted(""), calls / 4, calls * 9 / 10);

        // ES 3.0 withholds about a fifth of the functions.
        bool isEs30 = Environment.GetEnvironmentVariable("GLESONVK_MAX_VERSION") == "3.0";
        Assert.InRange(unaccepted.Length, 0, functions.Length * (isEs30 ? 45 : 25) / 100);
    }

    internal static void Trace(int seed)
    {
        using var trace = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        Sequence.Run(seed, EntryPoint.All(), trace);
    }
}
