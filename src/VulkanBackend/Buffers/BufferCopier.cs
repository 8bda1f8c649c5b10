using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Recording;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;
using GlesOnVk.VulkanBackend.Streams;

namespace GlesOnVk.VulkanBackend.Buffers;

/// <summary>Records the device's copies between buffers, and waits for what it writes.</summary>
internal sealed class BufferCopier(BatchRecorder recorder)
{
    /// <summary>The number of the batch that is being recorded.</summary>
    public ulong Batch => recorder.Timeline.Recording;

    /// <summary>Whether a copy into it would end the open pass, and a copy out of it would not.</summary>
    public bool IsReadByPass(BufferStorage buffer) =>
        recorder.Hazards.IsInPass(buffer) && (buffer.PassAccess & Access.Writes) == 0;

    public void Copy(BufferSlice source, BufferStorage destination, long offset)
    {
        if (source.Storage == destination)
        {
            recorder.Hazards.UseOutside(destination, Access.TransferRead | Access.TransferWrite);
        }
        else
        {
            recorder.Hazards.UseOutside(source.Storage, Access.TransferRead);
            recorder.Hazards.WriteOutside(destination, offset, source.Size);
        }

        var region = new BufferCopy((ulong)source.Offset, (ulong)offset, (ulong)source.Size);
        recorder.AppendOutside(new CopyBufferCommand(source.Storage.Handle, destination.Handle, region));
    }

    /// <summary>Zeroes idle storage, at least from an offset on.</summary>
    public void Zero(BufferStorage buffer, long offset)
    {
        if (buffer.CanWrite)
        {
            buffer.Span(offset, Alignment.Up(buffer.Size, 4) - offset).Clear();
            return;
        }

        recorder.Hazards.UseOutside(buffer, Access.TransferWrite);
        recorder.AppendOutside(new ZeroBufferCommand(buffer.Handle));
    }

    public void WaitForWrites(BufferStorage buffer, string? stallReason) => recorder.WaitForWrites(buffer, stallReason);

    /// <summary>The bytes of a range in mapped memory, once the device has written them.</summary>
    public Span<byte> Await(BufferSlice range, string? stallReason)
    {
        WaitForWrites(range.Storage, stallReason);
        range.Storage.Invalidate(range.Offset, range.Size);
        return range.Span;
    }
}
