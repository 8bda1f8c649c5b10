using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Configs;
using GlesOnVk.Egl.Contexts;
using GlesOnVk.Egl.Images;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Surfaces;
using GlesOnVk.Egl.Syncs;

namespace GlesOnVk.Egl.Displays;

/// <summary>A display from one eglInitialize to its eglTerminate: its configs, and the objects by handle.</summary>
internal sealed class EglSession(DisplayDevice display, EglConfig[] configs)
{
    private readonly Dictionary<nint, EglObject> _objects = [];

    public DisplayDevice Display { get; } = display;

    public EglConfig[] Configs { get; } = configs;

    public IEnumerable<EglObject> Objects => _objects.Values;

    public nint Add(EglObject created)
    {
        _objects.Add(created.Handle, created);
        Display.Retain();
        return created.Handle;
    }

    public void Remove(EglObject destroyed)
    {
        _objects.Remove(destroyed.Handle);
        destroyed.HandleDestroyed();
        destroyed.Release();
    }

    public EglConfig Config(nint handle) =>
        Array.Find(Configs, config => config.Handle == handle) ??
        throw new EglException(EGL_BAD_CONFIG, $"0x{handle:X} is not a config of this display");

    public EglContext Context(nint handle) => Find<EglContext>(handle, EGL_BAD_CONTEXT, "a context");

    public EglSurface Surface(nint handle) => Find<EglSurface>(handle, EGL_BAD_SURFACE, "a surface");

    public EglSync Sync(nint handle) => Find<EglSync>(handle, EGL_BAD_PARAMETER, "a sync object");

    public EglImage Image(nint handle) => Find<EglImage>(handle, EGL_BAD_PARAMETER, "an image");

    public void Terminate()
    {
        foreach (EglObject named in new List<EglObject>(_objects.Values))
        {
            Remove(named);
        }

        Display.Release();
    }

    private T Find<T>(nint handle, EGLenum error, string kind)
        where T : EglObject
    {
        var found = _objects.GetValueOrDefault(handle) as T;
        DebugReports.NoteObject(found?.Label ?? 0);
        return found ?? throw new EglException(error, $"0x{handle:X} is not {kind} of this display");
    }
}
