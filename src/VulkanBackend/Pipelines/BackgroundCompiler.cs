namespace GlesOnVk.VulkanBackend;

/// <summary>A thread for what no draw is waiting for yet: compiling ahead, and saving the pipeline cache.</summary>
internal sealed class BackgroundCompiler(PipelineDiskCache cache) : IDisposable
{
    // Many programs never call eglTerminate, so the cache is saved whenever compiling has gone quiet.
    private const int QuietMilliseconds = 2000;

    private readonly Queue<(ProgramCode Code, Action Work)> _jobs = new();
    private readonly object _gate = new();
    private Thread? _thread;
    private bool _cacheGrew;
    private bool _stopping;

    /// <summary>Queues work on a program. It is dropped if the program is deleted first.</summary>
    public void Post(ProgramCode code, Action work)
    {
        lock (_gate)
        {
            if (!_stopping)
            {
                DropAbandonedJobs();
                code.Hold();
                _jobs.Enqueue((code, work));
                Wake();
            }
        }
    }

    public void CacheGrew()
    {
        lock (_gate)
        {
            if (cache.IsPersistent && !_cacheGrew && !_stopping)
            {
                _cacheGrew = true;
                Wake();
            }
        }
    }

    /// <summary>Finishes the running job and drops the rest. Draws then compile what they need themselves.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _stopping = true;
            Monitor.Pulse(_gate);
        }

        _thread?.Join();
    }

    // Linking is faster than compiling, so the jobs of deleted programs would pile up with all their shaders.
    private void DropAbandonedJobs()
    {
        while (_jobs.TryPeek(out (ProgramCode Code, Action Work) job) && job.Code.IsAbandoned)
        {
            _jobs.Dequeue().Code.LetGo();
        }
    }

    private void Wake()
    {
        if (_thread is null)
        {
            _thread = new Thread(Serve, SubmissionQueue.DriverStackBytes)
            {
                IsBackground = true,
                Name = "glesonvk-compile",
            };
            _thread.UnsafeStart();
        }

        Monitor.Pulse(_gate);
    }

    private void Serve()
    {
        while (true)
        {
            (ProgramCode Code, Action Work) job;
            lock (_gate)
            {
                bool quiet = false;
                while (!_jobs.TryDequeue(out job) && !_stopping && !quiet)
                {
                    quiet = !Monitor.Wait(_gate, _cacheGrew ? QuietMilliseconds : Timeout.Infinite);
                }

                if (job.Code is null && !_cacheGrew)
                {
                    return;
                }

                _cacheGrew &= job.Code is not null;
            }

            if (job.Code is null)
            {
                cache.Save();
            }
            else
            {
                Run(job.Code, job.Work);
            }
        }
    }

    private void Run(ProgramCode code, Action work)
    {
        try
        {
            if (!code.IsAbandoned && !Volatile.Read(ref _stopping))
            {
                work();
            }
        }
        catch (Exception)
        {
            // A draw that needs the result does the same work again, and is the one to report a failure.
        }
        finally
        {
            code.LetGo();
        }
    }
}
