using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Memory;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Images;

/// <summary>Colour texels in a buffer. Lengths are in texels, and 0 means tightly packed.</summary>
/// <param name="Buffer">The buffer.</param>
/// <param name="Offset">A multiple of the texel size.</param>
/// <param name="RowLength">From one row to the next.</param>
/// <param name="ImageHeight">The rows from one slice to the next.</param>
public readonly record struct TexelBuffer(GpuBuffer Buffer, long Offset, int RowLength = 0, int ImageHeight = 0);

/// <summary>Uploads, downloads, copies, blits and resolves. Regions are never empty.</summary>
public sealed class ImageTransfers
{
    private readonly BatchRecorder _recorder;
    private readonly ImageUploads _uploads;
    private readonly BufferTransfers _buffers;

    internal ImageTransfers(BatchRecorder recorder, BufferTransfers buffers)
    {
        _recorder = recorder;
        _uploads = recorder.Uploads;
        _buffers = buffers;
    }

    private HazardTracker Hazards => _recorder.Hazards;

    /// <summary>
    /// Records an upload, and returns its packed texels, to be filled before the recorder's next call.
    /// </summary>
    public Span<byte> Upload(GpuImage image, in ImageRegion region, Aspect aspect = Aspect.Color)
    {
        _recorder.FlushIfFull();
        _uploads.PrepareWrite(image, region, (ImageAspectFlags)aspect);
        return _uploads.Stage(image, region, aspect);
    }

    /// <summary>Waits for a region's packed texels, which are valid until the next download or buffer read.</summary>
    public ReadOnlySpan<byte> Download(GpuImage image, in ImageRegion region, Aspect aspect = Aspect.Color)
    {
        long size = region.PackedSize(image.Format, aspect);
        BufferStorage buffer = _buffers.ReadBackBuffer(size);
        CopyToStorage(image, buffer, image.CopyOf(region, aspect, offset: 0));
        _recorder.Flush(willWait: true);
        return _buffers.Await(new BufferSlice(buffer, 0, size));
    }

    public void CopyFromBuffer(in TexelBuffer source, GpuImage image, in ImageRegion region)
    {
        _recorder.FlushIfFull();
        _uploads.PrepareWrite(image, region, image.Aspects);
        _uploads.CopyFromStorage(
            source.Buffer.Storage, image, region,
            image.CopyOf(region, Aspect.Color, source.Offset, source.RowLength, source.ImageHeight));
    }

    public void CopyToBuffer(GpuImage image, in ImageRegion region, in TexelBuffer destination)
    {
        _recorder.FlushIfFull();
        CopyToStorage(
            image, destination.Buffer.WrittenUpTo(destination.Buffer.Size),
            image.CopyOf(region, Aspect.Color, destination.Offset, destination.RowLength, destination.ImageHeight));
    }

    /// <summary>Copies the bits of all aspects between regions of one size, in formats of one texel size.</summary>
    public void Copy(GpuImage source, in ImageRegion from, GpuImage destination, in ImageRegion to)
    {
        ImageAspectFlags aspects = source.Aspects;
        ImagePair pair = UsePair(source, from, destination, to);
        Extent3D extent = destination.Description.Kind == ImageKind.Volume
            ? destination.Extent(to)
            : source.Extent(from);
        _recorder.AppendOutside(new CopyImageCommand(pair, new ImageCopy(
            source.Layers(from, aspects), source.Origin(from), destination.Layers(to, aspects), destination.Origin(to),
            extent)));
    }

    /// <summary>
    /// Copies colour between regions of as many blocks or texels, each of one size. They may overlap, and either may
    /// end in a part of a block, which Vulkan allows only in copies to and from buffers.
    /// </summary>
    public void CopyThroughBuffer(GpuImage source, in ImageRegion from, GpuImage destination, in ImageRegion to)
    {
        _recorder.FlushIfFull();
        BufferPool pool = _recorder.Heap.Buffers;
        BufferStorage buffer = pool.Take(BufferPool.RoundUp(from.PackedSize(source.Format)), MemoryKind.Device);
        try
        {
            buffer.Tenant = 0;
            CopyToStorage(source, buffer, source.CopyOf(from, Aspect.Color, offset: 0));
            _uploads.PrepareWrite(destination, to, destination.Aspects);
            _uploads.CopyFromStorage(buffer, destination, to, destination.CopyOf(to, Aspect.Color, offset: 0));
        }
        finally
        {
            pool.Give(buffer);
        }
    }

    /// <summary>Copies all that has been written to a new image of the same shape.</summary>
    public void CopyAll(GpuImage source, GpuImage destination)
    {
        foreach (int level in new SetBits(destination.UnwrittenLevels & ~source.UnwrittenLevels))
        {
            ImageRegion whole = source.Description.Level(level);
            Copy(source, whole, destination, whole);
        }
    }

    /// <summary>Resolves a layer into an image of its format. Depth, stencil and integers take one sample.</summary>
    public void Resolve(GpuImage source, in ImageRegion from, GpuImage destination, in ImageRegion to)
    {
        _recorder.FlushIfFull();
        bool isWhole = from.Area == source.Description.Level(0).Area && to == destination.Description.Level(to.Level)
            && destination.Description.Kind == ImageKind.Flat;

        // A pass averages colours, which integers do not allow.
        bool isInteger = source.IsColor && source.Format.Info().Kind != NumberKind.Float;
        if (isWhole && !isInteger && _recorder.Device.Has(Feature.AttachmentOperations)
            && TryResolveInPass(source, from.Z, destination, to.Level))
        {
            return;
        }

        if (source.IsColor)
        {
            ImagePair pair = UsePair(source, from, destination, to);
            _recorder.AppendOutside(new ResolveColorCommand(pair, new ImageResolve(
                source.Layers(from, source.Aspects), source.Origin(from),
                destination.Layers(to, source.Aspects), destination.Origin(to), source.Extent(from))));
        }
        else if (isWhole)
        {
            ResolveDepth(source, from.Z, destination, to.Level);
        }
        else
        {
            using var whole = new GpuImage(
                _recorder.Heap, source.Description with { Kind = ImageKind.Flat, Depth = 1, Samples = 1 });
            ResolveDepth(source, from.Z, whole, 0);
            Copy(whole, new(0, from.X, from.Y, 0, from.Width, from.Height), destination, to);
        }
    }

    /// <summary>Makes each level after the base, up to the last, from the one before. The format must filter.</summary>
    public void GenerateMipmaps(GpuImage image, int baseLevel, int lastLevel)
    {
        Offset3D End(in ImageRegion level) => new(level.Width, level.Height, (int)image.Extent(level).Depth);

        for (int level = baseLevel; level < lastLevel; level++)
        {
            (ImageRegion from, ImageRegion to) = (image.Description.Level(level), image.Description.Level(level + 1));
            var blit = new ImageBlit(image.Layers(from, image.Aspects), image.Layers(to, image.Aspects));
            (blit.SrcOffsets[1], blit.DstOffsets[1]) = (End(from), End(to));
            _recorder.AppendOutside(new BlitImageCommand(UsePair(image, from, image, to), blit, Filter.Linear));
        }
    }

    private bool TryResolveInPass(GpuImage source, int layer, GpuImage destination, int level)
    {
        bool resolves = Hazards.IsInPass(source)
            && _recorder.Pass.TryResolve(source.GetTarget(0, layer), destination.GetTarget(level, 0));
        destination.UnwrittenLevels &= resolves ? ~(1u << level) : uint.MaxValue;
        return resolves;
    }

    // Vulkan resolves depth and stencil only as the end of a pass.
    private void ResolveDepth(GpuImage source, int layer, GpuImage destination, int level)
    {
        ImageView view = source.GetTarget(0, layer);
        ImageView? If(ImageAspectFlags aspect) => source.Aspects.HasFlag(aspect) ? view : null;
        _recorder.Pass.End(PassEndReason.ImageTransfer);
        _recorder.Pass.Open(new RenderTargets(
            [], If(ImageAspectFlags.DepthBit), If(ImageAspectFlags.StencilBit), view.Area.Width, view.Area.Height));
        TryResolveInPass(source, layer, destination, level);
    }

    private void CopyToStorage(GpuImage image, BufferStorage buffer, in BufferImageCopy copy)
    {
        _uploads.Initialize(image, 1u << (int)copy.ImageSubresource.MipLevel);
        Hazards.UseOutside(image, Access.TransferRead, ImageLayout.TransferSrcOptimal);
        Hazards.UseOutside(buffer, Access.TransferWrite);
        _recorder.AppendOutside(new CopyFromImageCommand(image.Handle, buffer.Handle, copy));
    }

    private ImagePair UsePair(GpuImage source, in ImageRegion from, GpuImage destination, in ImageRegion to)
    {
        _recorder.FlushIfFull();
        _uploads.Initialize(source, 1u << from.Level);
        _uploads.PrepareWrite(destination, to, destination.Aspects);
        destination.UnwrittenLevels &= ~(1u << to.Level);
        var pair = new ImagePair(source.Handle, destination.Handle);
        if (source == destination)
        {
            Hazards.UseOutside(source, Access.TransferRead | Access.TransferWrite, pair.SourceLayout);
        }
        else
        {
            Hazards.UseOutside(source, Access.TransferRead, pair.SourceLayout);
            Hazards.WriteOutside(destination, to);
        }

        return pair;
    }
}
