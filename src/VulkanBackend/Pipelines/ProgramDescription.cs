using System.Numerics;
using System.Runtime.InteropServices;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.State;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>The values are those of VkShaderStageFlags.</summary>
[Flags]
public enum ProgramStages
{
    None = 0,
    Vertex = 0x01,
    TessControl = 0x02,
    TessEvaluation = 0x04,
    Geometry = 0x08,
    Fragment = 0x10,
    Compute = 0x20,
}

/// <summary>The values are those of VkDescriptorType.</summary>
public enum BufferKind
{
    UniformBuffer = 6,

    /// <summary>Also default uniforms, without <see cref="Feature.SpareUniformBuffer"/>.</summary>
    StorageBuffer = 7,
}

/// <summary>What a program does with a buffer or a storage image.</summary>
public enum ShaderUse
{
    /// <summary>It reads uniforms, or texels through a sampler.</summary>
    Uniforms,
    Loads,
    Stores,
}

public readonly record struct BufferBinding(BufferKind Kind, ProgramStages Stages, ShaderUse Use = ShaderUse.Uniforms);

public readonly record struct StorageImageBinding(ProgramStages Stages, ShaderUse Use);

/// <summary>Texels in a buffer. Its binding is one that the images or the storage images leave out.</summary>
public readonly record struct TexelBufferBinding(int Binding, ProgramStages Stages, ShaderUse Use)
{
    internal DescriptorType Type =>
        Use == ShaderUse.Uniforms ? DescriptorType.UniformTexelBuffer : DescriptorType.StorageTexelBuffer;
}

/// <summary>How depth is clipped. By default it is, from -w to w.</summary>
public readonly record struct ClipRules(bool StartsAtZero, bool ClampsDepth);

/// <summary>One stage of a program. Its SPIR-V is asked for when it is needed, on any thread.</summary>
public readonly record struct ProgramStage(ProgramStages Stage, Func<uint[]> Spirv);

/// <summary>The shaders of a program and what they connect to. A slot that no stage uses is left out.</summary>
/// <param name="Stages">In pipeline order.</param>
/// <param name="Images">The stages that sample each image. These are the first bindings of descriptor set 0.</param>
/// <param name="StorageImages">Their bindings follow.</param>
/// <param name="Buffers">And then theirs.</param>
/// <param name="CaptureBuffers">A bit for each buffer that the vertex shader captures to. These come last.</param>
/// <param name="AttributeMask">The vertex input locations that are read.</param>
/// <param name="OutputMask">The colour targets that are written.</param>
/// <param name="WritesFirstAlpha">Whether the first colour output has an alpha, which coverage can come from.</param>
/// <param name="UsesPushConstants">Whether any stage reads <see cref="PushConstants"/>.</param>
public sealed record ProgramDescription(
    ProgramStage[] Stages, ProgramStages[] Images, StorageImageBinding[] StorageImages, BufferBinding[] Buffers,
    uint CaptureBuffers, uint AttributeMask, uint OutputMask, bool WritesFirstAlpha, bool UsesPushConstants)
{
    public TexelBufferBinding[] TexelBuffers { get; init; } = [];

    /// <summary>The bytes of uniforms that its push constants hold instead. Such a program draws.</summary>
    public int PushedUniformSize { get; init; }

    /// <summary>The list of what a geometry or tessellation shader makes. Null if it has neither.</summary>
    public Topology? Primitives { get; init; }

    /// <summary>The size of patch to compile for ahead of a draw. Zero unless it tessellates.</summary>
    public int LikelyPatchVertices { get; init; }

    public bool RunsPerSample { get; init; }

    /// <summary>
    /// The slots of images from this one on are given the targets themselves, and read them in the order of primitives.
    /// </summary>
    public int FirstTargetSlot { get; init; } = int.MaxValue;

    public ClipRules Clipping { get; init; }

    /// <summary>It draws only to targets with as many views.</summary>
    public int ViewCount { get; init; } = 1;

    /// <summary>Whether a shader reads the number of a primitive in its draw.</summary>
    public bool NumbersPrimitives { get; init; }
}

/// <summary>The push constant block that the shader compiler declares.</summary>
[StructLayout(LayoutKind.Sequential, Size = 72)]
internal struct PushConstants
{
    /// <summary>Near, far, and their difference.</summary>
    public Vector4 DepthRange;
    public CaptureConstants Capture;

    /// <summary>The images whose shadow reference the shader clamps, as floats stand in for their depth.</summary>
    public ulong ClampedShadows;

    /// <summary>A byte for each binding point of atomic counters: the words that precede them in a buffer.</summary>
    public ulong CounterOffsets;
    public int SampleCount;
    public int LastLayer;

    /// <summary>As <see cref="ClampedShadows"/>, for the images from slot 64 on.</summary>
    public ulong MoreClampedShadows;
}

/// <summary>Tells a shader that captures with stores where each vertex goes.</summary>
internal unsafe struct CaptureConstants
{
    /// <summary>Where the draw's first vertex goes in each storage buffer, in words.</summary>
    public fixed uint Bases[DeviceLimits.MaxCaptureBuffers];
    public int FirstVertex;
    public uint VerticesPerInstance;
}
