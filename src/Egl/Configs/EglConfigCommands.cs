using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Displays;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Threads;

namespace GlesOnVk.Egl.Configs;

/// <summary>Listing, choosing and querying configs (EGL 1.5 section 3.4).</summary>
internal static unsafe class EglConfigCommands
{
    public static bool GetConfigs(EglThread thread, nint display, nint* configs, int capacity, int* count)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        return Report(EglDisplay.Initialized(display).Configs, configs, capacity, count);
    }

    public static bool ChooseConfig(
        EglThread thread, nint display, AttributeList attributes, nint* configs, int capacity, int* count)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglSession session = EglDisplay.Initialized(display);
        var request = new ConfigRequest(attributes, session.Display.IsStrict);
        return Report(request.Choose(session.Configs), configs, capacity, count);
    }

    public static bool GetConfigAttrib(EglThread thread, nint display, nint config, int attribute, int* value)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        int answer = EglDisplay.Initialized(display).Config(config)[(EGLenum)attribute];
        EglException.ThrowIfNull(value, nameof(value));
        *value = answer;
        return true;
    }

    private static bool Report(EglConfig[] found, nint* configs, int capacity, int* count)
    {
        EglException.ThrowIfNull(count, "num_config");
        int reported = configs is null ? found.Length : Math.Clamp(capacity, 0, found.Length);
        for (int i = 0; configs is not null && i < reported; i++)
        {
            configs[i] = found[i].Handle;
        }

        *count = reported;
        return true;
    }
}
