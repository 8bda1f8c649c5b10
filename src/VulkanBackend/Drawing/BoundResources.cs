using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>
/// The buffers and images that the next draw uses. They are kept because each pass has to declare them anew.
/// </summary>
internal sealed class BoundResources(BatchRecorder recorder, ResourceSlots slots)
{
    private readonly HazardTracker _hazards = recorder.Hazards;
    private readonly CommandStream _stream = recorder.DrawStream;
    private readonly VertexSlot[] _vertexBuffers = new VertexSlot[DeviceLimits.MaxVertexAttributes];
    private ulong _changedVertexBuffers;
    private BufferStorage? _boundIndices;
    private IndexType _boundIndexType;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetVertexBuffer(int location, BufferStorage buffer, long offset, int stride)
    {
        ref VertexSlot slot = ref _vertexBuffers[location];
        if (slot.Buffer != buffer)
        {
            slot.Buffer = buffer;
        }

        (slot.Offset, slot.Stride) = (offset, stride);
        _changedVertexBuffers |= 1ul << location;
    }

    public void PassEnded()
    {
        _changedVertexBuffers = ulong.MaxValue;
        slots.ChangeAll();
        _boundIndices = null;
    }

    public bool HasIndices(BufferStorage buffer, IndexType type) => buffer == _boundIndices && type == _boundIndexType;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBindIndices(BufferStorage buffer, IndexType type)
    {
        if (!_hazards.TryUseInPass(buffer, Access.IndexRead))
        {
            return false;
        }

        ref BindIndexBufferCommand bind = ref _stream.Append<BindIndexBufferCommand>();
        (bind.Buffer, bind.Type) = (buffer.Handle, type);
        (_boundIndices, _boundIndexType) = (buffer, type);
        return true;
    }

    /// <summary>Declares and binds what has changed, as far as the program uses it. False on a hazard.</summary>
    public bool TryBind(GpuProgram program)
    {
        foreach (int location in new SetBits(_changedVertexBuffers & program.AttributeMask))
        {
            ref VertexSlot slot = ref _vertexBuffers[location];
            if (!_hazards.TryUseInPass(slot.Buffer, Access.VertexRead))
            {
                return false;
            }

            ref BindVertexBufferCommand bind = ref _stream.Append<BindVertexBufferCommand>();
            (bind.Location, bind.Stride) = (location, slot.Stride);
            (bind.Buffer, bind.Offset) = (slot.Buffer.Handle, (ulong)slot.Offset);
        }

        foreach (int binding in new SetBits(slots.ChangedBuffers & program.Descriptors.UniformBufferMask))
        {
            ref BufferSlice slice = ref slots.Buffers[binding];
            if (!_hazards.TryUseInPass(slice.Storage, Access.UniformRead))
            {
                return false;
            }

            _stream.AppendBuffer(binding, slice);
        }

        foreach (int binding in new SetBits(slots.ChangedImages & program.Descriptors.ImageMask))
        {
            if (!TryBindImage(binding))
            {
                return false;
            }
        }

        if (!program.Descriptors.IsPlain
            && !(TryBindStorage(program.Descriptors) && TryBindUnmasked(program.Descriptors)))
        {
            return false;
        }

        _changedVertexBuffers &= ~program.AttributeMask;
        slots.Sent(program);
        return true;
    }

    /// <summary>
    /// Readies the program's images for a new pass, so that using them cannot end it. Returns the targets that
    /// are in one of those that it samples.
    /// </summary>
    public TargetMask PrepareImages(GpuProgram program, RenderTargets targets)
    {
        foreach (int binding in new SetBits(program.Descriptors.StorageImageMask))
        {
            recorder.Uploads.Initialize(slots.StorageImages[binding]);
        }

        TargetMask shared = TargetMask.None;
        foreach (int binding in program.Descriptors.ImageSlots)
        {
            ImageView sampled = slots.Images[binding].View;
            recorder.Uploads.Initialize(sampled);
            foreach (int slot in new SetBits((ulong)targets.Present))
            {
                shared |= targets[slot]!.Image == sampled.Image ? (TargetMask)(1 << slot) : 0;
            }
        }

        return shared;
    }

    /// <summary>The targets whose own texels the program can reach through its images.</summary>
    public TargetMask SampledTargets(GpuProgram program, RenderTargets targets)
    {
        TargetMask reached = TargetMask.None;
        foreach (int binding in program.Descriptors.ImageSlots)
        {
            ImageView sampled = slots.Images[binding].View;
            foreach (int slot in new SetBits((ulong)targets.Present))
            {
                ImageView target = targets[slot]!;
                bool overlaps = binding < program.Descriptors.FirstTargetSlot && target.Image == sampled.Image
                    && (target.LevelMask & sampled.LevelMask) != 0
                    && RenderTargets.AspectAt(slot) == sampled.Aspects;
                reached |= overlaps ? (TargetMask)(1 << slot) : 0;
            }
        }

        return reached;
    }

    private static Access AccessOf(ShaderUse use) => use == ShaderUse.Stores ? Access.Storage : Access.StorageRead;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryBindImage(int binding)
    {
        ref SampledImage image = ref slots.Images[binding];
        if (!TryInitialize(image.View) || !_hazards.TrySampleInPass(image.View.Image))
        {
            return false;
        }

        _stream.AppendImage(binding, image);
        return true;
    }

    private bool TryBindBuffer(int binding, ShaderUse use)
    {
        if (!TryUse(slots.Buffers[binding].Storage, use, Access.UniformRead))
        {
            return false;
        }

        _stream.AppendBuffer(binding, slots.Buffers[binding]);
        return true;
    }

    private bool TryUse(BufferStorage buffer, ShaderUse use, Access asUniforms) => use == ShaderUse.Uniforms
        ? _hazards.TryUseInPass(buffer, asUniforms)
        : _hazards.TryUseAsStorage(buffer, AccessOf(use));

    private bool TryBindStorage(in DescriptorLayout layout)
    {
        foreach (int binding in new SetBits(slots.ChangedBuffers & layout.BoundBufferMask & ~layout.UniformBufferMask))
        {
            if (!TryBindBuffer(binding, layout.Buffers[binding].Use))
            {
                return false;
            }
        }

        foreach (int binding in new SetBits(slots.ChangedStorageImages & layout.StorageImageMask))
        {
            ImageView view = slots.StorageImages[binding];
            Access access = AccessOf(layout.StorageImages[binding].Use);
            if (!TryInitialize(view) || !_hazards.TryUseAsStorage(view.Image, access))
            {
                return false;
            }

            _stream.Append(new BindStorageImageCommand(binding, view.Handle));
        }

        return true;
    }

    private bool TryBindUnmasked(in DescriptorLayout layout)
    {
        bool isBound = true;
        for (int binding = DescriptorLayout.MaskedSlots; isBound && binding < layout.Images.Length; binding++)
        {
            isBound = layout.Images[binding] == ProgramStages.None || TryBindImage(binding);
        }

        for (int binding = DescriptorLayout.MaskedSlots; isBound && binding < layout.FirstCaptureSlot; binding++)
        {
            isBound = TryBindBuffer(binding, layout.Buffers[binding].Use);
        }

        foreach ((int binding, _, ShaderUse use) in layout.TexelBuffers)
        {
            TexelView view = slots.TexelBuffers[binding];
            isBound = isBound && TryUse(view.Storage, use, Access.SampledRead);
            _stream.Append(new BindTexelBufferCommand(binding, view.Handle));
        }

        return isBound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInitialize(ImageView view)
    {
        if ((view.Image.UnwrittenLevels & view.LevelMask) != 0)
        {
            if (!_hazards.CanGoAheadOfPass(view.Image))
            {
                return false;
            }

            recorder.Uploads.Initialize(view);
        }

        return true;
    }

    private record struct VertexSlot(BufferStorage Buffer, long Offset, int Stride);
}
