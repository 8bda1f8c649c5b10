using GlesOnVk.Runtime.Buffers;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Images;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>Where the pixels of a transfer are. The default value stands for none.</summary>
/// <param name="Buffer">The pack or unpack buffer, or null for the application's memory.</param>
/// <param name="Start">The offset or the address of the first pixel.</param>
/// <param name="Bytes">From there to the end of the last pixel.</param>
/// <param name="RowPitch">The bytes from one row to the next.</param>
/// <param name="SlicePitch">The bytes from one slice to the next.</param>
internal readonly unsafe record struct PixelMemory(
    BufferObject? Buffer, long Start, long Bytes, long RowPitch = 0, long SlicePitch = 0)
{
    public bool IsEmpty => Bytes == 0;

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
    public ref readonly byte Read(BufferTransfers buffers) => ref Buffer is null
        ? ref *(byte*)Start
        : ref buffers.Read(Buffer.Gpu!, Start, Bytes, "pixels in an unpack buffer have to be converted")[0];
}
