using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Images;

/// <summary>
/// The blocks of a compressed image that the device holds decoded, since glCopyImageSubData moves them as they came.
/// Regions are in texels, and start at a block.
/// </summary>
internal sealed unsafe class KeptBlocks(ImageFormatInfo format, ImageDescription shape) : IDisposable
{
    // A level gets its memory when it is first used.
    private readonly nint[] _levels = new nint[shape.Levels];

    public void Write(in ImageRegion region, byte* packed) => Copy(Packed(region, packed), At(region), region);

    public void Read(in ImageRegion region, byte* packed) => Copy(At(region), Packed(region, packed), region);

    public void CopyTo(in ImageRegion region, KeptBlocks destination, in ImageRegion to) =>
        Copy(At(region), destination.At(to), region);

    public void Dispose() => Array.ForEach(_levels, level => NativeMemory.Free((void*)level));

    private void Copy(Rows source, Rows destination, in ImageRegion region)
    {
        (_, long rowBytes, long layerBytes) = Packed(region, null);
        for (int layer = 0; layer < region.Depth; layer++)
        {
            for (int row = 0; row < layerBytes / rowBytes; row++)
            {
                Buffer.MemoryCopy(source.At(row, layer), destination.At(row, layer), rowBytes, rowBytes);
            }
        }
    }

    private Rows Packed(in ImageRegion region, byte* start) => new(
        (nint)start, format.Blocks(region.Width, 1) * format.BlockBytes,
        format.Blocks(region.Width, region.Height) * format.BlockBytes);

    private Rows At(in ImageRegion region)
    {
        Rows whole = Packed(shape.Level(region.Level), null);
        ref nint level = ref _levels[region.Level];
        level = level != 0 ? level : (nint)NativeMemory.AllocZeroed((nuint)whole.LayerPitch, (nuint)shape.Depth);
        byte* row = (whole with { Start = level }).At(region.Y / format.BlockHeight, region.Z);
        return whole with { Start = (nint)(row + (region.X / format.BlockWidth * format.BlockBytes)) };
    }

    private readonly record struct Rows(nint Start, long RowPitch, long LayerPitch)
    {
        public byte* At(int row, int layer) => (byte*)Start + (row * RowPitch) + (layer * LayerPitch);
    }
}
