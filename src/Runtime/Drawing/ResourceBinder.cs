using System.Runtime.CompilerServices;
using GlesOnVk.Runtime.Buffers;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.Runtime.State;
using GlesOnVk.Runtime.Textures;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Buffers;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Drawing;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.Runtime.Drawing;

/// <summary>Gives a draw or a dispatch the buffers and images that its program uses.</summary>
internal sealed class ResourceBinder(BufferBindings buffers, TextureBinder textures, ImageUnits images, Caller caller)
{
    private readonly Recorder _recorder = caller.Recorder;
    private readonly int _uniformAlignment = caller.Gpu.Limits.DefaultUniformAlignment;
    private readonly StorageLimits _limits = caller.Gpu.Limits.Storage;

    // GL leaves storage with no buffer undefined. Here it is a buffer that nothing else uses.
    private GpuBuffer? _missingStorage;

    /// <inheritdoc cref="TextureBinder.Fleeting"/>
    public bool HasFleetingTexels => textures.Fleeting.Count > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StreamUniforms(ProgramEncoder encoder, Executable executable, StageMask stages)
    {
        foreach (UniformWindowBinding window in executable.Variants.Resources.Windows)
        {
            if ((stages & window.Stage) != 0)
            {
                BufferSlice slice = _recorder.Stream(window.Size, _uniformAlignment);
                UniformVectors.Copy(
                    executable.UniformStorage(window.Stage).Slice(window.Start, window.Size), slice.Span);
                encoder.SetBuffer(window.Slot, slice);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetUniforms(DrawEncoder encoder, GpuProgram program, Executable executable)
    {
        if (program.PushedUniformSize > 0)
        {
            ReadOnlySpan<byte> storage = executable.UniformStorage(executable.Variants.Resources.Windows[0].Stage);
            UniformVectors.Copy(storage[..program.PushedUniformSize], encoder.SetPushedUniforms());
        }
        else
        {
            StreamUniforms(encoder, executable, executable.DirtyStages);
        }

        executable.DirtyStages = StageMask.None;
    }

    public void SetUniformBuffers(ProgramEncoder encoder, Executable executable)
    {
        foreach (UsedBlock block in executable.Variants.Resources.Blocks)
        {
            ref IndexedBuffer range = ref buffers.UniformBlocks[executable.BlockBindings[block.Index]];
            long size = Math.Min(range.Available, block.Size);
            if (size > 0)
            {
                encoder.SetBuffer(block.Slot, new BufferSlice(range.Buffer!.Gpu!.Storage, range.Offset, size));
                continue;
            }

            // GL leaves a block with no buffer undefined; here it reads zeros.
            BufferSlice zeros = _recorder.Stream(block.Size, _uniformAlignment);
            zeros.Span.Clear();
            encoder.SetBuffer(block.Slot, zeros);
        }
    }

    /// <summary>May flush.</summary>
    public void SetTextures(ProgramEncoder encoder, Executable executable)
    {
        SamplerBinding[] samplers = executable.Variants.Resources.Samplers;
        for (int i = 0; i < samplers.Length; i++)
        {
            ref readonly SamplerBinding sampler = ref samplers[i];
            if (sampler.Binding >= 0 && sampler.Dimension != SamplerDimension.Buffer)
            {
                encoder.SetImage(sampler.Binding, textures.Resolve(executable.SamplerUnits[i], sampler));
            }
            else if (sampler.Binding >= 0)
            {
                encoder.SetTexelBuffer(sampler.Binding, textures.ResolveTexels(executable.SamplerUnits[i], sampler));
            }
        }
    }

    /// <summary>May flush, and may move a texture to another image.</summary>
    public void SetImages(ProgramEncoder encoder, Executable executable)
    {
        ProgramResources resources = executable.Variants.Resources;
        foreach (ImageBinding image in resources.Images)
        {
            if (image.Dimension == SamplerDimension.Buffer)
            {
                encoder.SetTexelBuffer(image.Binding, images.ResolveTexels(image));
            }
            else
            {
                encoder.SetStorageImage(resources.SlotOf(image), images.Resolve(image));
            }
        }
    }

    /// <summary>May flush.</summary>
    public void SetStorageBuffers(ProgramEncoder encoder, Executable executable)
    {
        ulong? counterOffsets = null;
        foreach (UsedStorage used in executable.Variants.Resources.Storage)
        {
            ref IndexedBuffer range = ref RangeOf(used);
            long leadIn = range.Available > 0 ? range.Offset & (_limits.BufferAlignment - 1) : 0;
            long size = Math.Min(leadIn + range.Available, _limits.MaxBufferRange);
            encoder.SetBuffer(
                used.Slot, size > 0 ? new(range.Buffer!.Gpu!.Storage, range.Offset - leadIn, size) : MissingStorage());
            if (used.IsCounters)
            {
                counterOffsets = (counterOffsets ?? 0) | (ulong)leadIn / sizeof(uint) << (8 * used.BindingPoint);
            }
        }

        if (counterOffsets is { } offsets)
        {
            encoder.SetCounterOffsets(offsets);
        }
    }

    /// <summary>Follows a command that may have stored: what was derived from the old contents is stale.</summary>
    public void AfterCommand(Executable executable)
    {
        foreach (BufferObject buffer in textures.Fleeting)
        {
            buffer.DropDerived(caller);
        }

        textures.Fleeting.Clear();
        if (images.NeedsWriteBack)
        {
            images.AfterCommand();
        }

        foreach (UsedStorage used in executable.Variants.Resources.Storage)
        {
            ref IndexedBuffer range = ref RangeOf(used);
            if (used.IsWritten && range.Available > 0)
            {
                range.Buffer!.Gpu!.StoredUpTo(range.Offset + range.Available);
            }
        }

        // Only now may a buffer move, since one can be bound several times.
        foreach (UsedStorage used in executable.Variants.Resources.Storage)
        {
            if (used.IsWritten)
            {
                RangeOf(used).Buffer?.Written(caller);
            }
        }
    }

    public bool CheckUnmapped(CallErrors errors, Executable executable)
    {
        bool unmapped = true;
        foreach (UsedBlock block in executable.Variants.Resources.Blocks)
        {
            BufferObject? buffer = buffers.UniformBlocks[executable.BlockBindings[block.Index]].Buffer;
            unmapped = unmapped && BufferObject.CheckUnmapped(errors, buffer);
        }

        foreach (UsedStorage used in executable.Variants.Resources.Storage)
        {
            unmapped = unmapped && BufferObject.CheckUnmapped(errors, RangeOf(used).Buffer);
        }

        return unmapped;
    }

    public void Release() => _missingStorage?.Dispose();

    private ref IndexedBuffer RangeOf(in UsedStorage used) =>
        ref (used.IsCounters ? buffers.Counters : buffers.StorageBlocks)[used.BindingPoint];

    private BufferSlice MissingStorage()
    {
        _missingStorage ??= _recorder.Buffers.Create(sizeof(uint), [], BufferHint.DeviceOnly);
        return new BufferSlice(_missingStorage.Storage, 0, _missingStorage.Size);
    }
}
