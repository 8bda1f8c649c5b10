using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GlesOnVk;

/// <summary>
/// The copy of the driver that <see cref="GL"/> and <see cref="EGL"/> call. It is the package's native library,
/// unless another is chosen before the first call.
/// </summary>
public static unsafe class Driver
{
    private const string LibraryName = "libGlesOnVk.so";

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
    /// <param name="path">The path of <c>libGlesOnVk.so</c>.</param>
    /// <exception cref="DllNotFoundException">The library cannot be loaded.</exception>
    /// <exception cref="InvalidOperationException">Another driver is already in use.</exception>
    public static void UseNative(string path) => Choose(path, () => FindIn(NativeLibrary.Load(path)));

    /// <summary>
    /// The address of any EGL or GL function, or zero. Give this to bindings such as Silk.NET or SkiaSharp.
    /// </summary>
    /// <param name="name">The function's name in C, such as <c>glDrawArrays</c>.</param>
    /// <exception cref="DllNotFoundException">No driver was chosen, and the native library is missing.</exception>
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

    private static Func<string, nint> LoadDefault() =>
        NativeLibrary.TryLoad(LibraryName, typeof(Driver).Assembly, null, out nint library)
            ? FindIn(library)
            : throw new DllNotFoundException(
                $"{LibraryName} was not found for {RuntimeInformation.RuntimeIdentifier}. Put it beside the program, "
                + $"or call {nameof(Driver)}.{nameof(UseNative)} or {nameof(Driver)}.{nameof(UseInProcess)} first.");

    private static Func<string, nint> FindIn(nint library)
    {
        nint getProcAddress = NativeLibrary.GetExport(library, "glesonvk_eglGetProcAddress");
        return name =>
        {
            fixed (byte* text = Utf8.Terminated(name))
            {
                return ((delegate* unmanaged<byte*, nint>)getProcAddress)(text);
            }
        };
    }
}
