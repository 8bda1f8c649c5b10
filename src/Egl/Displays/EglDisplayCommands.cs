using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Threads;
using GlesOnVk.Platform;
using GlesOnVk.Platform.Windowing;

namespace GlesOnVk.Egl.Displays;

/// <summary>Errors, displays and their strings (EGL 1.5 sections 3.1 to 3.3).</summary>
internal static unsafe class EglDisplayCommands
{
    public static int GetError(EglThread thread) => (int)thread.PreviousError;

    public static nint GetDisplay(EglThread thread, nint nativeDisplay) =>
        Host.Current.GuessDisplay(nativeDisplay) is { } address ? HandleOf(address) : 0;

    public static nint GetPlatformDisplay(
        EglThread thread, EGLenum platform, void* nativeDisplay, AttributeList attributes)
    {
        if (platform == EGL_PLATFORM_DEVICE_EXT)
        {
            attributes.RequireEmpty();
            using Lock.Scope scope = EglLock.Instance.EnterScope();
            EglDevice device = Array.Find(EglDevice.All, known => known.Handle == (nint)nativeDisplay)
                ?? throw new EglException(EGL_BAD_PARAMETER, $"0x{(nint)nativeDisplay:X} is not a device");
            return EglDisplay.At(new DisplayAddress(null, 0), device.Index).Handle;
        }

        WindowPlatform? kind = platform == EGL_PLATFORM_SURFACELESS_MESA ? null
            : Host.Current.WindowPlatforms.FirstOrDefault(row => row.EglValue == (int)platform)
                ?? throw new EglException(EGL_BAD_PARAMETER, $"platform {platform.Name()} is not supported");
        if (kind is null && nativeDisplay is not null)
        {
            throw new EglException(EGL_BAD_PARAMETER, "the surfaceless platform takes only EGL_DEFAULT_DISPLAY");
        }

        int screen = DisplayAddress.DefaultScreen;
        foreach (EglAttribute attribute in attributes)
        {
            if (kind?.AcceptsHint((int)attribute.Name, attribute.Value) == true)
            {
                continue;
            }

            if ((int)attribute.Name != kind?.ScreenAttribute)
            {
                throw EglException.UnknownAttribute(attribute.Name);
            }

            screen = attribute.Number >= 0
                ? attribute.Number
                : throw EglException.BadValue(attribute.Name, attribute.Value);
        }

        return HandleOf(new DisplayAddress(kind, (nint)nativeDisplay, screen));
    }

    public static bool Initialize(EglThread thread, nint display, int* major, int* minor)
    {
        lock (EglLock.Instance)
        {
            EglDisplay.Find(display).Initialize();
        }

        if (major is not null)
        {
            *major = 1;
        }

        if (minor is not null)
        {
            *minor = 5;
        }

        return true;
    }

    public static bool Terminate(EglThread thread, nint display)
    {
        using var scope = ReleasingScope.Enter();
        EglDisplay found = EglDisplay.Find(display);
        CurrentContexts.ReleaseThoseOfExitedThreads();
        found.Terminate();
        return true;
    }

    public static byte* QueryString(EglThread thread, nint display, int name)
    {
        byte* clientString = display == 0 ? EglStrings.OfClient((EGLenum)name) : null;
        if (clientString is not null)
        {
            return clientString;
        }

        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglDisplay.Initialized(display);
        return EglStrings.OfDisplay((EGLenum)name);
    }

    private static nint HandleOf(DisplayAddress address)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        return EglDisplay.At(address).Handle;
    }
}
