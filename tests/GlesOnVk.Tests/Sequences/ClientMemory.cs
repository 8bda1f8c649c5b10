using System.Runtime.InteropServices;
using System.Text;

namespace GlesOnVk.Tests.Sequences;

/// <summary>What generated calls point at.</summary>
internal static unsafe class ClientMemory
{
    /// <summary>
    /// The greatest width, height, count or pixel store value with which a pointer is read or written.
    /// </summary>
    public const int MaxExtent = 64;

    /// <summary>Room for the largest image of such extents, with as much again skipped.</summary>
    public const int Capacity = 16 << 20;

    private const int ArenaSize = 1 << 20;

    private static readonly byte* Arena = (byte*)NativeMemory.AllocZeroed(ArenaSize);
    private static int _used;

    /// <summary>Pages of floats around clip space, of small indices, and of any bits at all.</summary>
    public static nint Input { get; } = MakeInput();

    public static nint Output { get; } = (nint)NativeMemory.AllocZeroed(Capacity);

    /// <summary>Frees the lists and texts of the previous call.</summary>
    public static void Reset()
    {
        NativeMemory.Clear(Arena, (nuint)_used);
        _used = 0;
    }

    /// <summary>Lays out a string or a list. Lists are padded, since a count is drawn apart from its list.</summary>
    public static object Place(object value, Type type) => value switch
    {
        string text => Place<byte>(Encoding.UTF8.GetBytes(text)),
        string[] texts => Place<nint>([.. texts.Select(text => (nint)Place(text, type))]),
        nint[] pointers => Place<nint>(pointers),
        Array items when type == typeof(EGLAttrib*) => Place<long>([.. items.Cast<object>().Select(Numbers.Of)]),
        Array items => Place<int>([.. items.Cast<object>().Select(item => (int)Numbers.Of(item))]),
        _ => value,
    };

    private static nint Place<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        byte* start = Arena + _used;
        items.CopyTo(new Span<T>(start, (ArenaSize - _used) / sizeof(T)));
        _used += (((items.Length + MaxExtent) * sizeof(T)) + 16) & ~15;
        return (nint)start;
    }

    private static nint MakeInput()
    {
        var random = new Random(0);
        uint* words = (uint*)NativeMemory.Alloc(Capacity);
        for (int i = 0; i < Capacity / sizeof(uint); i++)
        {
            words[i] = ((i >> 10) % 4) switch
            {
                0 or 1 => BitConverter.SingleToUInt32Bits((random.NextSingle() * 3) - 1.5f),
                2 => (uint)random.Next(MaxExtent),
                _ => (uint)random.NextInt64(),
            };
        }

        return (nint)words;
    }
}
