using System.Runtime.InteropServices;

namespace GlesOnVk.Platform.Posix;

/// <summary>Libraries that others have loaded into the process.</summary>
internal static unsafe partial class LoadedLibraries
{
    private const int Lazy = 1;
    private const int NoLoad = 4;
    private const int NoDelete = 0x1000;

    public static string? SymbolAt(nint address)
    {
        SymbolInfo symbol;
        return dladdr(address, &symbol) != 0 ? Marshal.PtrToStringUTF8(symbol.Name) : null;
    }

    /// <summary>Keeps the library that holds a function from ever being unloaded.</summary>
    public static void Pin(nint function)
    {
        SymbolInfo symbol;
        if (dladdr(function, &symbol) != 0)
        {
            _ = dlopen(symbol.File, Lazy | NoLoad | NoDelete);
        }
    }

    [LibraryImport("libdl.so.2")]
    private static partial int dladdr(nint address, SymbolInfo* symbol);

    [LibraryImport("libdl.so.2")]
    private static partial nint dlopen(nint file, int flags);

    private readonly record struct SymbolInfo(nint File, nint FileBase, nint Name, nint Address);
}
