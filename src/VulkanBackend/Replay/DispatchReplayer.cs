using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Turns the dispatches of a batch's main stream, and their bindings, into Vulkan commands.</summary>
internal sealed unsafe class DispatchReplayer(VulkanDevice device, SamplerCache samplers)
{
    private readonly DescriptorWriter _descriptors = new(device, samplers, PipelineBindPoint.Compute);
    private Batch _batch = null!;
    private CommandBuffer _commands;

    // False after a pipeline could not be built; its dispatches are dropped.
    private bool _canDispatch;

    public void Begin(Batch batch, CommandBuffer commands)
    {
        (_batch, _commands) = (batch, commands);
        _descriptors.Begin(commands, batch.Descriptors);
    }

    public void PassEnded() => _descriptors.ConstantsWereOverwritten();

    public void Execute(Opcode op, void* body)
    {
        switch (op)
        {
            case Opcode.BindPipeline:
                BindPipeline(((BindPipelineCommand*)body)->Pipeline.Target);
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
            case Opcode.SetCounterOffsets:
                _descriptors.Set(*(SetCounterOffsetsCommand*)body);
                break;
            case Opcode.Dispatch when _canDispatch:
                _descriptors.Flush();
                (uint x, uint y, uint z) = *(DispatchCommand*)body;
                device.Api.CmdDispatch(_commands, x, y, z);
                break;
            case Opcode.DispatchIndirect when _canDispatch:
                _descriptors.Flush();
                (VkBuffer buffer, ulong offset) = *(IndirectDispatchCommand*)body;
                device.Api.CmdDispatchIndirect(_commands, buffer, offset);
                break;
        }
    }

    private void BindPipeline(GpuPipeline pipeline)
    {
        try
        {
            device.Api.CmdBindPipeline(_commands, PipelineBindPoint.Compute, pipeline.Resolve(now: 0));
            _descriptors.SetProgram(pipeline.Program);
            _canDispatch = true;
        }
        catch (GpuOutOfMemoryException)
        {
            _batch.Ring.ReportOutOfMemory();
            _canDispatch = false;
        }
    }
}
