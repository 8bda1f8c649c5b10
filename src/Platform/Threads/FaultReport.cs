namespace GlesOnVk.Platform.Threads;

/// <summary>Tells the user, once, of a failure that no call of theirs can report.</summary>
/// <param name="report">Prints a line.</param>
/// <param name="consequence">What the failure means for them.</param>
public sealed class FaultReport(Action<string>? report, string consequence)
{
    private bool _wasSaid;

    public bool WasSaid => Volatile.Read(ref _wasSaid);

    /// <summary>Never throws.</summary>
    public void Say(Exception failure)
    {
        try
        {
            if (!Interlocked.Exchange(ref _wasSaid, true))
            {
                // Anything else is a bug of ours, and its stack is what a bug report needs.
                bool isExpected = failure is IOException or OutOfMemoryException;
                report?.Invoke($"{consequence}: {(isExpected ? failure.Message : failure)}");
            }
        }
        catch (Exception)
        {
            // There is no memory even for the message.
        }
    }
}
