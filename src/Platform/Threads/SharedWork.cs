using System.Runtime.ExceptionServices;

namespace GlesOnVk.Platform.Threads;

/// <summary>
/// Work in independent parts, which the caller shares with threads that end when it does. No thread is left idle in
/// the host, or missing after a fork.
/// </summary>
public sealed class SharedWork
{
    private const int MostThreads = 8;

    private readonly int _parts;
    private readonly Action<int> _doPart;
    private int _taken;
    private Exception? _failure;

    private SharedWork(int parts, Action<int> doPart) => (_parts, _doPart) = (parts, doPart);

    /// <summary>Returns when every part is done, or throws what a part threw.</summary>
    /// <param name="name">The helping threads' name.</param>
    /// <param name="parts">How many parts there are.</param>
    /// <param name="threads">How many threads the work is worth, the caller's among them.</param>
    /// <param name="doPart">Does the part with an index.</param>
    public static void Run(string name, int parts, int threads, Action<int> doPart)
    {
        var work = new SharedWork(parts, doPart);
        var helpers = new WorkerThread[Math.Clamp(threads, 1, Math.Min(Environment.ProcessorCount, MostThreads)) - 1];
        for (int i = 0; i < helpers.Length; i++)
        {
            helpers[i] = new WorkerThread(name, work.Serve, report: null);
        }

        // The parts of a thread that cannot start are taken by the others.
        foreach (WorkerThread helper in helpers)
        {
            helper.TryStart();
        }

        work.Serve();
        foreach (WorkerThread helper in helpers)
        {
            helper.Join();
        }

        if (work._failure is not null)
        {
            ExceptionDispatchInfo.Throw(work._failure);
        }
    }

    private void Serve()
    {
        try
        {
            for (int part; (part = Interlocked.Increment(ref _taken) - 1) < _parts;)
            {
                _doPart(part);
            }
        }
        catch (Exception failure)
        {
            _failure = failure;
        }
    }
}
