using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GlesOnVk.Platform.Windowing;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>Turns a downloaded frame upright on the CPU, into a window's format.</summary>
internal static class UprightCopy
{
    private const uint RedAndBlue = 0x00FF00FF;
    private const int Levels = 256;

    /// <summary>Copies packed rows, last row first, to the top left. What the frame does not cover is black.</summary>
    public static void Copy(ReadOnlySpan<byte> texels, in ImageDescription frame, in CanvasPixels window)
    {
        (int width, int height) = (Math.Min(frame.Width, window.Width), Math.Min(frame.Height, window.Height));
        if ((width, height) != (window.Width, window.Height))
        {
            window.Bytes.Clear();
        }

        PixelLayout layout = window.Layout;
        bool hasBytes = layout == PixelLayout.Bgra || layout == PixelLayout.Rgba;
        Span<uint> packed = stackalloc uint[hasBytes ? 0 : 3 * Levels];
        FillPackingTable(layout, packed);

        int texelBytes = frame.Format.Info().BlockBytes;
        uint[] widened = ArrayPool<uint>.Shared.Rent(width);
        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<byte> from =
                texels.Slice((frame.Height - 1 - y) * frame.Width * texelBytes, width * texelBytes);
            Span<byte> to = window.Bytes.Slice(y * layout.Pitch(window.Width), width * layout.Bytes);
            ReadOnlySpan<uint> rgba = frame.Format == ImageFormat.R5G6B5UnormPack16
                ? Widen(MemoryMarshal.Cast<byte, ushort>(from), widened.AsSpan(0, width))
                : MemoryMarshal.Cast<byte, uint>(from);
            if (!hasBytes)
            {
                Pack(rgba, packed, to);
            }
            else if (layout == PixelLayout.Bgra)
            {
                SwapRedAndBlue(rgba, MemoryMarshal.Cast<byte, uint>(to));
            }
            else
            {
                MemoryMarshal.AsBytes(rgba).CopyTo(to);
            }
        }

        ArrayPool<uint>.Shared.Return(widened);
    }

    /// <summary>The bits of each level of red, then of green, then of blue.</summary>
    private static void FillPackingTable(PixelLayout layout, Span<uint> table)
    {
        ReadOnlySpan<uint> masks = [layout.Red, layout.Green, layout.Blue];
        for (int i = 0; i < table.Length; i++)
        {
            int shift = BitOperations.TrailingZeroCount(masks[i / Levels]);
            uint brightest = masks[i / Levels] >> shift;
            table[i] = (uint)((((i % Levels) * brightest) + (Levels / 2) - 1) / (Levels - 1)) << shift;
        }
    }

    private static void Pack(ReadOnlySpan<uint> rgba, ReadOnlySpan<uint> table, Span<byte> to)
    {
        bool isShort = to.Length == rgba.Length * sizeof(ushort);
        for (int i = 0; i < rgba.Length; i++)
        {
            uint texel = rgba[i];
            uint pixel =
                table[(byte)texel] | table[Levels + (byte)(texel >> 8)] | table[(2 * Levels) + (byte)(texel >> 16)];
            if (isShort)
            {
                MemoryMarshal.Cast<byte, ushort>(to)[i] = (ushort)pixel;
            }
            else
            {
                MemoryMarshal.Cast<byte, uint>(to)[i] = pixel;
            }
        }
    }

    private static Span<uint> Widen(ReadOnlySpan<ushort> rgb565, Span<uint> rgba)
    {
        for (int i = 0; i < rgb565.Length; i++)
        {
            // Each channel goes to the top of its byte, and its own top bits fill the rest.
            uint texel = rgb565[i];
            uint redAndBlue = (texel >> 8 & 0xF8) | (texel << 19 & 0xF80000);
            uint green = texel << 5 & 0xFC00;
            rgba[i] = redAndBlue | (redAndBlue >> 5 & 0x070007) | green | (green >> 6 & 0x0300) | 0xFF000000;
        }

        return rgba;
    }

    private static void SwapRedAndBlue(ReadOnlySpan<uint> from, Span<uint> to)
    {
        ReadOnlySpan<Vector128<byte>> vectors = MemoryMarshal.Cast<uint, Vector128<byte>>(from);
        Span<Vector128<byte>> swapped = MemoryMarshal.Cast<uint, Vector128<byte>>(to)[..vectors.Length];
        for (int i = 0; i < vectors.Length; i++)
        {
            swapped[i] = Vector128.Shuffle(
                vectors[i], Vector128.Create((byte)2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15));
        }

        for (int i = vectors.Length * Vector128<uint>.Count; i < from.Length; i++)
        {
            to[i] = (from[i] & ~RedAndBlue) | uint.RotateLeft(from[i] & RedAndBlue, 16);
        }
    }
}
