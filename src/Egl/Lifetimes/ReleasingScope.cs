namespace GlesOnVk.Egl.Lifetimes;

/// <summary>
/// Holds EGL's lock for a call that may destroy a surface. What a window can hold up is done once the lock is
/// released, so that other threads go on meanwhile.
/// </summary>
internal readonly ref struct ReleasingScope : IDisposable
{
    [ThreadStatic]
    private static Queue<(DisplayDevice Display, Action Work)>? _deferred;

    public static ReleasingScope Enter()
    {
        EglLock.Instance.Enter();
        return default;
    }

    /// <summary>The display, and with it the device, stays until the work is done.</summary>
    public static void AfterLock(DisplayDevice display, Action work)
    {
        (_deferred ??= new()).Enqueue((display, work));
        display.Retain();
    }

    public void Dispose()
    {
        EglLock.Instance.Exit();
        while (_deferred is not null && _deferred.TryDequeue(out (DisplayDevice Display, Action Work) next))
        {
            try
            {
                next.Work();
            }
            finally
            {
                lock (EglLock.Instance)
                {
                    next.Display.Release();
                }
            }
        }
    }
}
