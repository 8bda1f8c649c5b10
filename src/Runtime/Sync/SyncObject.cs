using GlesOnVk.Runtime.Objects;
using GlesOnVk.VulkanBackend.Lifetimes;

namespace GlesOnVk.Runtime.Sync;

/// <summary>A fence sync object (ES 3.0 section 5.2). Its GLsync is its name, so a stale one is harmless.</summary>
internal sealed class SyncObject(uint name, GpuFence fence) : GlObject(name)
{
    public GpuFence Fence { get; } = fence;
}
