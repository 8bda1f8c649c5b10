using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GlesOnVk.Runtime;

/// <summary>
/// A draw's indices, where the CPU can read them, for the draws that the device cannot take as they are.
/// </summary>
/// <param name="bytes">The indices, at any alignment.</param>
/// <param name="size">The bytes of one: 1, 2 or 4.</param>
/// <param name="restart">Whether the largest value of that size restarts the primitive.</param>
internal readonly ref struct IndexList(ReadOnlySpan<byte> bytes, int size, bool restart)
{
    private const uint Restart = uint.MaxValue;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    private int Count => _bytes.Length / size;

    /// <summary>The index, widened, with a restart widened to <see cref="Restart"/>.</summary>
    private uint this[int i] => size switch
    {
        1 => Widen(_bytes[i], byte.MaxValue),
        2 => Widen(Unsafe.ReadUnaligned<ushort>(in _bytes[2 * i]), ushort.MaxValue),
        _ => Unsafe.ReadUnaligned<uint>(in _bytes[4 * i]),
    };

    /// <summary>Whether the device needs <see cref="Rewrite"/> for such indices.</summary>
    public static bool NeedsRewrite(GpuDevice device, GLenum mode, int size, bool restart) =>
        mode == GL_LINE_LOOP || (size == 1 && !device.Has(Feature.ByteIndices))
        || (restart && Primitives.IsList(mode) && !device.Has(Feature.ListRestart));

    /// <summary>The indices that close a loop of consecutive vertices as a line strip.</summary>
    public static BufferSlice Loop(Recorder recorder, int first, int count)
    {
        BufferSlice slice = recorder.Stream((count + 1L) * sizeof(uint), sizeof(uint));
        Span<int> indices = MemoryMarshal.Cast<byte, int>(slice.Span);
        for (int i = 0; i < count; i++)
        {
            indices[i] = first + i;
        }

        indices[count] = first;
        return slice;
    }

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
        for (int i = 0; i <= count; i++)
        {
            uint index = i < count ? this[i] : Restart;
            if (i < count && (index != Restart || !restart))
            {
                output[written++] = index;
                continue;
            }

            if (mode == GL_LINE_LOOP && written - runStart >= 2)
            {
                output[written++] = output[runStart];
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

    private uint Widen(uint index, uint largest) => restart && index == largest ? Restart : index;
}
