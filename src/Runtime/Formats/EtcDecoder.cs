using System.Buffers;
using System.Buffers.Binary;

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
                for (int x = 0; x < width; x += Side, blocks += format.Info.BlockBytes)
                {
                    DecodeBlock(format, blocks, strip + (x * decoded.Bytes), stripWidth);
                }

                converter.Convert(
                    strip, stripWidth * decoded.Bytes, texels + (y * pitch), pitch, width, Math.Min(Side, height - y));
            }
        }

        ArrayPool<byte>.Shared.Return(rented);
    }

    private static void DecodeBlock(InternalFormat format, byte* block, byte* texels, int pitch)
    {
        ulong Word(int index) => BinaryPrimitives.ReadUInt64BigEndian(new ReadOnlySpan<byte>(block + (8 * index), 8));

        int words = format.Info.BlockBytes / sizeof(ulong);
        if (format.Layout.Red.Bits > 8)
        {
            bool isSigned = format.Layout.Kind == ComponentKind.Snorm;
            for (int channel = 0; channel < words; channel++)
            {
                new EacBlock(Word(channel)).Decode11(isSigned, (ushort*)texels + channel, pitch * words, stride: words);
            }

            return;
        }

        new Etc2Block(Word(words - 1), punchesThrough: format.HasAlpha && words == 1).Decode((uint*)texels, pitch);
        if (words == 2)
        {
            new EacBlock(Word(0)).DecodeAlpha(texels + 3, pitch * sizeof(uint), stride: sizeof(uint));
        }
    }
}
