using GlesOnVk.Platform.Threads;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>A thread for what no draw is waiting for yet: compiling ahead, and saving the pipeline cache.</summary>
internal sealed class BackgroundCompiler : IDisposable
{
    // Many programs never call eglTerminate, so the cache is saved whenever compiling has gone quiet.
    private const int QuietMilliseconds = 2000;

    private readonly Queue<(ProgramCode Code, Action Work)> _jobs = new();
    private readonly object _gate = new();
    private readonly PipelineDiskCache _cache;
    private readonly WorkerThread _thread;
    private readonly FaultReport _unsaved;
    private bool _cacheGrew;
    private bool _stopping;

    public BackgroundCompiler(PipelineDiskCache cache, Action<string>? report)
    {
        _cache = cache;
        _thread = new WorkerThread("glesonvk-compile", Serve, report);
        _unsaved = new FaultReport(report, "compiled pipelines are not kept for the next run");
    }

    /// <summary>Queues work on a program. It is dropped if the program is deleted first.</summary>
    public void Post(ProgramCode code, Action work)
    {
        lock (_gate)
        {
            if (!_stopping && _thread.TryStart())
            {
                DropAbandonedJobs();
                _jobs.Enqueue((code, work));
                code.Hold();
                Monitor.Pulse(_gate);
            }
        }
    }

    public void CacheGrew()
    {
        lock (_gate)
        {
            if (_cache.IsPersistent && !_cacheGrew && !_stopping && !_unsaved.WasSaid && _thread.TryStart())
            {
                _cacheGrew = true;
                Monitor.Pulse(_gate);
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

        _thread.Join();
    }

    // Linking is faster than compiling, so the jobs of deleted programs would pile up with all their shaders.
    private void DropAbandonedJobs()
    {
        while (_jobs.TryPeek(out (ProgramCode Code, Action Work) job) && job.Code.IsAbandoned)
        {
            _jobs.Dequeue().Code.LetGo();
        }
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
                SaveCache();
            }
            else
            {
                Run(job.Code, job.Work);
            }
        }
    }

    private void SaveCache()
    {
        try
        {
            _cache.Save();
        }
        catch (Exception failure)
        {
            _unsaved.Say(failure);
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
