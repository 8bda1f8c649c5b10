namespace GlesOnVk.Runtime;

/// <summary>
/// Holds EGL's lock for a call that may destroy a surface. What a window can hold up is done once the lock is
/// released, so that other threads go on meanwhile.
/// </summary>
internal readonly ref struct ReleasingScope : IDisposable
{
    [ThreadStatic]
    private static Queue<(EglSession Session, Action Work)>? _deferred;

    public static ReleasingScope Enter()
    {
        EglThread.Lock.Enter();
        return default;
    }

    /// <summary>The session, and with it the device, stays until the work is done.</summary>
    public static void AfterLock(EglSession session, Action work)
    {
        (_deferred ??= new()).Enqueue((session, work));
        session.Retain();
    }

    public void Dispose()
    {
        EglThread.Lock.Exit();
        while (_deferred is not null && _deferred.TryDequeue(out (EglSession Session, Action Work) next))
        {
            try
            {
                next.Work();
            }
            finally
            {
                lock (EglThread.Lock)
                {
                    next.Session.Release();
                }
            }
        }
    }
}
