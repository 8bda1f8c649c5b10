using GlesOnVk.Egl.Arguments;
using GlesOnVk.Egl.Lifetimes;
using GlesOnVk.Egl.Threads;

namespace GlesOnVk.Egl.Displays;

/// <summary>Listing and describing devices (EGL_EXT_device_base, EGL_EXT_device_query_name).</summary>
internal static unsafe class EglDeviceCommands
{
    public static bool QueryDevices(EglThread thread, int capacity, nint* devices, int* count)
    {
        EglException.ThrowIfNull(count, "num_devices");
        if (devices is not null && capacity <= 0)
        {
            throw new EglException(EGL_BAD_PARAMETER, $"max_devices is {capacity}, and must be positive");
        }

        using Lock.Scope scope = EglLock.Instance.EnterScope();
        int listed = devices is null ? EglDevice.All.Length : Math.Min(capacity, EglDevice.All.Length);
        for (int i = 0; devices is not null && i < listed; i++)
        {
            devices[i] = EglDevice.All[i].Handle;
        }

        *count = listed;
        return true;
    }

    public static bool QueryDeviceAttrib(EglThread thread, nint device, int attribute, nint* value)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        EglDevice.Find(device);
        throw EglException.UnknownAttribute((EGLenum)attribute);
    }

    public static byte* QueryDeviceString(EglThread thread, nint device, int name)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        return EglStrings.OfDevice(EglDevice.Find(device), (EGLenum)name);
    }

    public static bool QueryDisplayAttrib(EglThread thread, nint display, int attribute, nint* value)
    {
        using Lock.Scope scope = EglLock.Instance.EnterScope();
        int index = EglDisplay.Initialized(display).Display.DeviceIndex;
        if ((EGLenum)attribute != EGL_DEVICE_EXT)
        {
            throw EglException.UnknownAttribute((EGLenum)attribute);
        }

        EglException.ThrowIfNull(value, nameof(value));
        *value = Array.Find(EglDevice.All, device => device.Index == index)?.Handle
            ?? throw new EglException(EGL_BAD_DEVICE_EXT, "the display's device was not there when they were listed");
        return true;
    }
}
