using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Replay;

/// <summary>Keeps the descriptors and push constants of the next command, and hands over what changed.</summary>
internal sealed unsafe class DescriptorWriter(
    VulkanDevice device, SamplerCache samplers, PipelineBindPoint bindPoint)
{
    // Pinned, since writes point into them.
    private readonly DescriptorBufferInfo[] _buffers = Pinned<DescriptorBufferInfo>(DescriptorLayout.MaxSlots);
    private readonly DescriptorImageInfo[] _images = Pinned<DescriptorImageInfo>(DescriptorLayout.MaxSlots);
    private readonly DescriptorImageInfo[] _storageImages = Pinned<DescriptorImageInfo>(DescriptorLayout.MaskedSlots);
    private readonly BufferView[] _texelBuffers = Pinned<BufferView>(DescriptorLayout.MaxSlots);
    private readonly WriteDescriptorSet[] _writes = NewWrites();
    private CommandBuffer _commands;
    private DescriptorPools _pools = null!;
    private GpuProgram? _program;
    private PushConstants _constants;
    private SetUniformsCommand* _uniforms;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in BindImageCommand command)
    {
        Sampler sampler = samplers.Get(command.Sampler);
        ref DescriptorImageInfo last = ref _images[command.Slot];
        bool isMasked = command.Slot < DescriptorLayout.MaskedSlots;
        if (last.ImageView.Handle != command.View.Handle || last.Sampler.Handle != sampler.Handle
            || last.ImageLayout != command.Layout)
        {
            (last.Sampler, last.ImageView, last.ImageLayout) = (sampler, command.View, command.Layout);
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

    /// <summary>The command stays where it is until the batch has been replayed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(SetUniformsCommand* uniforms)
    {
        _uniforms = uniforms;
        _constantsChanged = true;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

        if (_constantsChanged && program.PushedUniformSize > 0)
        {
            Push(program, _uniforms + 1);
        }
        else if (_constantsChanged && program.PushConstantSize > 0)
        {
            fixed (PushConstants* constants = &_constants)
            {
                Push(program, constants);
            }
        }
    }

    private static T[] Pinned<T>(int length) => GC.AllocateArray<T>(length, pinned: true);

    private static WriteDescriptorSet[] NewWrites()
    {
        WriteDescriptorSet[] writes = Pinned<WriteDescriptorSet>(2 * DescriptorLayout.MaxSlots);
        Array.Fill(writes, new WriteDescriptorSet(descriptorCount: 1));
        return writes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* Start<T>(T[] pinned)
        where T : unmanaged => (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned));

    // Vulkan ignores the two pointers that do not go with a write's type.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WriteDescriptorSet* Add(WriteDescriptorSet* next, int binding, DescriptorType type, void* info)
    {
        next->DstBinding = (uint)binding;
        next->DescriptorType = type;
        next->PImageInfo = (DescriptorImageInfo*)info;
        next->PBufferInfo = (DescriptorBufferInfo*)info;
        next->PTexelBufferView = (BufferView*)info;
        return next + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WriteDescriptorSet* AddImage(WriteDescriptorSet* next, in DescriptorLayout layout, int slot) =>
        Add(next, slot, layout.TypeOfImage(slot), Start(_images) + slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WriteDescriptorSet* AddBuffer(WriteDescriptorSet* next, in DescriptorLayout layout, int slot) =>
        Add(next, layout.FirstBufferBinding + slot, (DescriptorType)layout.Buffers[slot].Kind, Start(_buffers) + slot);

    private WriteDescriptorSet* AddUnmasked(WriteDescriptorSet* next, in DescriptorLayout layout)
    {
        for (int slot = DescriptorLayout.MaskedSlots; slot < layout.Images.Length; slot++)
        {
            next = layout.Images[slot] == ProgramStages.None ? next : AddImage(next, layout, slot);
        }

        for (int slot = DescriptorLayout.MaskedSlots; slot < layout.Buffers.Length; slot++)
        {
            next = layout.Buffers[slot].Stages == ProgramStages.None ? next : AddBuffer(next, layout, slot);
        }

        foreach (TexelBufferBinding buffer in layout.TexelBuffers)
        {
            next = Add(next, buffer.Binding, buffer.Type, Start(_texelBuffers) + buffer.Binding);
        }

        return next;
    }

    private void WriteDescriptors(GpuProgram program)
    {
        // Pushes add to what is bound. A set from a pool starts empty.
        ref readonly DescriptorLayout layout = ref program.Descriptors;
        ulong unwritten = program.PushesDescriptors ? 0 : ulong.MaxValue;
        WriteDescriptorSet* writes = Start(_writes);
        WriteDescriptorSet* next = layout.HasUnmasked ? AddUnmasked(writes, layout) : writes;
        foreach (int slot in new SetBits((_changedImages | unwritten) & layout.ImageMask))
        {
            next = AddImage(next, layout, slot);
        }

        foreach (int slot in new SetBits((_changedStorageImages | unwritten) & layout.StorageImageMask))
        {
            next = Add(next, layout.Images.Length + slot, DescriptorType.StorageImage, Start(_storageImages) + slot);
        }

        foreach (int slot in new SetBits((_changedBuffers | unwritten) & layout.BufferMask))
        {
            next = AddBuffer(next, layout, slot);
        }

        if (unwritten == 0)
        {
            device.DrawApi.PushDescriptors(_commands, bindPoint, program.Code.Layout, (uint)(next - writes), writes);
        }
        else
        {
            BindNewSet(program, writes, (uint)(next - writes));
        }
    }

    private void BindNewSet(GpuProgram program, WriteDescriptorSet* writes, uint count)
    {
        DescriptorSet set = _pools.Allocate(program);
        for (int i = 0; i < count; i++)
        {
            writes[i].DstSet = set;
        }

        device.Api.UpdateDescriptorSets(device.Handle, count, writes, 0, null);
        device.Api.CmdBindDescriptorSets(_commands, bindPoint, program.Code.Layout, 0, 1, &set, 0, null);

        // A later push ignores its set, but layers look it up.
        for (int i = 0; i < count; i++)
        {
            writes[i].DstSet = default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(GpuProgram program, void* constants)
    {
        device.DrawApi.PushConstants(
            _commands, program.Code.Layout, program.Stages, (uint)program.PushConstantSize, constants);
        _constantsChanged = false;
    }
}
