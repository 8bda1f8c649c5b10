using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>
/// A draw's indices, where the CPU can read them, for the draws that the device cannot take as they are.
/// </summary>
/// <param name="bytes">The indices, at any alignment.</param>
/// <param name="size">The bytes of one: 1, 2 or 4; or 0 for <see cref="Consecutive"/> ones.</param>
/// <param name="restart">Whether the largest value of that size restarts the primitive.</param>
/// <param name="baseVertex">Is added to each index, but not by <see cref="Copy"/>, whose draw adds it.</param>
internal readonly ref struct IndexList(ReadOnlySpan<byte> bytes, int size, bool restart, int baseVertex = 0)
{
    private const uint Restart = uint.MaxValue;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public bool Restarts => restart;

    public int BaseVertex => baseVertex;

    private int First { get; init; }

    private int Count { get; init; } = size == 0 ? 0 : bytes.Length / size;

    /// <summary>The index, widened, with a restart widened to <see cref="Restart"/>.</summary>
    private uint this[int i] => size switch
    {
        0 => (uint)(First + i),
        1 => Widen(_bytes[i], byte.MaxValue),
        2 => Widen(Unsafe.ReadUnaligned<ushort>(in _bytes[2 * i]), ushort.MaxValue),
        _ => Widen(Unsafe.ReadUnaligned<uint>(in _bytes[4 * i]), uint.MaxValue),
    };

    /// <summary>Whether the device needs <see cref="Rewrite"/> for such indices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NeedsRewrite(GpuDevice device, GLenum mode, int size, bool restart) =>
        (size == 1 && !device.Has(Feature.ByteIndices))
        || (restart && Primitives.IsList(mode) && !device.Has(Feature.ListRestart));

    /// <summary>The indices of a draw that has none.</summary>
    public static IndexList Consecutive(int first, int count) => new([], 0, false) { First = first, Count = count };

    /// <summary>The vertices that are referred to; null when every index restarts.</summary>
    public VertexRange? Range(int instances)
    {
        uint least = uint.MaxValue;
        uint greatest = 0;
        for (int i = 0, count = Count; i < count; i++)
        {
            uint index = this[i];
            if (index != Restart || !restart)
            {
                (least, greatest) = (Math.Min(least, index), Math.Max(greatest, index));
            }
        }

        return least <= greatest ? new VertexRange(least, greatest, instances) : null;
    }

    public BufferSlice Copy(Recorder recorder)
    {
        BufferSlice slice = recorder.Stream(_bytes.Length, size);
        _bytes.CopyTo(slice.Span);
        return slice;
    }

    /// <summary>Streams 32-bit indices in which each loop is closed and a list has no restarts. May be empty.</summary>
    public BufferSlice Rewrite(Recorder recorder, GLenum mode)
    {
        int count = Count;

        // A loop that gains an index has at least two.
        BufferSlice slice = recorder.Stream(
            (count + (mode == GL_LINE_LOOP ? count / 2L : 0)) * sizeof(uint), sizeof(uint));
        Span<uint> output = MemoryMarshal.Cast<byte, uint>(slice.Span);
        int written = 0;
        int runStart = 0;
        uint runFirst = 0;
        for (int i = 0; i <= count; i++)
        {
            uint index = i < count ? this[i] : Restart;
            if (i < count && (index != Restart || !restart))
            {
                runFirst = written == runStart ? index : runFirst;
                output[written++] = index;
                continue;
            }

            if (mode == GL_LINE_LOOP && written - runStart >= 2)
            {
                output[written++] = runFirst;
            }

            if (Primitives.IsList(mode))
            {
                written -= (written - runStart) % Primitives.FewestVertices(mode);
            }
            else if (i < count)
            {
                output[written++] = Restart;
            }

            runStart = written;
        }

        return slice with { Size = (long)written * sizeof(uint) };
    }

    /// <summary>Room enough for <see cref="Separate"/>.</summary>
    public long MostSeparate(GLenum mode) =>
        (long)Count * (Primitives.IsList(mode) ? 1 : Primitives.FewestVertices(mode));

    /// <summary>
    /// Writes the separate primitives of a basic mode, each with its winding, and returns the number of indices. The
    /// vertex whose flat values GL gives a primitive (ES 3.0 table 2.12) comes last, or first if that is asked for.
    /// </summary>
    public int Separate(GLenum mode, bool lastFirst, Span<uint> output)
    {
        int written = 0;
        for (int i = 0, start = 0, count = Count; i <= count; i++)
        {
            int place = i - start;
            bool endsRun = i == count || (restart && this[i] == Restart);
            ReadOnlySpan<int> corners = mode switch
            {
                GL_LINE_LOOP when endsRun && place >= 2 => [i - 1, start],
                _ when endsRun || place < Primitives.FewestVertices(mode) - 1 => [],
                GL_POINTS => [i],
                GL_LINES when place % 2 == 0 => [],
                GL_TRIANGLES when place % 3 != 2 => [],
                GL_LINES or GL_LINE_STRIP or GL_LINE_LOOP => [i - 1, i],
                GL_TRIANGLE_FAN => [start, i - 1, i],
                GL_TRIANGLE_STRIP when place % 2 == 1 => [i - 1, i - 2, i],
                _ => [i - 2, i - 1, i],
            };
            for (int corner = 0; corner < corners.Length; corner++)
            {
                output[written++] = this[corners[!lastFirst ? corner : corner == 0 ? ^1 : corner - 1]];
            }

            start = endsRun ? i + 1 : start;
        }

        return written;
    }

    private uint Widen(uint index, uint largest) => restart && index == largest ? Restart : index + (uint)baseVertex;
}
