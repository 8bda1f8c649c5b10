using System.Reflection;
using System.Text.RegularExpressions;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace GlesOnVk.Tests;

/// <summary>
/// Runs tests where there is no <c>dotnet test</c>, as under Wine and QEMU: <c>GlesOnVk.Tests SelfRunner Run REGEX</c>.
/// </summary>
internal sealed class SelfRunner
    : LongLivedMarshalByRefObject, IMessageSink, ITestFrameworkDiscoveryOptions, ITestFrameworkExecutionOptions
{
    private readonly List<ITestCase> _cases = [];
    private readonly TaskCompletionSource _discovered = new();
    private readonly TaskCompletionSource<ITestAssemblyFinished> _finished = new();

    public static void Run(string pattern)
    {
        var runner = new SelfRunner();
        Assembly tests = typeof(SelfRunner).Assembly;
        using var framework = new XunitTestFramework(runner);
        framework.GetDiscoverer(Reflector.Wrap(tests)).Find(includeSourceInformation: false, runner, runner);
        runner._discovered.Task.Wait();
        framework.GetExecutor(tests.GetName())
            .RunTests(runner._cases.Where(test => Regex.IsMatch(test.DisplayName, pattern)), runner, runner);

        ITestAssemblyFinished total = runner._finished.Task.Result;
        int passed = total.TestsRun - total.TestsFailed - total.TestsSkipped;
        Console.WriteLine($"{passed} passed, {total.TestsFailed} failed, {total.TestsSkipped} skipped");
        Assert.True(passed > 0 && total.TestsFailed == 0);
    }

    public bool OnMessage(IMessageSinkMessage message)
    {
        switch (message)
        {
            case ITestCaseDiscoveryMessage found:
                _cases.Add(found.TestCase);
                break;
            case IDiscoveryCompleteMessage:
                _discovered.SetResult();
                break;
            case ITestFailed failed:
                Console.WriteLine($"{failed.Test.DisplayName}: {string.Join('\n', failed.Messages)}");
                break;
            case ITestAssemblyFinished total:
                _finished.SetResult(total);
                break;
        }

        return true;
    }

    // Every option keeps its default.
    public TValue GetValue<TValue>(string name) => default!;

    public void SetValue<TValue>(string name, TValue value) => throw new NotSupportedException();
}
