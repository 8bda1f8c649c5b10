using System.Runtime.CompilerServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>
/// Bump allocation of data that is written once and read by one batch: uniforms, uploads, client arrays.
/// </summary>
internal sealed class StreamAllocator(BufferPool pool, Timeline timeline, MemoryKind kind)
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

    /// <summary>Lets go of a chunk that was made for one large slice, so that it can be freed in time.</summary>
    public void BatchEnds()
    {
        if (_chunk?.Size > ChunkSize)
        {
            Retire();
        }
    }

    public void Release() => _chunk?.Dispose();

    private BufferSlice AllocateFromNewChunk(long size, long offset)
    {
        BufferStorage chunk = pool.Take(BufferPool.RoundUp(Math.Max(offset + size, ChunkSize)), kind);
        chunk.Tenant = 0;
        Retire();
        _chunk = chunk;
        _used = offset + size;
        return new BufferSlice(chunk, offset, size);
    }

    private void Retire()
    {
        if (_chunk is not null)
        {
            // Its slices stay valid until the batch ends.
            _chunk.MarkUsed(timeline);
            pool.Give(_chunk);
            _chunk = null;
        }
    }
}
