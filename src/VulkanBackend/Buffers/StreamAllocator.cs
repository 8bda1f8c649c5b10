using System.Numerics;
using System.Runtime.CompilerServices;

namespace GlesOnVk.VulkanBackend;

/// <summary>
/// Bump allocation of data that is written once and read by one batch: uniforms, uploads, client arrays.
/// </summary>
internal sealed class StreamAllocator(GpuDevice device, Timeline timeline)
{
    private const long ChunkSize = 256 << 10;

    private BufferStorage? _chunk;
    private long _used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BufferSlice Allocate(long size, int alignment, long leadIn)
    {
        long offset = Alignment.Up(Math.Max(_used, leadIn), alignment);
        if (_chunk is null || offset + size > _chunk.Size)
        {
            return AllocateFromNewChunk(size, Alignment.Up(leadIn, alignment));
        }

        _used = offset + size;
        return new BufferSlice(_chunk, offset, size);
    }

    public void Release() => _chunk?.Dispose();

    // Eight sizes to each doubling: little waste, and few enough sizes for the pool to find one again.
    private static long RoundUp(long size) =>
        size <= ChunkSize ? ChunkSize : Alignment.Up(size, 1L << (BitOperations.Log2((ulong)size) - 3));

    private BufferSlice AllocateFromNewChunk(long size, long offset)
    {
        BufferStorage chunk = device.BufferPool.Take(RoundUp(offset + size));
        chunk.Tenant = 0;
        if (_chunk is not null)
        {
            // Slices of the old chunk stay valid until the batch ends.
            _chunk.MarkUsed(timeline);
            device.BufferPool.Give(_chunk);
        }

        _chunk = chunk;
        _used = offset + size;
        return new BufferSlice(chunk, offset, size);
    }
}
