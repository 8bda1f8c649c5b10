using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;

namespace GlesOnVk.VulkanBackend.Recording;

/// <summary>
/// The latest transfers into resources, which have no barriers between them because they are disjoint: the glyphs
/// of an atlas, the levels of a texture. A buffer's range is a region that is one row high.
/// </summary>
internal sealed class UnorderedWrites
{
    // Each new write is compared with all of these.
    private const int Capacity = 64;

    private static long _lastRun;

    private readonly (long Run, ImageRegion Region)[] _writes = new (long, ImageRegion)[Capacity];
    private int _count;

    /// <summary>Adds a write if all that happened to the resource since its last barrier is writes elsewhere.</summary>
    public bool TryAdd(TrackedResource resource, in ImageRegion region)
    {
        if (resource.WriteRun == 0 || _count == Capacity)
        {
            return false;
        }

        bool isKnown = false;
        foreach (ref readonly (long Run, ImageRegion Region) write in _writes.AsSpan(0, _count))
        {
            isKnown |= write.Run == resource.WriteRun;
            if (write.Run == resource.WriteRun && Overlap(write.Region, region))
            {
                return false;
            }
        }

        if (isKnown)
        {
            _writes[_count++] = (resource.WriteRun, region);
            resource.LastWrite = resource.LastUse;
        }

        return isKnown;
    }

    /// <summary>Notes a write that has just been ordered after all earlier uses of the resource.</summary>
    public void Restart(TrackedResource resource, in ImageRegion region)
    {
        _count %= Capacity;
        resource.WriteRun = Interlocked.Increment(ref _lastRun);
        _writes[_count++] = (resource.WriteRun, region);
    }

    private static bool Overlap(in ImageRegion first, in ImageRegion second) =>
        first.Level == second.Level && first.Z < second.Z + second.Depth && second.Z < first.Z + first.Depth
        && !first.Area.Intersect(second.Area).IsEmpty;
}
