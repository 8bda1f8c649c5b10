namespace GlesOnVk.Runtime.Programs;

/// <summary>A compile or link. It is run by a worker, or by whoever needs its result first.</summary>
internal abstract class CompilerJob
{
    private volatile bool _wasAttempted;

    /// <summary>Whether asking for the result would not have to wait.</summary>
    public bool IsComplete => _wasAttempted;

    public void Run()
    {
        lock (this)
        {
            try
            {
                RunOnce();
            }
            finally
            {
                _wasAttempted = true;
            }
        }
    }

    protected abstract void RunOnce();
}

/// <inheritdoc/>
internal sealed class CompilerJob<T>(Func<T> work) : CompilerJob
{
    private Func<T>? _work = work;
    private T? _result;

    public T Result
    {
        get
        {
            Run();
            return _result!;
        }
    }

    protected override void RunOnce()
    {
        if (_work is not null)
        {
            _result = _work();
            _work = null;
        }
    }
}
