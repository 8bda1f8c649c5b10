using System.Runtime.InteropServices;
using GlesOnVk.Egl.Threads;

namespace GlesOnVk.GlesExports;

/// <summary>Finds entry points by name, for eglGetProcAddress and for hosts that load this assembly.</summary>
public static class ProcTable
{
    /// <summary>The address of an EGL or GL function, core or extension, or zero when there is none.</summary>
    public static nint Find(string name) => EntryPoints.Find(name);

    internal static unsafe nint GetProcAddress(EglThread _, byte* name) =>
        name is null ? 0 : Find(Marshal.PtrToStringUTF8((nint)name)!);
}
