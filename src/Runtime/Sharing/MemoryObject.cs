using GlesOnVk.Runtime.Objects;
using GlesOnVk.VulkanBackend.Memory;

namespace GlesOnVk.Runtime.Sharing;

/// <summary>Memory of another API (EXT_memory_object). What is placed in it does not need it afterwards.</summary>
internal sealed class MemoryObject(uint name) : GlObject(name)
{
    public bool IsDedicated { get; set; }

    /// <summary>Null until something is imported.</summary>
    public ForeignMemory? Memory { get; set; }

    protected override void Destroy() => Memory?.File.Dispose();
}
