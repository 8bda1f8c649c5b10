using GlesOnVk.VulkanBackend.Basics;
using GlesOnVk.VulkanBackend.Devices;
using GlesOnVk.VulkanBackend.Lifetimes;

namespace GlesOnVk.VulkanBackend.Pipelines;

/// <summary>A program and its pipelines. Making one is cheap: the driver's work happens on other threads.</summary>
public sealed class GpuProgram : GpuResource
{
    /// <summary>Of sampled images, storage images and buffers: each kind is numbered from 0, and is one mask.</summary>
    internal const int MaxSlots = 64;

    // Pipelines hold a driver's compiled code, of about this size.
    private const long BytesPerPipeline = 128 << 10;

    private readonly Dictionary<PipelineKey, GpuPipeline> _pipelines = [];
    private GpuPipeline? _recent;

    internal GpuProgram(PipelineWorkshop workshop, Graveyard graveyard, ProgramDescription description)
        : base(graveyard)
    {
        Workshop = workshop;
        IsCompute = description.Stages[0].Stage == ProgramStages.Compute;
        Images = description.Images;
        StorageImages = description.StorageImages;
        StorageImageMask = SetBits.Lowest(StorageImages.Length);
        Stores = Array.Exists(StorageImages, image => image.Use == ShaderUse.Stores)
            || Array.Exists(description.Buffers, buffer => buffer.Use == ShaderUse.Stores);
        Buffers = [.. description.Buffers, .. new BufferBinding[description.CaptureBuffers]];
        FirstCaptureSlot = description.Buffers.Length;
        Buffers.AsSpan(FirstCaptureSlot).Fill(new BufferBinding(BufferKind.StorageBuffer, ProgramStages.Vertex));
        ImageMask = SetBits.Lowest(Images.Length);
        BufferMask = SetBits.Lowest(Buffers.Length);
        BoundBufferMask = SetBits.Lowest(FirstCaptureSlot);
        for (int slot = 0; slot < FirstCaptureSlot; slot++)
        {
            UniformBufferMask |= Buffers[slot].Use == ShaderUse.Uniforms ? 1ul << slot : 0;
        }

        UsesStorage = StorageImageMask != 0 || UniformBufferMask != BoundBufferMask;
        AttributeMask = description.AttributeMask;
        WritesFirstAlpha = description.WritesFirstAlpha;
        UsesPushConstants = description.UsesPushConstants;
        foreach (int output in new SetBits(description.OutputMask))
        {
            WrittenChannels |= 0xFu << (4 * output);
        }

        PushesDescriptors = Device.Has(Feature.PushDescriptors)
            && BindingCount <= Device.Facts.Properties.PushDescriptors.MaxPushDescriptors;
        Code = new ProgramCode(this, description.Stages);
    }

    internal PipelineWorkshop Workshop { get; }

    internal VulkanDevice Device => Workshop.Device;

    internal ProgramStages[] Images { get; }

    internal StorageImageBinding[] StorageImages { get; }

    internal bool IsCompute { get; }

    /// <summary>Whether it writes to storage buffers or images, other than to capture.</summary>
    internal bool Stores { get; }

    internal ShaderStageFlags ConstantStages =>
        IsCompute ? ShaderStageFlags.ComputeBit : ShaderStageFlags.VertexBit | ShaderStageFlags.FragmentBit;

    internal BufferBinding[] Buffers { get; }

    internal int FirstBufferBinding => Images.Length + StorageImages.Length;

    internal int BindingCount => FirstBufferBinding + Buffers.Length;

    internal ulong BufferMask { get; }

    /// <summary>All but the capture buffers.</summary>
    internal ulong BoundBufferMask { get; }

    internal ulong UniformBufferMask { get; }

    internal ulong StorageImageMask { get; }

    internal bool UsesStorage { get; }

    internal ulong ImageMask { get; }

    internal ulong AttributeMask { get; }

    /// <summary>Four bits for each colour target that the fragment shader writes.</summary>
    internal uint WrittenChannels { get; }

    internal bool WritesFirstAlpha { get; }

    internal int FirstCaptureSlot { get; }

    internal bool UsesPushConstants { get; }

    internal bool PushesDescriptors { get; }

    internal ProgramCode Code { get; }

    internal string? Name { get; private set; }

    internal override long Bytes => _pipelines.Count * BytesPerPipeline;

    /// <summary>Starts compiling in the background, so that the first draw has less to wait for.</summary>
    public void Precompile()
    {
        if (IsCompute || Device.Has(Feature.PipelineLibraries))
        {
            Workshop.Compiler.Post(Code, () => Code.Library(multisampled: false));
        }
    }

    /// <summary>Names the pipelines that are built from now on.</summary>
    public override void SetName(string? name) => Name = name;

    /// <summary>Tries the pipeline used last, then the one that last followed it, then the map.</summary>
    internal GpuPipeline PipelineFor(in PipelineKey key)
    {
        GpuPipeline? recent = _recent;
        if (recent is not null && Bits.Equal(recent.Key, key))
        {
            return recent;
        }

        if (recent?.Successor is not { } found || !Bits.Equal(found.Key, key))
        {
            if (!_pipelines.TryGetValue(key, out found!))
            {
                _pipelines.Add(key, found = new GpuPipeline(this, key));
            }

            recent?.Successor = found;
        }

        return _recent = found;
    }

    internal override void Destroy()
    {
        foreach (GpuPipeline pipeline in _pipelines.Values)
        {
            pipeline.Reference.Dispose();
        }

        Code.Abandon();
    }
}
