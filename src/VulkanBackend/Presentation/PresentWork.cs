using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Replay;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Presentation;

/// <summary>Ends a frame's batch: puts the frame into the acquired image, and presents a late one.</summary>
internal sealed unsafe class PresentWork(VulkanDevice device, bool isLate) : QueueWork
{
    private static readonly ImageSubresourceLayers Color = new(ImageAspectFlags.ColorBit, 0, 0, 1);

    private Swapchain? _swapchain;
    private Image _source;
    private Extent2D _sourceSize;
    private BufferSlice? _upright;

    /// <summary>What presenting returned, or success if that is still to be done.</summary>
    public Result Outcome { get; private set; }

    /// <param name="swapchain">A swapchain with an acquired image.</param>
    /// <param name="source">An image that is in the layout for being a transfer's source.</param>
    public void PrepareBlit(Swapchain swapchain, GpuImage source)
    {
        Prepare(swapchain, upright: null);
        _source = source.Handle;
        _sourceSize = new Extent2D((uint)source.Description.Width, (uint)source.Description.Height);
    }

    /// <param name="swapchain">A swapchain with an acquired image.</param>
    /// <param name="upright">Streamed texels of the swapchain's size and format, top row first.</param>
    public void PrepareCopy(Swapchain swapchain, BufferSlice upright) => Prepare(swapchain, upright);

    public override void Record(CommandBuffer commands)
    {
        Swapchain swapchain = _swapchain!;
        var barrier = new ImageMemoryBarrier2(
            srcStageMask: PipelineStageFlags2.AllTransferBit, dstStageMask: PipelineStageFlags2.AllTransferBit,
            dstAccessMask: AccessFlags2.TransferWriteBit, newLayout: ImageLayout.TransferDstOptimal,
            srcQueueFamilyIndex: Vk.QueueFamilyIgnored, dstQueueFamilyIndex: Vk.QueueFamilyIgnored,
            image: swapchain.Image, subresourceRange: new ImageSubresourceRange(Color.AspectMask, 0, 1, 0, 1));
        var dependency = new DependencyInfo(imageMemoryBarrierCount: 1, pImageMemoryBarriers: &barrier);
        device.Api.CmdPipelineBarrier2(commands, &dependency);
        if (_upright is { } upright)
        {
            var copy = new BufferImageCopy(
                (ulong)upright.Offset, imageSubresource: Color,
                imageExtent: new Extent3D(swapchain.Extent.Width, swapchain.Extent.Height, 1));
            device.Api.CmdCopyBufferToImage(
                commands, upright.Storage.Handle, swapchain.Image, ImageLayout.TransferDstOptimal, 1, &copy);
        }
        else
        {
            BlitUpright(commands, swapchain);
        }

        barrier.SrcAccessMask = AccessFlags2.TransferWriteBit;
        barrier.OldLayout = ImageLayout.TransferDstOptimal;
        barrier.DstStageMask = PipelineStageFlags2.AllCommandsBit;
        barrier.DstAccessMask = AccessFlags2.None;
        barrier.NewLayout = ImageLayout.PresentSrcKhr;
        device.Api.CmdPipelineBarrier2(commands, &dependency);
    }

    public override void Submitted(Queue? queue) =>
        Outcome = queue is not { } live ? Result.ErrorDeviceLost : isLate ? _swapchain!.Present(live) : Result.Success;

    private void Prepare(Swapchain swapchain, BufferSlice? upright)
    {
        (_swapchain, _upright, Outcome) = (swapchain, upright, Result.ErrorDeviceLost);
        Wait = swapchain.Acquired;
        Signal = swapchain.Drawn;
    }

    private void BlitUpright(CommandBuffer commands, Swapchain swapchain)
    {
        // The sizes differ only for the one frame during which the window was resized.
        var blit = new ImageBlit(srcSubresource: Color, dstSubresource: Color);
        blit.SrcOffsets[0] = new Offset3D(0, (int)_sourceSize.Height, 0);
        blit.SrcOffsets[1] = new Offset3D((int)_sourceSize.Width, 0, 1);
        blit.DstOffsets[1] = new Offset3D((int)swapchain.Extent.Width, (int)swapchain.Extent.Height, 1);
        device.Api.CmdBlitImage(
            commands, _source, ImageLayout.TransferSrcOptimal, swapchain.Image, ImageLayout.TransferDstOptimal, 1,
            &blit, Filter.Nearest);
    }
}
