using System.Runtime.InteropServices;
using System.Text;

namespace GlesOnVk;

/// <summary>Converts strings to and from C's.</summary>
internal static unsafe class Utf8
{
    public static string? Read(byte* text) => Marshal.PtrToStringUTF8((nint)text);

    public static byte[] Terminated(string text)
    {
        byte[] bytes = new byte[Encoding.UTF8.GetByteCount(text) + 1];
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }
}

/// <summary>An array of C strings, in unmanaged memory.</summary>
internal readonly unsafe ref struct Utf8Array
{
    public Utf8Array(ReadOnlySpan<string> strings)
    {
        long size = 0;
        foreach (string text in strings)
        {
            size += sizeof(byte*) + Encoding.UTF8.GetByteCount(text) + 1L;
        }

        Items = (byte**)NativeMemory.AllocZeroed((nuint)size);
        byte* next = (byte*)(Items + strings.Length);
        for (int i = 0; i < strings.Length; i++)
        {
            Items[i] = next;
            var room = new Span<byte>(next, Encoding.UTF8.GetByteCount(strings[i]));
            next += Encoding.UTF8.GetBytes(strings[i], room) + 1;
        }
    }

    public byte** Items { get; }

    public void Dispose() => NativeMemory.Free(Items);
}

/// <summary>Receives text of unknown length from a GL query, by growing until the text is not cut off.</summary>
internal ref struct TextReceiver()
{
    public int Length;

    public byte[] Bytes { get; private set; } = [];

    public bool NeedsAnotherTry()
    {
        if (Length < Bytes.Length - 1)
        {
            return false;
        }

        Bytes = new byte[Math.Max(256, checked(Bytes.Length * 4))];
        Length = 0;
        return true;
    }

    public override readonly string ToString() => Encoding.UTF8.GetString(Bytes, 0, Length);
}

/// <summary>Derives counts from the lengths of spans.</summary>
internal static class Spans
{
    /// <summary>The number of vectors or matrices in a span of their components.</summary>
    public static int Groups(int length, int components) => length % components == 0
        ? length / components
        : throw new ArgumentException($"The span has {length} values, which is not a multiple of {components}.");
}
