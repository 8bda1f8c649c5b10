namespace GlesOnVk.VulkanBackend;

/// <summary>Ends a frame's batch: turns the frame upright into the acquired image, and presents that.</summary>
internal sealed unsafe class PresentWork(GpuDevice device) : QueueWork
{
    private static readonly ImageSubresourceLayers Color = new(ImageAspectFlags.ColorBit, 0, 0, 1);

    private Swapchain? _swapchain;
    private Image _source;
    private Extent2D _sourceSize;

    /// <summary>What presenting returned.</summary>
    public Result Outcome { get; private set; }

    /// <param name="swapchain">A swapchain with an acquired image.</param>
    /// <param name="source">An image that is in the layout for being a transfer's source.</param>
    public void Prepare(Swapchain swapchain, GpuImage source)
    {
        _swapchain = swapchain;
        _source = source.Handle;
        _sourceSize = new Extent2D((uint)source.Description.Width, (uint)source.Description.Height);
        Wait = swapchain.Acquired;
        Signal = swapchain.Drawn;
    }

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

        // The sizes differ only for the one frame during which the window was resized.
        var blit = new ImageBlit(srcSubresource: Color, dstSubresource: Color);
        blit.SrcOffsets[0] = new Offset3D(0, (int)_sourceSize.Height, 0);
        blit.SrcOffsets[1] = new Offset3D((int)_sourceSize.Width, 0, 1);
        blit.DstOffsets[1] = new Offset3D((int)swapchain.Extent.Width, (int)swapchain.Extent.Height, 1);
        device.Api.CmdBlitImage(
            commands, _source, ImageLayout.TransferSrcOptimal, swapchain.Image, ImageLayout.TransferDstOptimal, 1,
            &blit, Filter.Nearest);

        barrier.SrcAccessMask = AccessFlags2.TransferWriteBit;
        barrier.OldLayout = ImageLayout.TransferDstOptimal;
        barrier.DstStageMask = PipelineStageFlags2.AllCommandsBit;
        barrier.DstAccessMask = AccessFlags2.None;
        barrier.NewLayout = ImageLayout.PresentSrcKhr;
        device.Api.CmdPipelineBarrier2(commands, &dependency);
    }

    public override void Submitted(Queue? queue) =>
        Outcome = queue is { } live ? _swapchain!.Present(live) : Result.ErrorDeviceLost;
}
