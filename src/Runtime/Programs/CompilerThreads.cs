namespace GlesOnVk.Runtime.Programs;

/// <summary>
/// A context's workers for KHR_parallel_shader_compile. There are none until the application asks for them, since
/// one that reads each status at once would only pay for the hand-over. A worker ends when no job is waiting.
/// </summary>
internal sealed class CompilerThreads
{
    // Bounds the memory held by jobs when an application submits them faster than they are done.
    private const int MaxWaitingJobs = 1024;

    private readonly Queue<CompilerJob> _waiting = new();
    private int _allowed;
    private int _running;

    /// <summary>MAX_SHADER_COMPILER_THREADS_KHR.</summary>
    public uint Requested { get; private set; } = uint.MaxValue;

    public void Request(uint count)
    {
        Requested = count;
        _allowed = (int)Math.Min(count, (uint)Environment.ProcessorCount);
    }

    /// <summary>Hands a job to a worker if there may be one, and otherwise runs it.</summary>
    public void Start(CompilerJob job)
    {
        if (_allowed == 0 || !TryQueue(job))
        {
            job.Run();
        }
    }

    private bool TryQueue(CompilerJob job)
    {
        lock (_waiting)
        {
            if (_waiting.Count >= MaxWaitingJobs)
            {
                return false;
            }

            _running += _running < _allowed && TryStartWorker() ? 1 : 0;
            if (_running > 0)
            {
                _waiting.Enqueue(job);
            }

            return _running > 0;
        }
    }

    private bool TryStartWorker()
    {
        try
        {
            new Thread(Work) { IsBackground = true, Name = "gles compiler" }.Start();
            return true;
        }
        catch (Exception refusal) when (refusal is OutOfMemoryException or ThreadStartException)
        {
            return false;
        }
    }

    private void Work()
    {
        while (Take() is { } job)
        {
            try
            {
                job.Run();
            }
            catch (Exception)
            {
                // The call that needs the result runs the job again, and meets the failure where it can be reported.
            }
        }
    }

    private CompilerJob? Take()
    {
        lock (_waiting)
        {
            if (!_waiting.TryDequeue(out CompilerJob? job))
            {
                _running--;
            }

            return job;
        }
    }
}
