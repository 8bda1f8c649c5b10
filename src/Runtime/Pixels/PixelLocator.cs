using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>Finds the pixels of a transfer, from the pixel storage parameters and the buffer bindings.</summary>
internal sealed unsafe class PixelLocator(BufferBindings buffers, CallErrors errors)
{
    // No address space is larger, and sums of a few such values cannot overflow.
    private const long MaxBytes = 1L << 56;

    public PixelStore Pack { get; } = new();

    public PixelStore Unpack { get; } = new();

    public bool TryUnpack(
        ClientFormat format, ImageSize size, int dimensions, void* pixels, out PixelMemory memory) =>
        TryMeasure(Unpack, format, size, dimensions, out memory) &&
        TryLocate(buffers.PixelUnpack, pixels, format.TypeBytes, ref memory);

    public bool TryUnpackBlocks(int bytes, void* data, out PixelMemory memory)
    {
        memory = new PixelMemory(null, 0, bytes);
        return TryLocate(buffers.PixelUnpack, data, 1, ref memory);
    }

    /// <summary><paramref name="room"/> is the size of the application's memory, when no buffer is bound.</summary>
    public bool TryPack(
        ClientFormat format, ImageSize size, long room, void* pixels, out PixelMemory memory) =>
        TryMeasure(Pack, format, size, 2, out memory) &&
        (buffers.PixelPack is not null || memory.Start + memory.Bytes <= room ||
            errors.InvalidOperation($"the pixels take {memory.Start + memory.Bytes} bytes, and bufSize is {room}")) &&
        TryLocate(buffers.PixelPack, pixels, format.TypeBytes, ref memory);

    private bool TryMeasure(
        PixelStore store, ClientFormat format, ImageSize size, int dimensions, out PixelMemory memory)
    {
        memory = default;
        if (size.IsEmpty)
        {
            return true;
        }

        long pixel = format.Layout.Bytes;
        long rowPitch =
            (((store.RowLength > 0 ? store.RowLength : size.Width) * pixel) + store.Alignment - 1) & -store.Alignment;
        (int imageHeight, int skipImages) = dimensions == 3 ? (store.ImageHeight, store.SkipImages) : default;
        Int128 slicePitch = (Int128)rowPitch * (imageHeight > 0 ? imageHeight : size.Height);
        Int128 start = (slicePitch * skipImages) + ((Int128)rowPitch * store.SkipRows) + (store.SkipPixels * pixel);
        Int128 bytes = (slicePitch * (size.Depth - 1)) + ((Int128)rowPitch * (size.Height - 1)) + (size.Width * pixel);
        if (start + bytes > MaxBytes)
        {
            return errors.InvalidOperation($"with these pixel storage parameters, {size} pixels fit in no memory");
        }

        memory = new PixelMemory(null, (long)start, (long)bytes, rowPitch, size.Depth > 1 ? (long)slicePitch : 0);
        return true;
    }

    private bool TryLocate(
        BufferObject? buffer, void* pointer, int alignment, ref PixelMemory memory)
    {
        long extent = memory.Start + memory.Bytes;
        memory = buffer is null && pointer is null
            ? default
            : memory with { Buffer = buffer, Start = memory.Start + (long)pointer };
        if (buffer is null)
        {
            return true;
        }

        ulong offset = (ulong)pointer;
        return BufferObject.CheckUnmapped(errors, buffer) &&
            (offset % (ulong)alignment == 0 ||
                errors.InvalidOperation(
                    $"the offset {offset} is not a multiple of {alignment}, the size of the type")) &&
            (extent == 0 || (offset <= (ulong)buffer.Size && extent <= buffer.Size - (long)offset) ||
                errors.InvalidOperation(
                    $"{extent} bytes at offset {offset} are not inside buffer {buffer.Name}, which has {buffer.Size}"));
    }
}
