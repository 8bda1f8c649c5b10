using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>
/// Takes the images that another API shares at their first use in a batch, and gives them back at its end. Between
/// batches they have the general layout.
/// </summary>
internal sealed class ForeignImages(BatchRecorder recorder)
{
    private const ImageLayout General = ImageLayout.General;

    private readonly List<GpuImage> _acquired = [];

    private uint OwnFamily => recorder.Device.Facts.QueueFamily!.Value;

    public void Acquire(GpuImage image)
    {
        _acquired.Add(image);

        // Validation layers learn of an imported image's layout only from a change to it.
        ImageLayout to = image.Layout == ImageLayout.Undefined ? ImageLayout.TransferSrcOptimal : General;
        HandOver(image, (General, to), Access.None, Vk.QueueFamilyExternal, OwnFamily);
    }

    public void ReleaseAll()
    {
        foreach (GpuImage image in _acquired)
        {
            // The other side's half of a handover must name the same layouts, and it knows only the general one.
            if (image.Layout != General)
            {
                HandOver(image, (image.Layout, General), Access.Anything, OwnFamily, OwnFamily);
            }

            HandOver(image, (General, General), Access.Anything, OwnFamily, Vk.QueueFamilyExternal);
        }

        _acquired.Clear();
    }

    private void HandOver(
        GpuImage image, (ImageLayout From, ImageLayout To) layout, Access before, uint giver, uint taker)
    {
        recorder.MainStream.Append<BarrierCommand, ImageTransition>(
            new(Access.None, Access.None, Transitions: 1),
            [new(image.Handle, image.Aspects, layout.From, layout.To, before, Access.Anything, giver, taker)]);
        (image.IsAcquired, image.Layout, image.Invalidated) = (taker == OwnFamily, layout.To, default);
        (image.Written, image.Readers, image.WriteRun) = (Access.Anything, Access.None, 0);
    }
}
