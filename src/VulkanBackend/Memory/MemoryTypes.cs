namespace GlesOnVk.VulkanBackend.Memory;

/// <summary>One of a device's memory types.</summary>
/// <param name="Index">Its number in Vulkan.</param>
/// <param name="Flags">Its properties.</param>
/// <param name="Heap">The number of its heap.</param>
/// <param name="HeapBytes">The size of its heap.</param>
/// <param name="IsWindow">It is the small part of a GPU's memory that the CPU can reach, which programs share.</param>
internal sealed record MemoryTypeInfo(int Index, MemoryPropertyFlags Flags, int Heap, long HeapBytes, bool IsWindow)
{
    public bool IsLocal => (Flags & MemoryPropertyFlags.DeviceLocalBit) != 0;

    public bool IsMappable => (Flags & MemoryPropertyFlags.HostVisibleBit) != 0;

    public bool IsCoherent => (Flags & MemoryPropertyFlags.HostCoherentBit) != 0;

    public bool IsCached => (Flags & MemoryPropertyFlags.HostCachedBit) != 0;

    /// <summary>The most to take from its heap. Drivers overcommit a window, and then page it without a word.</summary>
    public long Budget => IsWindow ? HeapBytes / 2 : long.MaxValue;

    public long LargestBlock => IsWindow ? Budget / 4 : HeapBytes;
}

/// <summary>Ranks a device's memory types for each kind of use.</summary>
internal sealed class MemoryTypes
{
    // Any other property needs a feature that is off, or a special use.
    private const MemoryPropertyFlags Ordinary = MemoryPropertyFlags.DeviceLocalBit | MemoryPropertyFlags.HostVisibleBit
        | MemoryPropertyFlags.HostCoherentBit | MemoryPropertyFlags.HostCachedBit;

    private const int Unfit = int.MaxValue;

    private readonly MemoryTypeInfo[][] _ranked = new MemoryTypeInfo[(int)MemoryKind.ReadBack + 1][];

    public MemoryTypes(PhysicalDeviceMemoryProperties memory)
    {
        List<MemoryTypeInfo> types = [];
        for (int i = 0; i < memory.MemoryTypeCount; i++)
        {
            MemoryType type = memory.MemoryTypes[i];
            long heapBytes = (long)memory.MemoryHeaps[(int)type.HeapIndex].Size;
            if ((type.PropertyFlags & ~Ordinary) == 0)
            {
                types.Add(new MemoryTypeInfo(i, type.PropertyFlags, (int)type.HeapIndex, heapBytes, IsWindow: false));
            }
        }

        bool IsWindow(MemoryTypeInfo type) => type.IsLocal && type.IsMappable
            && types.Exists(other => other.IsLocal && other.HeapBytes > type.HeapBytes);
        types = types.ConvertAll(type => type with { IsWindow = IsWindow(type) });
        for (int i = 0; i < _ranked.Length; i++)
        {
            var kind = (MemoryKind)i;
            List<MemoryTypeInfo> fit = types.FindAll(type => Rank(type, kind) != Unfit);

            // Among equals, Vulkan lists the faster first.
            fit.Sort((a, b) => Rank(a, kind) != Rank(b, kind) ? Rank(a, kind) - Rank(b, kind) : a.Index - b.Index);
            _ranked[i] = [.. fit];
        }
    }

    /// <summary>The types that can serve, the best first.</summary>
    public ReadOnlySpan<MemoryTypeInfo> For(MemoryKind kind) => _ranked[(int)kind];

    private static int Rank(MemoryTypeInfo type, MemoryKind kind) => (kind, type) switch
    {
        (MemoryKind.Device, { IsWindow: true }) => 3,
        (MemoryKind.Device, { IsLocal: true }) => type.IsMappable ? 1 : 0,
        (MemoryKind.Device, _) => 2,

        (MemoryKind.ReadBack, { IsCached: true }) => type.IsCoherent ? 0 : 1,
        (_, { IsCoherent: false }) => Unfit,
        (MemoryKind.ReadBack, _) => type.IsLocal ? 3 : 2,

        // A device reads the system's memory fastest when it need not look into the CPU's cache.
        (MemoryKind.Stream, { IsLocal: true }) => type.IsCached ? 0 : 1,
        (MemoryKind.Stream, _) => type.IsCached ? 3 : 2,

        // Decoders write texels out of order, which is slow without a cache.
        _ => type.IsCached ? 0 : type.IsLocal ? 2 : 1,
    };
}
