using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Turns a batch's main stream into Vulkan commands.</summary>
internal sealed unsafe class Replayer
{
    private readonly VulkanDevice _device;
    private readonly Vk _vk;
    private readonly DrawReplayer _draws;
    private readonly DispatchReplayer _dispatches;
    private ImageMemoryBarrier2[] _transitions = new ImageMemoryBarrier2[16];
    private CommandBuffer _commands;
    private OpenLabels _labels = null!;

    public Replayer(VulkanDevice device)
    {
        _device = device;
        _vk = device.Api;
        Samplers = new SamplerCache(device);
        _draws = new DrawReplayer(device, Samplers);
        _dispatches = new DispatchReplayer(device, Samplers);
    }

    public SamplerCache Samplers { get; }

    public void Replay(Batch batch, CommandBuffer commands)
    {
        _commands = commands;
        _labels = batch.Ring.Labels;
        _labels.OpenAll(commands, batch.Number);
        _draws.Begin(batch, commands);
        _dispatches.Begin(batch, commands);
        byte* end = batch.MainStream.Start + batch.MainStream.Length;
        for (byte* next = batch.MainStream.Start; next < end; next += ((CommandHeader*)next)->Size)
        {
            Execute(((CommandHeader*)next)->Op, next + sizeof(CommandHeader));
        }

        _labels.CloseAll(commands);
    }

    /// <summary>Runs the commands that can stand in either stream.</summary>
    public static void ExecuteAnywhere(
        VulkanDevice device, OpenLabels labels, CommandBuffer commands, Opcode op, void* body)
    {
        if (op == Opcode.Timestamp)
        {
            QuerySlot slot = ((TimestampCommand*)body)->Slot;
            device.Api.CmdWriteTimestamp2(commands, PipelineStageFlags2.AllCommandsBit, slot.Pool, slot.Index);
        }
        else if (((LabelCommand*)body)->Begins)
        {
            labels.Push(commands, CommandStream.Trailing<LabelCommand, byte>((LabelCommand*)body));
        }
        else
        {
            labels.Pop(commands);
        }
    }

    private void Execute(Opcode op, void* body)
    {
        switch (op)
        {
            case Opcode.Barrier:
                Barrier((BarrierCommand*)body);
                break;
            case Opcode.Pass:
                Pass((PassCommand*)body);
                break;
            case Opcode.CopyBuffer:
                CopyBufferCommand copy = *(CopyBufferCommand*)body;
                _vk.CmdCopyBuffer(_commands, copy.Source, copy.Destination, 1, [copy.Region]);
                break;
            case Opcode.ZeroBuffer:
                _vk.CmdFillBuffer(_commands, ((ZeroBufferCommand*)body)->Buffer, 0, Vk.WholeSize, 0);
                break;
            case Opcode.CopyToImage:
                CopyToImageCommand upload = *(CopyToImageCommand*)body;
                _vk.CmdCopyBufferToImage(
                    _commands, upload.Buffer, upload.Image, ImageLayout.TransferDstOptimal, 1, [upload.Region]);
                break;
            case Opcode.CopyFromImage:
                CopyFromImageCommand download = *(CopyFromImageCommand*)body;
                _vk.CmdCopyImageToBuffer(
                    _commands, download.Image, ImageLayout.TransferSrcOptimal, download.Buffer, 1, [download.Region]);
                break;
            case Opcode.CopyImage:
                (ImagePair copied, ImageCopy texels) = *(CopyImageCommand*)body;
                _vk.CmdCopyImage(
                    _commands, copied.Source, copied.SourceLayout, copied.Destination, copied.DestinationLayout, 1,
                    &texels);
                break;
            case Opcode.BlitImage:
                (ImagePair blitted, ImageBlit boxes, Filter filter) = *(BlitImageCommand*)body;
                _vk.CmdBlitImage(
                    _commands, blitted.Source, blitted.SourceLayout, blitted.Destination, blitted.DestinationLayout,
                    1, &boxes, filter);
                break;
            case Opcode.ResolveColor:
                (ImagePair resolved, ImageResolve area) = *(ResolveColorCommand*)body;
                _vk.CmdResolveImage(
                    _commands, resolved.Source, resolved.SourceLayout, resolved.Destination, resolved.DestinationLayout,
                    1, &area);
                break;
            case Opcode.ClearImage:
                ClearImage(*(ClearImageCommand*)body);
                break;
            case Opcode.DefineSampler:
                Samplers.Define(*(DefineSamplerCommand*)body);
                break;
            case Opcode.Timestamp or Opcode.Label:
                ExecuteAnywhere(_device, _labels, _commands, op, body);
                break;
            default:
                _dispatches.Execute(op, body);
                break;
        }
    }

    private void Barrier(BarrierCommand* command)
    {
        if (_transitions.Length < command->Transitions)
        {
            _transitions = new ImageMemoryBarrier2[2 * command->Transitions];
        }

        ImageTransition* transitions = CommandStream.Trailing<BarrierCommand, ImageTransition>(command);
        for (int i = 0; i < command->Transitions; i++)
        {
            ref ImageTransition transition = ref transitions[i];
            ref ImageMemoryBarrier2 barrier = ref _transitions[i];
            barrier.SType = StructureType.ImageMemoryBarrier2;
            (barrier.SrcStageMask, barrier.SrcAccessMask) = transition.Before.SourceScope();
            (barrier.DstStageMask, barrier.DstAccessMask) = transition.After.Scope();
            (barrier.Image, barrier.OldLayout, barrier.NewLayout) = (transition.Image, transition.From, transition.To);
            (barrier.SrcQueueFamilyIndex, barrier.DstQueueFamilyIndex) = (transition.FromFamily, transition.ToFamily);
            barrier.SubresourceRange.AspectMask = transition.Aspects;
            barrier.SubresourceRange.LevelCount = Vk.RemainingMipLevels;
            barrier.SubresourceRange.LayerCount = Vk.RemainingArrayLayers;
        }

        var memory = new MemoryBarrier2 { SType = StructureType.MemoryBarrier2 };
        (memory.SrcStageMask, memory.SrcAccessMask) = command->Before.SourceScope();
        (memory.DstStageMask, memory.DstAccessMask) = command->After.Scope();
        fixed (ImageMemoryBarrier2* images = _transitions)
        {
            var dependency = new DependencyInfo(
                memoryBarrierCount: command->Before == Access.None ? 0u : 1u, pMemoryBarriers: &memory,
                imageMemoryBarrierCount: (uint)command->Transitions, pImageMemoryBarriers: images);
            _vk.CmdPipelineBarrier2(_commands, &dependency);
        }
    }

    private static void Describe(in PassTarget target, bool isColor, out RenderingAttachmentInfo attachment)
    {
        attachment.SType = StructureType.RenderingAttachmentInfo;
        attachment.PNext = null;
        (attachment.ImageView, attachment.ImageLayout) = (target.View, target.Layout);
        (attachment.LoadOp, attachment.ClearValue) = (target.Load, target.Value);
        attachment.StoreOp = target.Discards ? AttachmentStoreOp.DontCare : AttachmentStoreOp.Store;
        (attachment.ResolveMode, attachment.ResolveImageView) = (target.Resolve, target.Resolved);
        attachment.ResolveImageLayout =
            isColor ? ImageLayout.ColorAttachmentOptimal : ImageLayout.DepthStencilAttachmentOptimal;
    }

    private void Pass(PassCommand* command)
    {
        int colors = command->ColorCount;
        PassTarget* targets = CommandStream.Trailing<PassCommand, PassTarget>(command);
        RenderingAttachmentInfo* attachments = stackalloc RenderingAttachmentInfo[RenderTargets.MaxColors + 2];
        for (int i = 0; i < colors + 2; i++)
        {
            Describe(targets[i], isColor: i < colors, out attachments[i]);
        }

        var samples = new MultisampledRenderToSingleSampledInfoEXT(
            multisampledRenderToSingleSampledEnable: true,
            rasterizationSamples: (SampleCountFlags)command->ImplicitSamples);
        var info = new RenderingInfo(
            pNext: command->ImplicitSamples > 0 ? &samples : null,
            viewMask: command->ViewCount > 1 ? (1u << command->ViewCount) - 1 : 0,
            renderArea: command->Area.Rectangle, layerCount: (uint)command->Layers,
            colorAttachmentCount: (uint)colors, pColorAttachments: attachments,
            pDepthAttachment: targets[colors].View.Handle == 0 ? null : attachments + colors,
            pStencilAttachment: targets[colors + 1].View.Handle == 0 ? null : attachments + colors + 1);
        _vk.CmdBeginRendering(_commands, &info);
        if (command->IsEarly)
        {
            _draws.ReplayEarlyUpTo(command->DrawsEnd);
        }
        else
        {
            _draws.ReplayUpTo(command->DrawsEnd);
        }

        _vk.CmdEndRendering(_commands);
        _dispatches.PassEnded();
    }

    private void ClearImage(ClearImageCommand command)
    {
        (Image image, ImageSubresourceRange range, ClearValue value) = command;
        if (range.AspectMask == ImageAspectFlags.ColorBit)
        {
            _vk.CmdClearColorImage(_commands, image, ImageLayout.TransferDstOptimal, &value.Color, 1, &range);
        }
        else
        {
            _vk.CmdClearDepthStencilImage(
                _commands, image, ImageLayout.TransferDstOptimal, &value.DepthStencil, 1, &range);
        }
    }
}
