using GlesOnVk.Runtime.State;

namespace GlesOnVk.Runtime.Buffers;

/// <summary>The buffers of a share group that something other than GL may be writing to.</summary>
internal sealed class MappedBuffers
{
    /// <summary>Those that are locked. While there are none, a draw need not look for them.</summary>
    public int Count;

    /// <summary>Those whose memory another API has too.</summary>
    public List<BufferObject> Imported { get; } = [];

    /// <summary>Called where the application learns that GL is done, and so may let the other API write.</summary>
    public void OutdateImported(Caller caller)
    {
        foreach (BufferObject buffer in Imported)
        {
            buffer.Gpu!.StoredUpTo(buffer.Size);
            buffer.DropDerived(caller);
        }
    }
}
