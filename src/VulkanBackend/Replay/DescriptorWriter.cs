using System.Numerics;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Keeps the descriptors and push constants of the next command, and hands over what changed.</summary>
internal sealed unsafe class DescriptorWriter(
    VulkanDevice device, SamplerCache samplers, PipelineBindPoint bindPoint)
{
    private readonly DescriptorBufferInfo[] _buffers = new DescriptorBufferInfo[DescriptorLayout.MaxSlots];
    private readonly DescriptorImageInfo[] _images = new DescriptorImageInfo[DescriptorLayout.MaxSlots];
    private readonly DescriptorImageInfo[] _storageImages = new DescriptorImageInfo[DescriptorLayout.MaskedSlots];
    private readonly BufferView[] _texelBuffers = new BufferView[DescriptorLayout.MaxSlots];
    private readonly WriteDescriptorSet[] _writes = new WriteDescriptorSet[2 * DescriptorLayout.MaxSlots];
    private CommandBuffer _commands;
    private DescriptorPools _pools = null!;
    private GpuProgram? _program;
    private PushConstants _constants;
    private ulong _changedImages;
    private ulong _changedStorageImages;
    private ulong _changedBuffers;
    private bool _unmaskedChanged;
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
            _changedImages = _changedStorageImages = _changedBuffers = ulong.MaxValue;
            _unmaskedChanged = program.Descriptors.HasUnmasked;
            _constantsChanged = true;
        }
    }

    public void Set(in BindBufferCommand command)
    {
        ref DescriptorBufferInfo last = ref _buffers[command.Slot];
        if (last.Offset != (ulong)command.Offset || last.Buffer.Handle != command.Buffer.Handle
            || last.Range != (ulong)command.Size)
        {
            (last.Buffer, last.Offset, last.Range) = (command.Buffer, (ulong)command.Offset, (ulong)command.Size);
            _changedBuffers |= 1ul << command.Slot;
            _unmaskedChanged |= command.Slot >= DescriptorLayout.MaskedSlots;
        }
    }

    public void Set(in BindImageCommand command)
    {
        var info = new DescriptorImageInfo(samplers.Get(command.Sampler), command.View, command.Layout);
        ref DescriptorImageInfo last = ref _images[command.Slot];
        bool isMasked = command.Slot < DescriptorLayout.MaskedSlots;
        if (last.Sampler.Handle != info.Sampler.Handle || last.ImageView.Handle != info.ImageView.Handle
            || last.ImageLayout != info.ImageLayout)
        {
            last = info;
            _changedImages |= 1ul << command.Slot;
            _unmaskedChanged |= !isMasked;
        }

        ref ulong clamped = ref isMasked ? ref _constants.ClampedShadows : ref _constants.MoreClampedShadows;
        if (command.Sampler.ClampsReference != ((clamped >> command.Slot & 1) != 0))
        {
            clamped ^= 1ul << command.Slot;
            _constantsChanged = true;
        }
    }

    public void Set(in BindStorageImageCommand command)
    {
        if (_storageImages[command.Slot].ImageView.Handle != command.View.Handle)
        {
            _storageImages[command.Slot] = new DescriptorImageInfo(null, command.View, ImageLayout.General);
            _changedStorageImages |= 1ul << command.Slot;
        }
    }

    public void Set(in BindTexelBufferCommand command)
    {
        _unmaskedChanged |= _texelBuffers[command.Binding].Handle != command.View.Handle;
        _texelBuffers[command.Binding] = command.View;
    }

    public void Set(SetFramebufferShapeCommand shape)
    {
        _constantsChanged |= (_constants.SampleCount, _constants.LastLayer) != (shape.Samples, shape.LastLayer);
        (_constants.SampleCount, _constants.LastLayer) = shape;
    }

    public void Set(SetCounterOffsetsCommand command)
    {
        _constants.CounterOffsets = command.Offsets;
        _constantsChanged = true;
    }

    /// <summary>Draws and dispatches share one set of push constants.</summary>
    public void ConstantsWereOverwritten() => _constantsChanged = true;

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
        ref readonly DescriptorLayout layout = ref program.Descriptors;
        if (((_changedImages & layout.ImageMask) | (_changedBuffers & layout.BufferMask)
            | (_changedStorageImages & layout.StorageImageMask)) != 0 || _unmaskedChanged)
        {
            WriteDescriptors(program);
            _changedImages = _changedStorageImages = _changedBuffers = 0;
            _unmaskedChanged = false;
        }

        if (_constantsChanged && program.UsesPushConstants)
        {
            PushConstants constants = _constants;
            device.Api.CmdPushConstants(
                _commands, program.Code.Layout, program.Stages, 0, (uint)sizeof(PushConstants), &constants);
            _constantsChanged = false;
        }
    }

    private static WriteDescriptorSet Write(DescriptorSet set, int binding, DescriptorType type) => new()
    {
        SType = StructureType.WriteDescriptorSet,
        DstSet = set,
        DstBinding = (uint)binding,
        DescriptorCount = 1,
        DescriptorType = type,
    };

    private static uint WriteUnmasked(
        in DescriptorLayout layout, DescriptorSet set, WriteDescriptorSet* writes, DescriptorImageInfo* images,
        DescriptorBufferInfo* buffers, BufferView* texelBuffers)
    {
        uint count = 0;
        for (int slot = DescriptorLayout.MaskedSlots; slot < layout.Images.Length; slot++)
        {
            if (layout.Images[slot] != ProgramStages.None)
            {
                writes[count] = Write(set, slot, layout.TypeOfImage(slot));
                writes[count++].PImageInfo = images + slot;
            }
        }

        for (int slot = DescriptorLayout.MaskedSlots; slot < layout.Buffers.Length; slot++)
        {
            if (layout.Buffers[slot].Stages != ProgramStages.None)
            {
                writes[count] = Write(set, layout.FirstBufferBinding + slot, (DescriptorType)layout.Buffers[slot].Kind);
                writes[count++].PBufferInfo = buffers + slot;
            }
        }

        foreach (TexelBufferBinding buffer in layout.TexelBuffers)
        {
            writes[count] = Write(set, buffer.Binding, buffer.Type);
            writes[count++].PTexelBufferView = texelBuffers + buffer.Binding;
        }

        return count;
    }

    private void WriteDescriptors(GpuProgram program)
    {
        // Pushes add to what is bound. A set from a pool starts empty.
        ref readonly DescriptorLayout layout = ref program.Descriptors;
        DescriptorSet set = program.PushesDescriptors ? default : _pools.Allocate(program);
        ulong unwritten = program.PushesDescriptors ? 0 : ulong.MaxValue;
        fixed (DescriptorBufferInfo* buffers = _buffers)
        fixed (DescriptorImageInfo* images = _images, storageImages = _storageImages)
        fixed (BufferView* texelBuffers = _texelBuffers)
        fixed (WriteDescriptorSet* writes = _writes)
        {
            uint count = layout.HasUnmasked ? WriteUnmasked(layout, set, writes, images, buffers, texelBuffers) : 0;
            foreach (int slot in new SetBits((_changedImages | unwritten) & layout.ImageMask))
            {
                writes[count] = Write(set, slot, layout.TypeOfImage(slot));
                writes[count++].PImageInfo = images + slot;
            }

            foreach (int slot in new SetBits((_changedStorageImages | unwritten) & layout.StorageImageMask))
            {
                writes[count] = Write(set, layout.Images.Length + slot, DescriptorType.StorageImage);
                writes[count++].PImageInfo = storageImages + slot;
            }

            foreach (int slot in new SetBits((_changedBuffers | unwritten) & layout.BufferMask))
            {
                writes[count] = Write(set, layout.FirstBufferBinding + slot, (DescriptorType)layout.Buffers[slot].Kind);
                writes[count++].PBufferInfo = buffers + slot;
            }

            if (program.PushesDescriptors)
            {
                device.PushApi.CmdPushDescriptorSet(_commands, bindPoint, program.Code.Layout, 0, count, writes);
                return;
            }

            device.Api.UpdateDescriptorSets(device.Handle, count, writes, 0, null);
            device.Api.CmdBindDescriptorSets(_commands, bindPoint, program.Code.Layout, 0, 1, &set, 0, null);
        }
    }
}
