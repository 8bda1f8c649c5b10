using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GlesOnVk;

/// <summary>
/// The copy of the driver that <see cref="GL"/> and <see cref="EGL"/> call. It is the package's native library,
/// unless another is chosen before the first call.
/// </summary>
public static unsafe class Driver
{
    private const string ExportPrefix = "glesonvk_";

    private static readonly string LibraryName = OperatingSystem.IsWindows() ? "libGlesOnVk.dll" : "libGlesOnVk.so";
    private static readonly Lock Choosing = new();
    private static Func<string, nint>? _find;
    private static string? _choice;

    /// <summary>Whether <see cref="UseInProcess"/> was called.</summary>
    public static bool IsInProcess { get; private set; }

    /// <summary>
    /// Runs the driver as managed code in this process's own runtime. No native library is needed, and a debugger
    /// can step into the driver; the first calls are slower, while they are compiled.
    /// </summary>
    /// <exception cref="InvalidOperationException">Another driver is already in use.</exception>
    public static void UseInProcess()
    {
        Choose("the in-process driver", () => GlesExports.ProcTable.Find);
        IsInProcess = true;
    }

    /// <summary>Uses a particular build of the native library, such as the one in <c>artifacts/lib</c>.</summary>
    /// <param name="path">The path of <c>libGlesOnVk.so</c>, or of <c>libGlesOnVk.dll</c> on Windows.</param>
    /// <exception cref="DllNotFoundException">The library cannot be loaded.</exception>
    /// <exception cref="InvalidOperationException">Another driver is already in use.</exception>
    public static void UseNative(string path) => Choose(path, () => FindIn(NativeLibrary.Load(path)));

    /// <summary>
    /// The address of any EGL or GL function, or zero. Give this to bindings such as Silk.NET or SkiaSharp.
    /// </summary>
    /// <param name="name">The function's name in C, such as <c>glDrawArrays</c>.</param>
    /// <exception cref="DllNotFoundException">No driver was chosen, and the native library does not load.</exception>
    public static nint GetProcAddress(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        lock (Choosing)
        {
            if (_find is null)
            {
                Choose(LibraryName, LoadDefault);
            }

            return _find!(name);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static nint Bind(ref nint address, string name) => address != 0 ? address : address = Require(name);

    private static nint Require(string name) => GetProcAddress(name) is not 0 and nint address
        ? address
        : throw new EntryPointNotFoundException($"{_choice} is older than these bindings, and lacks {name}.");

    private static void Choose(string choice, Func<Func<string, nint>> load)
    {
        lock (Choosing)
        {
            if (_choice is not null && _choice != choice)
            {
                throw new InvalidOperationException($"A process has one driver, and {_choice} is already in use.");
            }

            _find ??= load();
            _choice = choice;
        }
    }

    private static Func<string, nint> LoadDefault()
    {
        try
        {
            return FindIn(NativeLibrary.Load(LibraryName, typeof(Driver).Assembly, null));
        }
        catch (DllNotFoundException e)
        {
            // The loader gives a line for each place that it tried, and nearly all say that the file is not there.
            string[] reasons = Array.FindAll(
                e.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..],
                line => !line.Contains(LibraryName, StringComparison.Ordinal)
                    || !line.EndsWith("No such file or directory", StringComparison.Ordinal));
            throw new DllNotFoundException(
                reasons.Length > 0
                    ? $"{LibraryName} cannot be loaded: {reasons[0]}"
                    : $"{LibraryName} was not found for {RuntimeInformation.RuntimeIdentifier}. Put it beside the "
                        + $"program, or call Driver.{nameof(UseNative)} or Driver.{nameof(UseInProcess)} first.",
                e);
        }
    }

    // A call of eglGetProcAddress clears the thread's EGL error, so it is only asked for names that are not exported.
    private static Func<string, nint> FindIn(nint library)
    {
        nint getProcAddress = NativeLibrary.GetExport(library, ExportPrefix + "eglGetProcAddress");
        return name =>
        {
            if (name is ['g', 'l', ..] or ['e', 'g', 'l', ..]
                && NativeLibrary.TryGetExport(library, ExportPrefix + name, out nint address))
            {
                return address;
            }

            fixed (byte* text = Utf8.Terminated(name))
            {
                return ((delegate* unmanaged<byte*, nint>)getProcAddress)(text);
            }
        };
    }
}
