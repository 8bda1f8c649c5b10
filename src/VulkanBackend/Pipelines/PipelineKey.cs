using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Formats;
using GlesOnVk.VulkanBackend.Resources;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>All state that tells one pipeline of a program from another. Compared and hashed as bytes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct PipelineKey : IEquatable<PipelineKey>
{
    public PerAttribute<uint> Divisors;
    public PerAttribute<VertexFormat> Formats;
    public TargetBlend Blend;
    public TargetFormats Targets;
    public ushort ExcludedSamples;
    public byte ColorCount;
    public byte Samples;

    /// <summary>The least that are shaded separately in a pixel; 0 where one serves for all.</summary>
    public byte ShadedSamples;

    /// <summary>Zero without tessellation.</summary>
    public byte PatchVertices;

    /// <summary>The list of the same primitives: the topology within a class is dynamic.</summary>
    public Topology TopologyClass;
    public bool AlphaToCoverage;

    public readonly PipelineKey WithoutTargets() => new()
    {
        Divisors = Divisors,
        Formats = Formats,
        Samples = 1,
        PatchVertices = PatchVertices,
        TopologyClass = TopologyClass,
    };

    public readonly bool Equals(PipelineKey other) => Bits.Equal(this, other);

    public override readonly bool Equals(object? obj) => obj is PipelineKey other && Equals(other);

    public override readonly int GetHashCode() => (int)XxHash32.HashToUInt32(Bits.Of(this));
}

[InlineArray(DeviceLimits.MaxVertexAttributes)]
internal struct PerAttribute<T>
{
    private T _first;
}
