namespace GlesOnVk.Runtime;

/// <summary>Where the pixels of a transfer are. The default value stands for none.</summary>
/// <param name="Buffer">The pack or unpack buffer, or null for the application's memory.</param>
/// <param name="Start">The offset or the address of the first pixel.</param>
/// <param name="Bytes">From there to the end of the last pixel.</param>
/// <param name="RowPitch">The bytes from one row to the next.</param>
/// <param name="SlicePitch">The bytes from one slice to the next.</param>
internal readonly unsafe record struct PixelMemory(
    BufferObject? Buffer, long Start, long Bytes, long RowPitch = 0, long SlicePitch = 0)
{
    // No address space is larger, and sums of a few such values cannot overflow.
    private const long MaxBytes = 1L << 56;

    public bool IsEmpty => Bytes == 0;

    public static bool TryUnpack(
        GlContext gl, ClientFormat format, ImageSize size, int dimensions, void* pixels, out PixelMemory memory) =>
        TryMeasure(gl, gl.Unpack, format, size, dimensions, out memory) &&
        TryLocate(gl, gl.Buffers.PixelUnpack, pixels, format.TypeBytes, ref memory);

    public static bool TryUnpackBlocks(GlContext gl, int bytes, void* data, out PixelMemory memory)
    {
        memory = new PixelMemory(null, 0, bytes);
        return TryLocate(gl, gl.Buffers.PixelUnpack, data, 1, ref memory);
    }

    /// <summary><paramref name="room"/> is the size of the application's memory, when no buffer is bound.</summary>
    public static bool TryPack(
        GlContext gl, ClientFormat format, ImageSize size, long room, void* pixels, out PixelMemory memory) =>
        TryMeasure(gl, gl.Pack, format, size, 2, out memory) &&
        (gl.Buffers.PixelPack is not null || memory.Start + memory.Bytes <= room ||
            gl.InvalidOperation($"the pixels take {memory.Start + memory.Bytes} bytes, and bufSize is {room}")) &&
        TryLocate(gl, gl.Buffers.PixelPack, pixels, format.TypeBytes, ref memory);

    /// <summary>The pixels as the device can copy them, if they are in a buffer and suitably spaced.</summary>
    public TexelBuffer? AsTexelBuffer(int texelBytes, in ImageRegion region)
    {
        (long rowLength, long rest) = Math.DivRem(RowPitch, texelBytes);
        long imageHeight = region.Depth > 1 ? SlicePitch / RowPitch : region.Height;
        return Buffer is not null && Start % texelBytes == 0 && rest == 0 && RowPitch <= int.MaxValue &&
            rowLength >= region.Width && imageHeight >= region.Height
            ? new TexelBuffer(Buffer.Gpu!, Start, (int)rowLength, (int)imageHeight)
            : null;
    }

    /// <summary>The first pixel, for the CPU to read before the next download.</summary>
    public ref readonly byte Read(GlContext gl) => ref Buffer is null
        ? ref *(byte*)Start
        : ref gl.Recorder.Buffers.Read(Buffer.Gpu!, Start, Bytes, "pixels in an unpack buffer have to be converted")[0];

    private static bool TryMeasure(
        GlContext gl, PixelStore store, ClientFormat format, ImageSize size, int dimensions, out PixelMemory memory)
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
            return gl.InvalidOperation($"with these pixel storage parameters, {size} pixels fit in no memory");
        }

        memory = new PixelMemory(null, (long)start, (long)bytes, rowPitch, size.Depth > 1 ? (long)slicePitch : 0);
        return true;
    }

    private static bool TryLocate(
        GlContext gl, BufferObject? buffer, void* pointer, int alignment, ref PixelMemory memory)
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
        return BufferCommands.CheckUnmapped(gl, buffer) &&
            (offset % (ulong)alignment == 0 ||
                gl.InvalidOperation($"the offset {offset} is not a multiple of {alignment}, the size of the type")) &&
            (extent == 0 || (offset <= (ulong)buffer.Size && extent <= buffer.Size - (long)offset) ||
                gl.InvalidOperation(
                    $"{extent} bytes at offset {offset} are not inside buffer {buffer.Name}, which has {buffer.Size}"));
    }
}
