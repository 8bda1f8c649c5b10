using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Capture;

/// <summary>Copies stored vertices to their places in one capture buffer, in as few runs of bytes as it can.</summary>
internal ref struct VertexGather(
    BatchRecorder recorder, BufferStorage scratch, BufferSlice target, CaptureFormat format)
{
    private BufferCopy _run;

    /// <param name="indices">Those of one instance.</param>
    /// <param name="least">The index of the first vertex in the scratch memory.</param>
    /// <param name="span">The vertices there for each instance.</param>
    /// <param name="vertices">How many to copy, over all instances.</param>
    public void Copy(ReadOnlySpan<uint> indices, uint least, long span, long vertices)
    {
        recorder.Hazards.UseOutside(scratch, Access.TransferRead);
        recorder.Hazards.UseOutside(target.Storage, Access.TransferWrite);
        for (long place = 0; place < vertices; place++)
        {
            (long instance, long position) = Math.DivRem(place, indices.Length);
            long from = (indices[(int)position] - least + (instance * span)) * format.Stride;
            long to = target.Offset + (place * format.Stride);
            foreach ((int offset, int size) in format.Written)
            {
                Add(new BufferCopy((ulong)(from + offset), (ulong)(to + offset), (ulong)size));
            }
        }

        EndRun();
    }

    private void Add(BufferCopy bytes)
    {
        if (bytes.SrcOffset == _run.SrcOffset + _run.Size && bytes.DstOffset == _run.DstOffset + _run.Size)
        {
            _run.Size += bytes.Size;
            return;
        }

        EndRun();
        _run = bytes;
    }

    private readonly void EndRun()
    {
        if (_run.Size > 0)
        {
            recorder.AppendOutside(new CopyBufferCommand(scratch.Handle, target.Storage.Handle, _run));
        }
    }
}
