namespace GlesOnVk.Platform.Threads;

/// <summary>
/// A thread of ours. It starts when it is first needed, its owner must be able to do without it, and no exception
/// leaves it, since that would end the host. The owner's lock guards <see cref="TryStart"/>.
/// </summary>
public sealed class WorkerThread(string name, Action serve, Action<string>? report)
{
    // Drivers compile shaders on the thread that asks, and their compilers recurse deeply.
    private const int StackBytes = 16 << 20;

    private readonly FaultReport _failure = new(report, $"going on more slowly, without the thread {name}");
    private Thread? _thread;

    /// <summary>Whether the thread runs. After a refusal it is not tried again.</summary>
    public bool TryStart()
    {
        if (_thread is null && !_failure.WasSaid)
        {
            try
            {
                var thread = new Thread(Run, StackBytes) { IsBackground = true, Name = name };
                thread.UnsafeStart();
                _thread = thread;
            }
            catch (Exception failure) when (failure is OutOfMemoryException or ThreadStartException)
            {
                _failure.Say(failure);
            }
        }

        return !_failure.WasSaid;
    }

    public void Join() => _thread?.Join();

    private void Run()
    {
        try
        {
            serve();
        }
        catch (Exception failure)
        {
            _failure.Say(failure);
        }
    }
}
