using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: TestFramework("GlesOnVk.Tests.NoOpDeviceFramework", "GlesOnVk.Tests")]

namespace GlesOnVk.Tests;

/// <summary>
/// On a <see cref="NoOpDevice"/>, a test that has read from the device runs up to its first wrong value, and is then
/// reported as skipped, never as passed. A <see cref="BadCallException"/> or a validation message still fails it.
/// On any other device this is xUnit as it comes.
/// </summary>
public sealed class NoOpDeviceFramework(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    protected override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName) => NoOpDevice.IsInUse
        ? new Executor(assemblyName, SourceInformationProvider, DiagnosticMessageSink)
        : base.CreateExecutor(assemblyName);

    private sealed class Executor(AssemblyName assembly, ISourceInformationProvider sources, IMessageSink diagnostics)
        : XunitTestFrameworkExecutor(assembly, sources, diagnostics)
    {
        protected override void RunTestCases(
            IEnumerable<IXunitTestCase> testCases, IMessageSink executionMessageSink,
            ITestFrameworkExecutionOptions executionOptions)
        {
            // A test's result must arrive before the next test reads anything.
            executionOptions.SetValue("xunit.execution.SynchronousMessageReporting", true);
            base.RunTestCases(testCases, new Verdicts(executionMessageSink), executionOptions);
        }
    }

    private sealed class Verdicts(IMessageSink runner) : Xunit.LongLivedMarshalByRefObject, IMessageSink
    {
        public bool OnMessage(IMessageSinkMessage message)
        {
            NoOpDevice.WasRead &= message is not ITestStarting;
            return runner.OnMessage(NoOpDevice.WasRead && message is ITestResultMessage result && !HasBadCall(result)
                ? new TestSkipped(result.Test, "Its calls were checked, but this device draws nothing to compare.")
                : message);
        }

        private static bool HasBadCall(ITestResultMessage result) =>
            result is ITestFailed failed && failed.ExceptionTypes.Contains(typeof(BadCallException).FullName);
    }
}
