using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Resources;

/// <summary>A buffer or image: a resource whose reads and writes have to be ordered.</summary>
public abstract class TrackedResource : GpuResource
{
    /// <summary>The last write, which every later access has to wait for.</summary>
    internal Access Written;

    /// <summary>The reads since then. They can see that write, and the next write has to wait for them.</summary>
    internal Access Readers;

    /// <summary>The last render pass that used it, and how.</summary>
    internal long Pass;
    internal Access PassAccess;

    /// <summary>Its run of transfers with no barrier between them, or 0 after any other use.</summary>
    internal long WriteRun;

    private protected TrackedResource(ResourceHeap heap)
        : base(heap.Graveyard) => Heap = heap;

    internal VulkanDevice Device => Heap.Device;

    private protected ResourceHeap Heap { get; }

    /// <summary>Notes an access, and returns the earlier ones that it must wait for.</summary>
    internal Access Order(Access access)
    {
        WriteRun = 0;
        if ((access & Access.Writes) != 0)
        {
            Access earlier = Written | Readers;
            Written = access;
            Readers = Access.None;
            LastWrite = LastUse;
            return earlier;
        }

        bool alreadyVisible = (Readers & access) == access;
        Readers |= access;
        return alreadyVisible ? Access.None : Written;
    }

    internal override void Reset()
    {
        base.Reset();
        Written = Readers = Access.None;
        WriteRun = 0;
    }
}
