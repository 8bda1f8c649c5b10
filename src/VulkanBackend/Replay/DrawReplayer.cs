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
    private readonly DrawWriter _draws = new(device);
    private readonly CaptureWriter _captures = new(device);
    private readonly StateHistory _history = new();

    private Batch _batch = null!;
    private CommandBuffer _commands;
    private byte* _next;
    private long _startTime;

    private GpuPipeline? _pipeline;

    // Which part of the pass is being replayed, and whether the stream is in the other.
    private bool _replaysEarly;
    private bool _skips;

    // False in the other part, and after a pipeline could not be built, whose draws are dropped.
    private bool _canDraw;

    public void Begin(Batch batch, CommandBuffer commands)
    {
        _batch = batch;
        _commands = commands;
        _next = batch.DrawStream.Start;
        _startTime = Environment.TickCount64;
        (_pipeline, _canDraw) = (null, false);
        _history.Begin(batch.DrawStream);
        _draws.Begin(commands, batch.Indices);
        _captures.Begin(commands);
        _state.Begin(commands);
        _descriptors.Begin(commands, batch.Descriptors);
        _vertexBuffers.Begin(commands);
    }

    /// <summary>Replays the early draws of a pass, and goes back to its start, with the state that it had.</summary>
    public void ReplayEarlyUpTo(int offset)
    {
        byte* start = _next;
        GpuPipeline? pipeline = _canDraw ? _pipeline : null;
        _canDraw = false;
        ReplayUpTo(offset, early: true);

        _next = start;
        (_draws.BaseInstance, _canDraw) = (0, false);
        if (pipeline is not null)
        {
            BindPipeline(pipeline);
        }

        // All is set again, since lavapipe drops dynamic blend state when a pipeline has no targets.
        _state.Begin(_commands);
        foreach (Opcode op in StateHistory.LastingState)
        {
            CommandHeader* last = _history.Last(op, start);
            if (last is not null)
            {
                Replay((byte*)last, (byte*)last + last->Size);
            }
        }
    }

    public void ReplayUpTo(int offset, bool early = false)
    {
        _skips = _replaysEarly = early;
        _descriptors.ConstantsWereOverwritten();
        Replay(_next, _next = _batch.DrawStream.Start + offset);
    }

    private void Replay(byte* next, byte* end)
    {
        for (; next < end; next += ((CommandHeader*)next)->Size)
        {
            // The commands of a typical draw are handled without a call.
            Opcode op = ((CommandHeader*)next)->Op;
            void* body = next + sizeof(CommandHeader);
            switch (op)
            {
                case Opcode.Draw or Opcode.DrawIndexed or Opcode.DrawBased or Opcode.DrawCaptured
                    or Opcode.DrawIndirect:
                    if (_canDraw)
                    {
                        _vertexBuffers.Flush();
                        _descriptors.Flush();
                        _draws.Draw(op, body, _state.Topology, mayMerge: !_captures.IsCapturing);
                    }

                    break;
                case Opcode.BindVertexBuffer:
                    _vertexBuffers.Set(*(BindVertexBufferCommand*)body);
                    break;
                case Opcode.BindIndexBuffer:
                    _draws.Set(*(BindIndexBufferCommand*)body);
                    break;
                case Opcode.BindBuffer:
                    _descriptors.Set(*(BindBufferCommand*)body);
                    break;
                case Opcode.SetUniforms:
                    _descriptors.Set((SetUniformsCommand*)body);
                    break;
                case Opcode.BindImage:
                    _descriptors.Set(*(BindImageCommand*)body);
                    break;
                case Opcode.SetScissor:
                    // The two have the same layout.
                    device.DrawApi.SetScissor(_commands, (Rect2D*)body);
                    break;
                case Opcode.BindPipeline:
                    if (!_skips)
                    {
                        BindPipeline(((BindPipelineCommand*)body)->Pipeline.Target);
                    }

                    break;
                default:
                    Execute(op, body);
                    break;
            }
        }
    }

    private void Execute(Opcode op, void* body)
    {
        switch (op)
        {
            case Opcode.SwitchPart:
                (_skips, _canDraw) = (((SwitchPartCommand*)body)->IsEarly != _replaysEarly, false);
                break;
            case Opcode.ClearTarget or Opcode.Timestamp or Opcode.Label when _replaysEarly:
            case Opcode.BeginQuery or Opcode.EndQuery when _skips:
                break;
            case Opcode.SetBaseInstance:
                _draws.BaseInstance = ((SetBaseInstanceCommand*)body)->Instance;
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
                _vk.CmdSetViewport(_commands, 0, 1, (Viewport*)body);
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
            case Opcode.BeginCapture or Opcode.EndCapture:
                // The pipeline cannot change between the two, so both are dropped or neither.
                if (_canDraw)
                {
                    _captures.Switch(op, body);
                }

                break;
            case Opcode.BeginQuery or Opcode.EndQuery:
                _captures.SwitchQuery(op, body);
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
            if (pipeline != _pipeline)
            {
                device.DrawApi.BindPipeline(_commands, pipeline.Resolve(_startTime));
                _descriptors.SetProgram(pipeline.Program);
                _vertexBuffers.SetProgram(pipeline.Program);
            }

            (_pipeline, _canDraw) = (pipeline, true);
        }
        catch (GpuOutOfMemoryException)
        {
            _batch.Ring.ReportOutOfMemory();
            _canDraw = false;
        }
    }
}
