using System.Numerics;

namespace GlesOnVk.VulkanBackend;

/// <summary>Keeps the descriptors and push constants of the next draw, and hands over those that changed.</summary>
internal sealed unsafe class DescriptorWriter(GpuDevice device, SamplerCache samplers)
{
    private readonly DescriptorBufferInfo[] _buffers = new DescriptorBufferInfo[GpuProgram.MaxBindings];
    private readonly DescriptorImageInfo[] _images = new DescriptorImageInfo[GpuProgram.MaxBindings];
    private readonly WriteDescriptorSet[] _writes = new WriteDescriptorSet[GpuProgram.MaxBindings];
    private CommandBuffer _commands;
    private DescriptorPools _pools = null!;
    private GpuProgram? _program;
    private PushConstants _constants;
    private ulong _changed;
    private bool _constantsChanged;

    public void Begin(CommandBuffer commands, DescriptorPools pools)
    {
        _commands = commands;
        _pools = pools;
        _program = null;
    }

    public void SetProgram(GpuProgram program)
    {
        if (program != _program)
        {
            _program = program;
            _changed = ulong.MaxValue;
            _constantsChanged = true;
        }
    }

    public void Set(in BindBufferCommand command)
    {
        if (!Bits.Equal(_buffers[command.Binding], command.Info))
        {
            _buffers[command.Binding] = command.Info;
            _changed |= 1ul << command.Binding;
        }
    }

    public void Set(in BindImageCommand command)
    {
        var info = new DescriptorImageInfo(samplers.Get(command.Sampler), command.View, command.Layout);
        ref DescriptorImageInfo last = ref _images[command.Binding];
        if (last.Sampler.Handle != info.Sampler.Handle || last.ImageView.Handle != info.ImageView.Handle
            || last.ImageLayout != info.ImageLayout)
        {
            last = info;
            _changed |= 1ul << command.Binding;
        }
    }

    public void Set(SetDepthRangeCommand range)
    {
        _constants.DepthRange = new Vector4(range.Near, range.Far, range.Far - range.Near, 0);
        _constantsChanged = true;
    }

    public void Set(in SetCaptureConstantsCommand command)
    {
        _constants.Capture = command.Constants;
        _constantsChanged = true;
    }

    public void Flush()
    {
        GpuProgram program = _program!;
        if ((_changed & program.BindingMask) != 0)
        {
            WriteDescriptors(program);
            _changed = 0;
        }

        if (_constantsChanged && program.UsesPushConstants)
        {
            PushConstants constants = _constants;
            device.Api.CmdPushConstants(
                _commands, program.Code.Layout, PushConstants.Stages, 0, (uint)sizeof(PushConstants), &constants);
            _constantsChanged = false;
        }
    }

    private void WriteDescriptors(GpuProgram program)
    {
        // Pushes add to what is bound. A set from a pool starts empty.
        DescriptorSet set = program.PushesDescriptors
            ? default
            : _pools.Allocate(program.Code.SetLayout, (uint)program.Bindings.Length);
        ulong bindings = program.PushesDescriptors ? _changed & program.BindingMask : program.BindingMask;
        fixed (DescriptorBufferInfo* buffers = _buffers)
        fixed (DescriptorImageInfo* images = _images)
        fixed (WriteDescriptorSet* writes = _writes)
        {
            uint count = 0;
            foreach (int binding in new SetBits(bindings))
            {
                writes[count++] = new WriteDescriptorSet
                {
                    SType = StructureType.WriteDescriptorSet,
                    DstSet = set,
                    DstBinding = (uint)binding,
                    DescriptorCount = 1,
                    DescriptorType = (DescriptorType)program.Bindings[binding].Kind,
                    PBufferInfo = buffers + binding,
                    PImageInfo = images + binding,
                };
            }

            if (program.PushesDescriptors)
            {
                device.PushApi.CmdPushDescriptorSet(
                    _commands, PipelineBindPoint.Graphics, program.Code.Layout, 0, count, writes);
                return;
            }

            device.Api.UpdateDescriptorSets(device.Handle, count, writes, 0, null);
            device.Api.CmdBindDescriptorSets(
                _commands, PipelineBindPoint.Graphics, program.Code.Layout, 0, 1, &set, 0, null);
        }
    }
}
