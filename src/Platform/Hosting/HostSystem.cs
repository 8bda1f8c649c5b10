using GlesOnVk.Platform.Windowing;
using Microsoft.Win32.SafeHandles;

namespace GlesOnVk.Platform.Hosting;

/// <summary>
/// All that the driver asks of an operating system, and of the process that it is a guest in. Any thread may call.
/// </summary>
public abstract class HostSystem
{
    private protected HostSystem()
    {
    }

    /// <summary>The file name of the Vulkan loader.</summary>
    public abstract string VulkanLoader { get; }

    /// <summary>What to install on a machine that has no Vulkan loader or driver.</summary>
    public abstract string VulkanAdvice { get; }

    public abstract IReadOnlyList<WindowPlatform> WindowPlatforms { get; }

    /// <summary>Whether the process has more rights than its user, who chose its environment: setuid, say.</summary>
    public abstract bool IsPrivileged { get; }

    /// <summary>Unlike <see cref="Environment.ProcessId"/>, this is right after a fork.</summary>
    public abstract int ProcessId { get; }

    /// <summary>The working folder when the native library was loaded, if GLESONVK_DUMP was set by then.</summary>
    public abstract string? DumpBase { get; }

    /// <summary>Works out what eglGetDisplay was given. Null when it is nothing that we can use.</summary>
    public abstract DisplayAddress? GuessDisplay(nint display);

    /// <summary>Where the user's programs keep their caches, going by the given environment.</summary>
    public abstract string? FindCacheFolder(Func<string, string?> variable);

    /// <summary>Whether the process may write a file of this size.</summary>
    public abstract bool AllowsFileSize(long bytes);

    /// <summary>Another descriptor of the same file, which child programs do not inherit. It may be invalid.</summary>
    public abstract SafeFileHandle Duplicate(SafeFileHandle file);

    /// <summary>If this thread has a context of the system's own GL, the API that usually makes those.</summary>
    public abstract string? FindForeignContext();

    /// <summary>Writes in one piece, and ignores a closed or full stream.</summary>
    public abstract void WriteToStandardError(ReadOnlySpan<byte> text);

    /// <summary>Keeps the library that holds a function from ever being unloaded.</summary>
    public abstract void PinLibraryOf(nint address);

    /// <summary>
    /// Sets the one handler that runs at exit. It gets false if the host's own exit handlers are still to come, and
    /// true on its last call, which is ahead of the destructors of the libraries loaded now.
    /// </summary>
    public abstract void OnExit(Action<bool> handler);

    /// <summary>Runs work so that the threads that it starts never take the host's signals.</summary>
    public abstract void WithSignalsBlocked(Action work);
}
