using System.Buffers;
using GlesOnVk.Platform.Threads;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// Decodes ASTC images of the LDR profile for a device that cannot sample them. Sections named C.2 in the
/// <c>Astc</c> files are those of KHR_texture_compression_astc_hdr.
/// </summary>
internal static unsafe class AstcDecoder
{
    // Some ten times the work of starting a thread.
    private const int TexelsWorthAThread = 1 << 17;

    /// <summary>Writes one image as packed rows of RGBA8.</summary>
    public static void Decode(
        int blockWidth, int blockHeight, bool isSrgb, byte* blocks, byte* texels, int width, int height)
    {
        var image = new Image(AstcFootprint.Of(blockWidth, blockHeight), isSrgb, blocks, (uint*)texels, width, height);
        SharedWork.Run(
            "glesonvk-decode", parts: (height + blockHeight - 1) / blockHeight,
            threads: (int)((long)width * height / TexelsWorthAThread), image.DecodeRowOfBlocks);
    }

    private sealed class Image(AstcFootprint footprint, bool isSrgb, byte* blocks, uint* texels, int width, int height)
    {
        // Blocks write past their right edge and the image's, and memory for uploads is best written in order.
        public void DecodeRowOfBlocks(int row)
        {
            int columns = (width + footprint.Width - 1) / footprint.Width;
            int pitch = (columns * footprint.Width) + AstcLanes.RunLength;
            uint[] rented = ArrayPool<uint>.Shared.Rent(pitch * footprint.Height);
            fixed (uint* strip = rented)
            {
                byte* block = blocks + ((long)row * columns * AstcBlock.Bytes);
                for (int column = 0; column < columns; column++, block += AstcBlock.Bytes)
                {
                    new AstcBlock(block, footprint).Decode(isSrgb, strip + (column * footprint.Width), pitch);
                }
            }

            int top = row * footprint.Height;
            for (int y = 0; y < Math.Min(footprint.Height, height - top); y++)
            {
                rented.AsSpan(y * pitch, width).CopyTo(new Span<uint>(texels + ((long)(top + y) * width), width));
            }

            ArrayPool<uint>.Shared.Return(rented);
        }
    }
}
