namespace GlesOnVk.Egl.Lifetimes;

/// <summary>Guards every EGL object. It is never held while waiting for a sync object or a window.</summary>
internal static class EglLock
{
    public static readonly Lock Instance = new();
}
