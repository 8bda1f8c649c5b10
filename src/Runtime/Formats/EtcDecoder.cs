using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace GlesOnVk.Runtime.Formats;

/// <summary>Decodes ETC1, ETC2 and EAC images for a device that cannot sample them.</summary>
internal static unsafe class EtcDecoder
{
    private const int Side = 4;

    /// <summary>Writes one image as packed rows of the stored layout.</summary>
    public static void Decode(
        InternalFormat format, byte* blocks, in TexelLayout stored, byte* texels, int width, int height)
    {
        TexelLayout decoded = format.Layout.Red.Bits == 8 ? TexelLayout.Rgba8 : format.Layout;
        var converter = new TexelConverter(decoded, stored);
        int stripWidth = (width + Side - 1) / Side * Side;
        long pitch = (long)width * stored.Bytes;
        byte[] rented = ArrayPool<byte>.Shared.Rent(stripWidth * Side * decoded.Bytes);
        fixed (byte* strip = rented)
        {
            for (int y = 0; y < height; y += Side)
            {
                blocks = DecodeStrip(format, blocks, strip, stripWidth);

                converter.Convert(
                    strip, stripWidth * decoded.Bytes, texels + (y * pitch), pitch, width, Math.Min(Side, height - y));
            }
        }

        ArrayPool<byte>.Shared.Return(rented);
    }

    /// <summary>Returns the block after those of one strip.</summary>
    private static byte* DecodeStrip(InternalFormat format, byte* block, byte* strip, int width)
    {
        int words = format.Info.BlockBytes / sizeof(ulong);
        bool isWide = format.Layout.Red.Bits > 8;
        bool isSigned = format.Layout.Kind == ComponentKind.Snorm;
        bool punchesThrough = format.HasAlpha && words == 1;
        for (int x = 0; x < width; x += Side, block += words * sizeof(ulong))
        {
            if (isWide)
            {
                for (int channel = 0; channel < words; channel++)
                {
                    new EacBlock(Word(block, channel))
                        .Decode11(isSigned, (ushort*)strip + (x * words) + channel, width * words, stride: words);
                }

                continue;
            }

            uint* texels = (uint*)strip + x;
            new Etc2Block(Word(block, words - 1), punchesThrough).Decode(texels, width);
            if (words == 2)
            {
                new EacBlock(Word(block, 0)).DecodeAlpha((byte*)texels + 3, width * sizeof(uint), stride: sizeof(uint));
            }
        }

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(byte* block, int index) =>
        BinaryPrimitives.ReadUInt64BigEndian(new ReadOnlySpan<byte>(block + (8 * index), 8));
}
