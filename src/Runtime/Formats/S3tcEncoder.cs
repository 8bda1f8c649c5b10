using System.Numerics;
using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Formats;

/// <summary>
/// Compresses the pixels that glTexImage2D is given for an S3TC format (EXT_texture_compression_s3tc). It is quick,
/// and cruder than an offline tool: the ends of a block's palette are two of its own texels that lie far apart.
/// </summary>
internal static unsafe class S3tcEncoder
{
    private const int Side = 4;
    private const int Texels = Side * Side;
    private const int TransparentIndex = 3;

    private static Vector3 Steps565 => new(31, 63, 31);

    public static bool Takes(ClientFormat pixels) => pixels
        is (GL_RGB or GL_RGBA, GL_UNSIGNED_BYTE or GL_HALF_FLOAT or GL_FLOAT)
        or (GL_RGB, GL_UNSIGNED_SHORT_5_6_5)
        or (GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4 or GL_UNSIGNED_SHORT_5_5_5_1);

    /// <summary>Writes the blocks of one image.</summary>
    public static void Encode(
        ImageFormat format, byte* pixels, in TexelLayout layout, long pitch, int width, int height, ulong* blocks)
    {
        var converter = new TexelConverter(layout, TexelLayout.Rgba8);
        uint* colors = stackalloc uint[Texels];
        Span<Vector4> block = stackalloc Vector4[Texels];
        for (int y = 0; y < height; y += Side)
        {
            for (int x = 0; x < width; x += Side)
            {
                (int columns, int rows) = (Math.Min(Side, width - x), Math.Min(Side, height - y));
                byte* corner = pixels + (y * pitch) + (x * layout.Bytes);
                converter.Convert(corner, pitch, (byte*)colors, Side * sizeof(uint), columns, rows);
                for (int i = 0; i < Texels; i++)
                {
                    int nearest = (Math.Min(i / Side, rows - 1) * Side) + Math.Min(i % Side, columns - 1);
                    byte* color = (byte*)(colors + nearest);
                    block[i] = new Vector4(color[0], color[1], color[2], color[3]) / 255;
                }

                if (format >= ImageFormat.BC2UnormBlock)
                {
                    *blocks++ = format >= ImageFormat.BC3UnormBlock ? InterpolatedAlpha(block) : ExplicitAlpha(block);
                }

                *blocks++ = Color(block, format is ImageFormat.BC1RgbaUnormBlock or ImageFormat.BC1RgbaSrgbBlock);
            }
        }
    }

    private static ulong Color(ReadOnlySpan<Vector4> block, bool allowsHoles)
    {
        int holes = 0;
        for (int i = 0; allowsHoles && i < Texels; i++)
        {
            holes |= block[i].W < 0.5f ? 1 << i : 0;
        }

        Vector3 first = Furthest(block, holes, block[0].AsVector3());
        Vector3 second = Furthest(block, holes, first);

        // The order of the ends chooses between four colours, and three with transparency.
        if ((Pack(first) > Pack(second)) == (holes != 0))
        {
            (first, second) = (second, first);
        }

        ulong bits = Pack(first) | (Pack(second) << 16);
        ReadOnlySpan<byte> indices = holes != 0 ? [0, 2, 1] : [0, 2, 3, 1];
        Vector3 line = second - first;
        float scale = Pack(first) == Pack(second) ? 0 : (indices.Length - 1) / line.LengthSquared();
        for (int i = 0; i < Texels; i++)
        {
            int step = Nearest(Vector3.Dot(block[i].AsVector3() - first, line) * scale, indices.Length - 1);
            bits |= (ulong)((holes >> i & 1) != 0 ? TransparentIndex : indices[step]) << (32 + (2 * i));
        }

        return bits;
    }

    private static Vector3 Furthest(ReadOnlySpan<Vector4> block, int holes, Vector3 from)
    {
        (Vector3 Color, float Distance) best = (from, -1);
        foreach (int i in new SetBits((ushort)~holes))
        {
            float distance = Vector3.DistanceSquared(block[i].AsVector3(), from);
            best = distance > best.Distance ? (block[i].AsVector3(), distance) : best;
        }

        return best.Color;
    }

    private static ulong ExplicitAlpha(ReadOnlySpan<Vector4> block)
    {
        ulong bits = 0;
        for (int i = 0; i < Texels; i++)
        {
            bits |= (ulong)Nearest(block[i].W * 15, 15) << (4 * i);
        }

        return bits;
    }

    private static ulong InterpolatedAlpha(ReadOnlySpan<Vector4> block)
    {
        (float high, float low) = (0, 1);
        foreach (Vector4 texel in block)
        {
            (high, low) = (Math.Max(high, texel.W), Math.Min(low, texel.W));
        }

        ReadOnlySpan<byte> indices = [0, 2, 3, 4, 5, 6, 7, 1];
        ulong bits = (uint)(Nearest(high * 255, 255) | (Nearest(low * 255, 255) << 8));
        for (int i = 0; i < Texels && high > low; i++)
        {
            bits |= (ulong)indices[Nearest(7 * (high - block[i].W) / (high - low), 7)] << (16 + (3 * i));
        }

        return bits;
    }

    private static uint Pack(Vector3 color)
    {
        Vector3 steps = Vector3.Round(color * Steps565);
        return ((uint)steps.X << 11) | ((uint)steps.Y << 5) | (uint)steps.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Nearest(float value, int max) => Math.Clamp((int)(value + 0.5f), 0, max);
}
