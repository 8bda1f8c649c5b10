using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Replay;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>Fills images from buffers, and with zeros where they would be read before they are written.</summary>
internal sealed class ImageUploads(BatchRecorder recorder)
{
    private HazardTracker Hazards => recorder.Hazards;

    /// <summary>Makes level 0 ready as a transfer source for <see cref="QueueWork"/> of the next flush.</summary>
    public void PrepareExternalRead(GpuImage image)
    {
        recorder.Pass.End(PassEndReason.Flush);
        Initialize(image, 1);
        Hazards.UseOutside(image, Access.TransferRead, ImageLayout.TransferSrcOptimal);
        Hazards.Outside.WriteTo(recorder.MainStream);
    }

    /// <summary>Zeroes the levels of a view that nothing has written yet.</summary>
    public void Initialize(ImageView view)
    {
        if ((view.Image.UnwrittenLevels & view.LevelMask) != 0)
        {
            Initialize(view.Image, view.LevelMask);
        }
    }

    public void Initialize(GpuImage image, uint levels)
    {
        foreach (int level in new SetBits(image.UnwrittenLevels & levels))
        {
            if (image.Format.Info().IsCompressed)
            {
                Stage(image, image.Description.Level(level), Aspect.Color).Clear();
            }
            else
            {
                Hazards.UseOutside(image, Access.TransferWrite, ImageLayout.TransferDstOptimal);
                recorder.AppendOutside(new ClearImageCommand(
                    image.Handle, new(image.Aspects, (uint)level, 1, 0, Vk.RemainingArrayLayers),
                    image.IsColor ? default(ClearValues).ColorFor(image) : default));
            }

            image.UnwrittenLevels &= ~(1u << level);
        }
    }

    public void PrepareWrite(GpuImage image, in ImageRegion region, ImageAspectFlags aspects)
    {
        if (aspects != image.Aspects || region != image.Description.Level(region.Level))
        {
            Initialize(image, 1u << region.Level);
        }
    }

    public Span<byte> Stage(GpuImage image, in ImageRegion region, Aspect aspect)
    {
        // The offset has to be a multiple of 4 and of the texel size, which need not be a power of two.
        int multiple = 4 * ImageRegion.BlockBytes(image.Format, aspect);
        long size = region.PackedSize(image.Format, aspect);
        BufferSlice staged = int.IsPow2(multiple)
            ? recorder.Stage(size, multiple)
            : recorder.Stage(size + multiple, 1);
        staged = new BufferSlice(staged.Storage, (staged.Offset + multiple - 1) / multiple * multiple, size);
        CopyFromStorage(staged.Storage, image, region, image.CopyOf(region, aspect, staged.Offset));
        return staged.Span;
    }

    public void CopyFromStorage(BufferStorage buffer, GpuImage image, in ImageRegion region, in BufferImageCopy copy)
    {
        Hazards.UseOutside(buffer, Access.TransferRead);
        Hazards.WriteOutside(image, region);
        recorder.AppendOutside(new CopyToImageCommand(buffer.Handle, image.Handle, copy));
        image.UnwrittenLevels &= ~(1u << region.Level);
    }
}
