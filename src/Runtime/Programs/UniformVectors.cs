using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Copies whole vectors of four words. Most copies are too short to be worth a call.</summary>
internal static class UniformVectors
{
    private const int MostInlineBytes = 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        if (source.Length > MostInlineBytes || source.Length % Vector128<byte>.Count != 0)
        {
            source.CopyTo(destination);
            return;
        }

        ref byte from = ref MemoryMarshal.GetReference(source);
        ref byte to = ref MemoryMarshal.GetReference(destination[..source.Length]);
        for (nuint i = 0; i < (nuint)source.Length; i += (nuint)Vector128<byte>.Count)
        {
            Vector128.LoadUnsafe(ref from, i).StoreUnsafe(ref to, i);
        }
    }

    /// <summary>Returns whether that changed the destination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Update(ReadOnlySpan<uint> source, Span<uint> destination)
    {
        ref uint from = ref MemoryMarshal.GetReference(source);
        ref uint to = ref MemoryMarshal.GetReference(destination[..source.Length]);
        for (int i = 0; i < source.Length; i += Vector128<uint>.Count)
        {
            if (Vector128.LoadUnsafe(ref from, (nuint)i) != Vector128.LoadUnsafe(ref to, (nuint)i))
            {
                Copy(MemoryMarshal.AsBytes(source[i..]), MemoryMarshal.AsBytes(destination[i..]));
                return true;
            }
        }

        return false;
    }
}
