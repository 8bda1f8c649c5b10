using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GlesOnVk.VulkanBackend;

/// <summary>Turns a downloaded frame upright on the CPU, into a window's format of 8 bits for each channel.</summary>
internal static class UprightCopy
{
    private const uint RedAndBlue = 0x00FF00FF;

    /// <summary>Copies packed rows, last row first.</summary>
    public static void Copy(ReadOnlySpan<byte> texels, in ImageDescription frame, Span<byte> window, Format format)
    {
        int pitch = frame.Width * frame.Format.Info().BlockBytes;
        for (int y = 0; y < frame.Height; y++)
        {
            ReadOnlySpan<byte> from = texels.Slice((frame.Height - 1 - y) * pitch, pitch);
            Span<uint> to = MemoryMarshal.Cast<byte, uint>(window).Slice(y * frame.Width, frame.Width);
            ReadOnlySpan<uint> rgba = frame.Format == ImageFormat.R5G6B5UnormPack16
                ? Widen(MemoryMarshal.Cast<byte, ushort>(from), to)
                : MemoryMarshal.Cast<byte, uint>(from);
            if (format is Format.B8G8R8A8Unorm or Format.B8G8R8A8Srgb)
            {
                SwapRedAndBlue(rgba, to);
            }
            else
            {
                rgba.CopyTo(to);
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
