using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Turns a batch's draw stream into Vulkan commands, one pass at a time.</summary>
internal sealed unsafe class DrawReplayer(VulkanDevice device, SamplerCache samplers)
{
    private readonly Vk _vk = device.Api;
    private readonly DynamicStateWriter _state = new(device);
    private readonly DescriptorWriter _descriptors = new(device, samplers, PipelineBindPoint.Graphics);
    private readonly VertexBufferWriter _vertexBuffers = new(device);
    private readonly uint _maxMultiDraw =
        device.Has(Feature.MultiDraw) ? device.Facts.Properties.MultiDraw.MaxMultiDrawCount : 0;

    private Batch _batch = null!;
    private CommandBuffer _commands;
    private byte* _next;
    private bool _isCapturing;

    // The application's index buffer is bound by the draw that needs it, since merged draws bind their own.
    private BindIndexBufferCommand _indices;
    private bool _areIndicesBound;

    // False after a pipeline could not be built; its draws are dropped.
    private bool _canDraw;

    public void Begin(Batch batch, CommandBuffer commands)
    {
        _batch = batch;
        _commands = commands;
        _next = batch.DrawStream.Start;
        _isCapturing = false;
        _state.Begin(commands);
        _descriptors.Begin(commands, batch.Descriptors);
        _vertexBuffers.Begin(commands);
    }

    public void ReplayUpTo(int offset)
    {
        _descriptors.ConstantsWereOverwritten();
        for (byte* end = _batch.DrawStream.Start + offset; _next < end; _next += ((CommandHeader*)_next)->Size)
        {
            Execute(((CommandHeader*)_next)->Op, _next + sizeof(CommandHeader));
        }
    }

    private void Execute(Opcode op, void* body)
    {
        switch (op)
        {
            case Opcode.Draw or Opcode.DrawIndexed:
                Draw((DrawCommand*)body, op == Opcode.DrawIndexed);
                break;
            case Opcode.DrawCaptured:
                DrawCaptured(*(DrawCapturedCommand*)body);
                break;
            case Opcode.DrawIndirect:
                DrawIndirect(*(IndirectDrawCommand*)body);
                break;
            case Opcode.BindPipeline:
                BindPipeline(((BindPipelineCommand*)body)->Pipeline.Target);
                break;
            case Opcode.BindVertexBuffer:
                _vertexBuffers.Set(*(BindVertexBufferCommand*)body);
                break;
            case Opcode.BindIndexBuffer:
                _indices = *(BindIndexBufferCommand*)body;
                _areIndicesBound = false;
                break;
            case Opcode.BindBuffer:
                _descriptors.Set(*(BindBufferCommand*)body);
                break;
            case Opcode.BindImage:
                _descriptors.Set(*(BindImageCommand*)body);
                break;
            case Opcode.BindStorageImage:
                _descriptors.Set(*(BindStorageImageCommand*)body);
                break;
            case Opcode.BindTexelBuffer:
                _descriptors.Set(*(BindTexelBufferCommand*)body);
                break;
            case Opcode.SetFramebufferShape:
                _descriptors.Set(*(SetFramebufferShapeCommand*)body);
                break;
            case Opcode.SetCounterOffsets:
                _descriptors.Set(*(SetCounterOffsetsCommand*)body);
                break;
            case Opcode.SetDepthRange:
                _descriptors.Set(*(SetDepthRangeCommand*)body);
                break;
            case Opcode.SetCaptureConstants:
                _descriptors.Set(*(SetCaptureConstantsCommand*)body);
                break;
            case Opcode.SetViewport:
                _state.Set(*(SetViewportCommand*)body);
                break;
            case Opcode.SetAssembly:
                _state.Set(*(SetAssemblyCommand*)body);
                break;
            case Opcode.SetRaster:
                _state.Set(((SetRasterCommand*)body)->State);
                break;
            case Opcode.SetDepthStencil:
                _state.Set(((SetDepthStencilCommand*)body)->State);
                break;
            case Opcode.SetBlend:
                _state.Set(((SetBlendCommand*)body)->Blend);
                break;
            case Opcode.SetBlendColor:
                _vk.CmdSetBlendConstants(_commands, (float*)body);
                break;
            case Opcode.ClearTarget:
                (ClearAttachment target, RenderArea area, int layers) = *(ClearTargetCommand*)body;
                var rectangle = new ClearRect(area.Rectangle, 0, (uint)layers);
                _vk.CmdClearAttachments(_commands, 1, &target, 1, &rectangle);
                break;
            case Opcode.BeginCapture:
                BeginCapture((BeginCaptureCommand*)body);
                break;
            case Opcode.EndCapture:
                (int buffers, VkBuffer counters) = *(EndCaptureCommand*)body;
                SwitchCapture(on: false, buffers, counters);
                break;
            case Opcode.BeginQuery:
                QuerySlot begun = ((BeginQueryCommand*)body)->Slot;
                _vk.CmdBeginQuery(_commands, begun.Pool, begun.Index, 0);
                break;
            case Opcode.EndQuery:
                QuerySlot ended = ((EndQueryCommand*)body)->Slot;
                _vk.CmdEndQuery(_commands, ended.Pool, ended.Index);
                break;
            default:
                Replayer.ExecuteAnywhere(device, _batch.Ring.Labels, _commands, op, body);
                break;
        }
    }

    private void BindPipeline(GpuPipeline pipeline)
    {
        try
        {
            _vk.CmdBindPipeline(_commands, PipelineBindPoint.Graphics, pipeline.Resolve());
            _descriptors.SetProgram(pipeline.Program);
            _vertexBuffers.SetProgram(pipeline.Program);
            _canDraw = true;
        }
        catch (GpuOutOfMemoryException)
        {
            _batch.Ring.ReportOutOfMemory();
            _canDraw = false;
        }
    }

    private bool PrepareDraw()
    {
        if (_canDraw)
        {
            _vertexBuffers.Flush();
            _descriptors.Flush();
        }

        return _canDraw;
    }

    private void Draw(DrawCommand* command, bool indexed)
    {
        if (!PrepareDraw())
        {
            return;
        }

        (uint instances, uint left) = *command;
        var ranges = (DrawRange*)(command + 1);
        if (!indexed && instances == 1 && !_isCapturing && TryDrawAsOne(new ReadOnlySpan<DrawRange>(ranges, (int)left)))
        {
            return;
        }

        BindIndicesIf(indexed);
        while (left > 1 && _maxMultiDraw > 1)
        {
            uint count = Math.Min(left, Math.Min(_maxMultiDraw, 1024));
            MultiDraw(ranges, count, instances, indexed);
            ranges += count;
            left -= count;
        }

        foreach (DrawRange range in new ReadOnlySpan<DrawRange>(ranges, (int)left))
        {
            if (indexed)
            {
                _vk.CmdDrawIndexed(_commands, range.Count, instances, range.First, 0, 0);
            }
            else
            {
                _vk.CmdDraw(_commands, range.Count, instances, range.First, 0);
            }
        }
    }

    private void DrawIndirect(IndirectDrawCommand command)
    {
        if (!PrepareDraw())
        {
            return;
        }

        BindIndicesIf(command.IsIndexed);
        if (command.IsIndexed)
        {
            _vk.CmdDrawIndexedIndirect(_commands, command.Buffer, command.Offset, 1, 0);
        }
        else
        {
            _vk.CmdDrawIndirect(_commands, command.Buffer, command.Offset, 1, 0);
        }
    }

    private void BindIndicesIf(bool indexed)
    {
        if (indexed && !_areIndicesBound)
        {
            (VkBuffer buffer, IndexType type) = _indices;
            _vk.CmdBindIndexBuffer(_commands, buffer, 0, type);
            _areIndicesBound = true;
        }
    }

    private bool TryDrawAsOne(ReadOnlySpan<DrawRange> draws)
    {
        if (_batch.Indices.TryMerge(draws, _state.Topology) is not { } merged)
        {
            return false;
        }

        _vk.CmdBindIndexBuffer(_commands, _batch.Indices.Buffer, 0, IndexType.Uint32);
        uint most = _batch.Indices.MostPerDraw(_state.Topology);
        for (uint done = 0; done < merged.Count; done += most)
        {
            _vk.CmdDrawIndexed(_commands, Math.Min(merged.Count - done, most), 1, merged.First + done, 0, 0);
        }

        _areIndicesBound = false;
        return true;
    }

    private void MultiDraw(DrawRange* ranges, uint count, uint instances, bool indexed)
    {
        if (!indexed)
        {
            device.MultiDrawApi.CmdDrawMult(
                _commands, count, (MultiDrawInfoEXT*)ranges, instances, 0, (uint)sizeof(DrawRange));
            return;
        }

        MultiDrawIndexedInfoEXT* draws = stackalloc MultiDrawIndexedInfoEXT[(int)count];
        for (int i = 0; i < count; i++)
        {
            draws[i] = new MultiDrawIndexedInfoEXT(ranges[i].First, ranges[i].Count, 0);
        }

        device.MultiDrawApi.CmdDrawMultiIndexed(
            _commands, count, draws, instances, 0, (uint)sizeof(MultiDrawIndexedInfoEXT), (int*)null);
    }

    private void DrawCaptured(DrawCapturedCommand command)
    {
        if (PrepareDraw())
        {
            device.CaptureApi.CmdDrawIndirectByteCount(
                _commands, command.Instances, 0, command.Counter, 0, 0, command.Stride);
        }
    }

    private void BeginCapture(BeginCaptureCommand* command)
    {
        DescriptorBufferInfo* ranges = CommandStream.Trailing<BeginCaptureCommand, DescriptorBufferInfo>(command);
        VkBuffer* buffers = stackalloc VkBuffer[DeviceLimits.MaxCaptureBuffers];
        ulong* offsets = stackalloc ulong[DeviceLimits.MaxCaptureBuffers];
        ulong* sizes = stackalloc ulong[DeviceLimits.MaxCaptureBuffers];
        for (int i = 0; i < command->Buffers; i++)
        {
            buffers[i] = ranges[i].Buffer;
            offsets[i] = ranges[i].Offset;
            sizes[i] = ranges[i].Range;
        }

        device.CaptureApi.CmdBindTransformFeedbackBuffers(
            _commands, 0, (uint)command->Buffers, buffers, offsets, sizes);
        SwitchCapture(on: true, command->Buffers, command->Counters);
    }

    // The pipeline cannot change between the two switches, so both are dropped or neither.
    private void SwitchCapture(bool on, int buffers, VkBuffer counters)
    {
        _isCapturing = on;
        uint count = counters.Handle == 0 ? 0 : (uint)buffers;
        VkBuffer* handles = stackalloc VkBuffer[] { counters, counters, counters, counters };
        ulong* offsets = stackalloc ulong[] { 0, 4, 8, 12 };
        if (count == 0)
        {
            handles = null;
            offsets = null;
        }

        if (_canDraw && on)
        {
            device.CaptureApi.CmdBeginTransformFeedback(_commands, 0, count, handles, offsets);
        }
        else if (_canDraw)
        {
            device.CaptureApi.CmdEndTransformFeedback(_commands, 0, count, handles, offsets);
        }
    }
}
