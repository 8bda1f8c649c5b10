namespace GlesOnVk.Egl.Lifetimes;

/// <summary>
/// Something that an EGL handle names. It lives until its handle is destroyed and nothing else, such as being
/// current, holds it. Its holds change only under <see cref="EglLock.Instance"/>.
/// </summary>
internal abstract class EglObject(DisplayDevice display)
{
    private int _holds = 1;

    public DisplayDevice Display { get; } = display;

    public nint Handle { get; } = Handles.Next();

    public nint Label { get; set; }

    public void Retain() => _holds++;

    public void Release()
    {
        if (--_holds > 0 || OpenDevices.IsExiting)
        {
            return;
        }

        try
        {
            Destroy();
        }
        finally
        {
            Display.Release();
        }
    }

    /// <summary>Called when the handle becomes invalid, which can be long before the object dies.</summary>
    public virtual void HandleDestroyed()
    {
    }

    protected abstract void Destroy();
}

/// <summary>Numbers EGL's handles. None is ever used twice, so a stale one is always an error.</summary>
internal static class Handles
{
    private static long _last = 0x10000;

    public static nint Next() => (nint)Interlocked.Add(ref _last, 16);
}
