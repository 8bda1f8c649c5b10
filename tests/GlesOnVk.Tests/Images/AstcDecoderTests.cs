using System.Buffers.Binary;
using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Formats;

namespace GlesOnVk.Tests;

/// <summary>Arm's astcenc is the judge. Its linear colours pass through half floats, so may be one off.</summary>
public sealed unsafe class AstcDecoderTests : IDisposable
{
    private const uint Magenta = 0xFFFF00FF;
    private const int AstcHeaderBytes = 16;

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<int, int> Footprints { get; } = new()
    {
        { 4, 4 }, { 5, 4 }, { 5, 5 }, { 6, 5 }, { 6, 6 }, { 8, 5 }, { 8, 6 }, { 8, 8 }, { 10, 5 }, { 10, 6 }, { 10, 8 },
        { 10, 10 }, { 12, 10 }, { 12, 12 },
    };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Footprints))]
    public void Random_blocks_decode_as_astcenc_decodes_them(int blockWidth, int blockHeight)
    {
        // The last blocks are cut off, and the largest images are decoded by several threads.
        const int Side = 48;
        var image = new Image(blockWidth, blockHeight, (Side * blockWidth) - 3, (Side * blockHeight) - 1, []);
        image = image with { Blocks = RandomBlocks(image, Side * Side) };

        AssertAgrees(image, isSrgb: true);
        AssertAgrees(image, isSrgb: false);
    }

    [Theory]
    [InlineData(4, 4)]
    [InlineData(10, 6)]
    public void An_encoded_picture_decodes_as_astcenc_decodes_it(int blockWidth, int blockHeight)
    {
        // Gradients, edges, grey, a flat area and an alpha of its own bring out the encoder's kinds of block.
        const int Side = 90;
        byte[] picture = [.. Enumerable.Range(0, Side * Side).SelectMany(i => Texel(i % Side, i / Side))];
        byte[] targaHeader = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, Side, 0, Side, 0, 32, 8];
        File.WriteAllBytes(PathOf("picture.tga"), [.. targaHeader, .. picture]);
        Astcenc("-cs", PathOf("picture.tga"), PathOf("picture.astc"), $"{blockWidth}x{blockHeight}", "-medium");
        byte[] blocks = File.ReadAllBytes(PathOf("picture.astc"))[AstcHeaderBytes..];
        var image = new Image(blockWidth, blockHeight, Side, Side, blocks);

        Assert.DoesNotContain(Magenta, image.Decode(isSrgb: true));
        AssertAgrees(image, isSrgb: true);

        static byte[] Texel(int x, int y) =>
            y < 12 ? [40, 90, 200, 255]
            : y < 36 ? [(byte)(x * y), (byte)(x * y), (byte)(x * y), 255]
            : [(byte)(2 * x), (byte)((x + y) % 14 < 7 ? 30 : 220), (byte)(2 * y), (byte)(x < 45 ? 255 : 9 * y)];
    }

    [Theory]
    [InlineData(0x0000_0000_0000_0000, "a reserved mode")]
    [InlineData(0xFFFF_FFFF_FFFF_FFFC, "a constant HDR colour")]
    [InlineData(0xFFFF_FFFF_FFFF_F1FC, "a constant colour without its reserved bits")]
    [InlineData(0x0000_0000_0000_0DFC, "an empty extent")]
    [InlineData(0x0000_0000_0000_4042, "HDR endpoints")]
    [InlineData(0x0000_0000_0000_1C42, "two planes and four partitions")]
    [InlineData(0x0000_0000_0000_00C2, "more weights than texels")]
    public void An_illegal_block_gives_the_error_colour(ulong lowerHalf, string fault)
    {
        var image = new Image(4, 4, 4, 4, [.. BitConverter.GetBytes(lowerHalf), .. new byte[8]]);

        Assert.True(image.Decode(isSrgb: false).All(texel => texel == Magenta), fault);
    }

    // Most random bits are illegal, so only some of those that we decode as illegal are kept.
    private static byte[] RandomBlocks(Image shape, int count)
    {
        var random = new Random((100 * shape.BlockWidth) + shape.BlockHeight);
        Image one = shape with { Width = shape.BlockWidth, Height = shape.BlockHeight, Blocks = new byte[16] };
        List<byte> blocks = [];
        while (blocks.Count < 16 * count)
        {
            random.NextBytes(one.Blocks);
            if (random.Next(100) == 0)
            {
                // A constant colour, with or without an extent.
                ulong extent = random.Next(2) == 0 ? ulong.MaxValue : (ulong)random.NextInt64();
                BinaryPrimitives.WriteUInt64LittleEndian(one.Blocks, (extent << 12) | 0xDFC);
            }

            if (random.Next(30) == 0 || one.Decode(isSrgb: true).AsSpan().ContainsAnyExcept(Magenta))
            {
                blocks.AddRange(one.Blocks);
            }
        }

        return [.. blocks];
    }

    private static void Astcenc(params string[] arguments) =>
        ChildProcess.Start("astcenc", [.. arguments, "-silent"]).Succeeded();

    private string PathOf(string name) => Path.Combine(_folder.Path, name);

    private void AssertAgrees(Image image, bool isSrgb)
    {
        File.WriteAllBytes(PathOf("in.astc"), image.AsFile());
        Astcenc(isSrgb ? "-ds" : "-dl", PathOf("in.astc"), PathOf("out.ktx"));
        ReadOnlySpan<byte> actual = MemoryMarshal.AsBytes(image.Decode(isSrgb).AsSpan());
        ReadOnlySpan<byte> expected = File.ReadAllBytes(PathOf("out.ktx")).AsSpan()[^actual.Length..];
        for (int i = 0; i < actual.Length; i++)
        {
            if (Math.Abs(actual[i] - expected[i]) > (isSrgb ? 0 : 1))
            {
                (int x, int y) = (i / 4 % image.Width, i / 4 / image.Width);
                Assert.Fail(
                    $"texel {x}, {y} is {Convert.ToHexString(actual.Slice(i & ~3, 4))}, not " +
                    $"{Convert.ToHexString(expected.Slice(i & ~3, 4))}, in {image.BlockAt(x, y)}; sRGB is {isSrgb}");
            }
        }
    }

    private sealed record Image(int BlockWidth, int BlockHeight, int Width, int Height, byte[] Blocks)
    {
        public uint[] Decode(bool isSrgb)
        {
            const uint Guard = 0xA5A5A5A5;
            uint[] texels = new uint[(Width * Height) + 1];
            texels[^1] = Guard;
            fixed (byte* blocks = Blocks)
            fixed (uint* destination = texels)
            {
                AstcDecoder.Decode(BlockWidth, BlockHeight, isSrgb, blocks, (byte*)destination, Width, Height);
            }

            Assert.True(texels[^1] == Guard, "the decoder wrote past the image");
            return texels[..^1];
        }

        public string BlockAt(int x, int y) => Convert.ToHexString(
            Blocks, 16 * ((y / BlockHeight * ((Width + BlockWidth - 1) / BlockWidth)) + (x / BlockWidth)), 16);

        public byte[] AsFile() =>
        [
            0x13, 0xAB, 0xA1, 0x5C, (byte)BlockWidth, (byte)BlockHeight, 1,
            .. BitConverter.GetBytes(Width)[..3], .. BitConverter.GetBytes(Height)[..3], 1, 0, 0, .. Blocks,
        ];
    }
}
