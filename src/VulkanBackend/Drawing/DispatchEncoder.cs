using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Pipelines;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Drawing;

/// <summary>
/// Records dispatches. Each waits for whatever it depends on, and goes ahead of an open pass that it does not depend
/// on. After a change of program, the caller sets every buffer and image that the program uses again.
/// </summary>
public sealed class DispatchEncoder : ProgramEncoder
{
    private readonly BatchRecorder _recorder;
    private readonly CommandStream _stream;
    private GpuProgram _program = null!;
    private GpuProgram? _bound;

    internal DispatchEncoder(BatchRecorder recorder)
    {
        _recorder = recorder;
        _stream = recorder.MainStream;
        recorder.BatchEnded += () => _bound = null;
    }

    /// <summary>Whether the last dispatch was of this program and in this batch, so that its streams last.</summary>
    public bool Continues(GpuProgram program) => program == _bound;

    public void SetProgram(GpuProgram program)
    {
        _bound = program == _bound ? program : null;
        _program = program;
    }

    public override void SetCounterOffsets(ulong offsets) => _stream.Append(new SetCounterOffsetsCommand(offsets));

    public void Dispatch(uint x, uint y, uint z)
    {
        Prepare(command: null);
        _recorder.AppendOutside(new DispatchCommand(x, y, z));
        _recorder.FlushIfFull();
    }

    /// <summary>Dispatches what a VkDispatchIndirectCommand says.</summary>
    public void DispatchIndirect(in BufferSlice command)
    {
        Prepare(command.Storage);
        _recorder.AppendOutside(new IndirectDispatchCommand(command.Storage.Handle, (ulong)command.Offset));
        _recorder.FlushIfFull();
    }

    // One stage has no slots beyond the masks.
    private void Prepare(BufferStorage? command)
    {
        if (_recorder.Pass.HasMarks)
        {
            _recorder.Pass.End(PassEndReason.Dispatch);
        }

        InitializeImages();
        if (command is not null)
        {
            _recorder.Hazards.UseOutside(command, Access.IndirectDispatch);
        }

        // Writes come last, so that a read of the same resource is not taken to have seen them.
        foreach (int slot in new SetBits(_program.Descriptors.ImageMask))
        {
            GpuImage image = Slots.Images[slot].View.Image;
            _recorder.Hazards.UseOutside(image, Access.ComputeRead, HazardTracker.SampledLayout(image));
        }

        Declare(stores: false);
        Declare(stores: true);
        Bind();
    }

    private void InitializeImages()
    {
        foreach (int slot in new SetBits(_program.Descriptors.ImageMask))
        {
            _recorder.Uploads.Initialize(Slots.Images[slot].View);
        }

        foreach (int slot in new SetBits(_program.Descriptors.StorageImageMask))
        {
            _recorder.Uploads.Initialize(Slots.StorageImages[slot]);
        }
    }

    private void Declare(bool stores)
    {
        Access access = stores ? Access.Compute : Access.ComputeRead;
        foreach (int slot in new SetBits(_program.Descriptors.BoundBufferMask))
        {
            if (stores == (_program.Descriptors.Buffers[slot].Use == ShaderUse.Stores))
            {
                _recorder.Hazards.UseOutside(Slots.Buffers[slot].Storage, access);
            }
        }

        foreach (int slot in new SetBits(_program.Descriptors.StorageImageMask))
        {
            if (stores == (_program.Descriptors.StorageImages[slot].Use == ShaderUse.Stores))
            {
                _recorder.Hazards.UseOutside(Slots.StorageImages[slot].Image, access, ImageLayout.General);
            }
        }

        foreach ((int binding, _, ShaderUse use) in _program.Descriptors.TexelBuffers)
        {
            if (stores == (use == ShaderUse.Stores))
            {
                _recorder.Hazards.UseOutside(Slots.TexelBuffers[binding].Storage, access);
            }
        }
    }

    private void Bind()
    {
        if (_program != _bound)
        {
            GpuPipeline pipeline = _program.PipelineFor(default);
            _program.MarkUsed(_recorder.Timeline);
            _recorder.CompilesPipelines |= !pipeline.IsBuilt;
            _stream.Append(new BindPipelineCommand(pipeline.Reference));
            _bound = _program;
            Slots.ChangeAll();
        }

        foreach (int slot in new SetBits(Slots.ChangedBuffers & _program.Descriptors.BoundBufferMask))
        {
            _stream.AppendBuffer(slot, Slots.Buffers[slot]);
        }

        foreach (int slot in new SetBits(Slots.ChangedImages & _program.Descriptors.ImageMask))
        {
            _stream.AppendImage(slot, Slots.Images[slot]);
        }

        foreach (int slot in new SetBits(Slots.ChangedStorageImages & _program.Descriptors.StorageImageMask))
        {
            _stream.Append(new BindStorageImageCommand(slot, Slots.StorageImages[slot].Handle));
        }

        foreach ((int binding, _, _) in _program.Descriptors.TexelBuffers)
        {
            _stream.Append(new BindTexelBufferCommand(binding, Slots.TexelBuffers[binding].Handle));
        }

        Slots.Sent(_program);
    }
}
