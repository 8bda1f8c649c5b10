using System.Runtime.InteropServices;
using System.Text;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>Reads and writes the strings of the C API, which are taken to be UTF-8.</summary>
internal static unsafe class GlText
{
    /// <summary>A string's bytes. A negative length means that it ends with a NUL. Null is empty.</summary>
    public static ReadOnlySpan<byte> Bytes(byte* text, int length = -1) => length < 0 || text is null
        ? MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text)
        : new ReadOnlySpan<byte>(text, length);

    public static string Read(byte* text, int length = -1) => Encoding.UTF8.GetString(Bytes(text, length));

    /// <summary>What the length queries report: the bytes with their NUL, or zero for no text.</summary>
    public static int SizeOf(string text) => text.Length == 0 ? 0 : Encoding.UTF8.GetByteCount(text) + 1;

    /// <summary>Returns as much text as fits, with a NUL. Either pointer may be null.</summary>
    public static bool Write(CallErrors errors, ReadOnlySpan<byte> text, int bufSize, int* length, byte* buffer)
    {
        if (bufSize < 0)
        {
            return errors.InvalidValue($"bufSize is {bufSize}, and must not be negative");
        }

        int count = 0;
        if (bufSize > 0 && buffer is not null)
        {
            count = Math.Min(text.Length, bufSize - 1);
            text[..count].CopyTo(new Span<byte>(buffer, count));
            buffer[count] = 0;
        }

        Store(length, count);
        return true;
    }

    public static bool Write(CallErrors errors, string text, int bufSize, int* length, byte* buffer) =>
        Write(errors, Encoding.UTF8.GetBytes(text), bufSize, length, buffer);

    /// <summary>Writes a result that the application may have declined with a null pointer.</summary>
    public static void Store<T>(T* destination, T value)
        where T : unmanaged
    {
        if (destination is not null)
        {
            *destination = value;
        }
    }
}
