using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GlesOnVk.VulkanBackend.Basics;

/// <summary>Treats a structure that has no padding as its bytes.</summary>
internal static class Bits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Of<T>(in T value)
        where T : unmanaged => MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal<T>(in T first, in T second)
        where T : unmanaged => Of(first).SequenceEqual(Of(second));
}
