namespace GlesOnVk.VulkanBackend.Memory;

/// <summary>What memory is wanted for. <see cref="MemoryTypes"/> says which types serve each.</summary>
internal enum MemoryKind
{
    /// <summary>Only the device touches it. Not mapped.</summary>
    Device,

    /// <summary>The CPU writes it and draws read it. Coherent, and the device's own where that can be mapped.</summary>
    Stream,

    /// <summary>The CPU writes it and the device copies it once. Coherent, and in the system's memory.</summary>
    Upload,

    /// <summary>The device writes it and the CPU reads it. Cached, even at the price of coherence.</summary>
    ReadBack,
}
