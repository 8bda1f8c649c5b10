using System.Runtime.InteropServices;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.Images;
using GlesOnVk.Runtime.State;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Pixels;

/// <summary>A box of an image, in the coordinates of its store.</summary>
internal readonly record struct ImageBox(ImageLevel Image, ImageRegion Region);

/// <summary>
/// Copies the bits that GL's formats have, between boxes of as many blocks or texels. The device does it where both
/// stores hold those bits alike, and otherwise the CPU takes them out of one store and puts them into the other.
/// </summary>
internal static unsafe class BitCopies
{
    public static bool AreStoredAlike(in ImageLevel source, in ImageLevel destination)
    {
        if (!source.Format.IsColor || (HoldsBits(source) && HoldsBits(destination)))
        {
            return true;
        }

        // An alpha channel that only the storage has must stay 1, which differs with the kind of number.
        static TexelLayout Unsigned(TexelLayout layout) =>
            layout.Kind == ComponentKind.Int ? layout with { Kind = ComponentKind.Uint } : layout;
        return !source.Format.Info.IsCompressed && !destination.Format.Info.IsCompressed
            && Unsigned(source.Format.Layout) == Unsigned(destination.Format.Layout)
            && (source.Image.Description.OpaqueAlpha || !destination.Image.Description.OpaqueAlpha);
    }

    /// <summary>Multisampled images have to be stored alike.</summary>
    public static void Copy(Caller caller, TexelUploads uploads, in ImageBox from, in ImageBox to)
    {
        (ImageLevel source, ImageLevel destination) = (from.Image, to.Image);
        bool overlaps = Overlap(from, to);
        bool hasBlocks = source.Format.Info.IsCompressed || destination.Format.Info.IsCompressed;
        if (!AreStoredAlike(source, destination))
        {
            CopyOnCpu(caller, uploads, from, to);
        }
        else if (hasBlocks || (overlaps && source.Format.IsColor && source.Samples == 0))
        {
            caller.Recorder.Images.CopyThroughBuffer(source.Image, from.Region, destination.Image, to.Region);
        }
        else if (!overlaps)
        {
            // GL leaves the result of an overlap undefined, and Vulkan forbids it.
            caller.Recorder.Images.Copy(source.Image, from.Region, destination.Image, to.Region);
        }

        destination.Written(caller.Changes);
    }

    private static bool HoldsBits(in ImageLevel image) => image.Format.Info.IsCompressed
        ? image.Store!.Blocks is null
        : image.Image.Format.Layout() == image.Format.Layout;

    private static bool Overlap(in ImageBox first, in ImageBox second)
    {
        (ImageRegion one, ImageRegion other) = (first.Region, second.Region);
        return first.Image.Store == second.Image.Store && one.Level == other.Level
            && one.Z < other.Z + other.Depth && other.Z < one.Z + one.Depth && !one.Area.Intersect(other.Area).IsEmpty;
    }

    private static void CopyOnCpu(Caller caller, TexelUploads uploads, in ImageBox from, in ImageBox to)
    {
        (InternalFormat format, ImageRegion region) = (to.Image.Format, to.Region);
        int unit = format.Info.IsCompressed ? format.Info.BlockBytes : format.Layout.Bytes;
        long layerBytes = format.Info.Blocks(region.Width, region.Height) * unit;
        var bits = (byte*)NativeMemory.Alloc((nuint)layerBytes, (nuint)region.Depth);
        try
        {
            Read(caller, from, bits);
            var memory = new PixelMemory(
                null, (long)bits, layerBytes * region.Depth, (long)region.Width * unit, layerBytes);
            if (format.Info.IsCompressed)
            {
                uploads.UploadBlocks(memory, to.Image, region);
            }
            else
            {
                uploads.Upload(memory, format.Native, to.Image, region);
            }
        }
        finally
        {
            NativeMemory.Free(bits);
        }
    }

    private static void Read(Caller caller, in ImageBox box, byte* bits)
    {
        (ImageLevel image, ImageRegion region) = box;
        if (image.Store!.Blocks is { } blocks)
        {
            blocks.Read(region, bits);
            return;
        }

        caller.Debug.ReportPerformance(
            "the CPU waits for the device, because an image is copied to a format that is stored differently");
        ReadOnlySpan<byte> stored = caller.Recorder.Images.Download(image.Image, region);
        if (HoldsBits(image))
        {
            stored.CopyTo(new Span<byte>(bits, stored.Length));
            return;
        }

        fixed (byte* texels = stored)
        {
            new TexelConverter(image.Image.Format.Layout(), image.Format.Layout)
                .Convert(texels, 0, bits, 0, region.Width * region.Height * region.Depth, rows: 1);
        }
    }
}
