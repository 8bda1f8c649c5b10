using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Pipelines;
using static GlesOnVk.Runtime.Capabilities.StageTable;

namespace GlesOnVk.Runtime.Programs;

/// <summary>A stage's window on the default uniforms, and its slot among the buffers.</summary>
internal readonly record struct UniformWindowBinding(StageMask Stage, int Start, int Size, int Slot);

/// <summary>A uniform block that a stage reads: its GL index, its size and its slot among the buffers.</summary>
internal readonly record struct UsedBlock(int Index, int Size, int Slot);

/// <summary>A storage block, or the counters of one binding point, and its slot among the buffers.</summary>
internal readonly record struct UsedStorage(bool IsCounters, int BindingPoint, bool IsWritten, int Slot);

/// <summary>The live buffers and images of a linked program, in flat arrays, with their slots on the device.</summary>
internal sealed class ProgramResources
{
    // The binding after the live samplers and the targets, and that after the live images.
    private readonly int _firstImage;
    private readonly int _firstBuffer;

    public ProgramResources(LinkedProgram linked, bool defaultBlockIsStorage)
    {
        Samplers = [.. linked.Samplers];
        Images = Array.FindAll([.. linked.Images], (ImageBinding image) => image.Binding >= 0);
        int liveSamplers = Array.FindAll(Samplers, sampler => sampler.Binding >= 0).Length;
        _firstImage = liveSamplers + (linked.FirstTargetBinding >= 0 ? Math.Max(1, linked.Fetched.Length) : 0);
        _firstBuffer = _firstImage + Images.Length;
        Buffers = new BufferBinding[linked.FirstCaptureBinding - _firstBuffer];
        Windows = FindWindows(linked, defaultBlockIsStorage ? BufferKind.StorageBuffer : BufferKind.UniformBuffer);
        Blocks = FindBlocks(linked);
        Storage = FindStorage(linked);
        Inputs = (Windows.Length > 0 ? DirtyBits.Uniforms : 0) | (Blocks.Length > 0 ? DirtyBits.UniformBuffers : 0)
            | (liveSamplers > 0 ? DirtyBits.Textures : 0)
            | (Storage.Length + Images.Length > 0 ? DirtyBits.StorageBuffers | DirtyBits.Images : 0);
    }

    /// <summary>All of them, in GL's order. The slot of a live one is its binding.</summary>
    public SamplerBinding[] Samplers { get; }

    public ImageBinding[] Images { get; }

    public UniformWindowBinding[] Windows { get; }

    public UsedBlock[] Blocks { get; }

    public UsedStorage[] Storage { get; }

    /// <summary>By slot.</summary>
    public BufferBinding[] Buffers { get; }

    /// <summary>The kinds of resource that it has. Storage buffers and images count as one.</summary>
    public DirtyBits Inputs { get; }

    public int SlotOf(in ImageBinding image) => image.Binding - _firstImage;

    /// <summary>The buffers of a variant whose default uniforms are pushed.</summary>
    public BufferBinding[] WithoutWindows()
    {
        BufferBinding[] buffers = [.. Buffers];
        Array.ForEach(Windows, window => buffers[window.Slot] = default);
        return buffers;
    }

    /// <summary>The slots of targets and of buffer textures are left empty.</summary>
    public ProgramStages[] DescribeSamplers()
    {
        var samplers = new ProgramStages[_firstImage];
        foreach (SamplerBinding sampler in Samplers)
        {
            if (sampler is { Binding: >= 0, Dimension: not SamplerDimension.Buffer })
            {
                samplers[sampler.Binding] = DeviceStages(sampler.Stages);
            }
        }

        return samplers;
    }

    public StorageImageBinding[] DescribeImages()
    {
        var images = new StorageImageBinding[Images.Length];
        foreach (ImageBinding image in Images)
        {
            images[SlotOf(image)] = image.Dimension == SamplerDimension.Buffer
                ? default
                : new(DeviceStages(image.Stages), UseOf(image.IsWritten));
        }

        return images;
    }

    public TexelBufferBinding[] DescribeTexelBuffers() =>
    [
        .. Samplers.Where(sampler => sampler is { Binding: >= 0, Dimension: SamplerDimension.Buffer }).Select(
            sampler => new TexelBufferBinding(sampler.Binding, DeviceStages(sampler.Stages), ShaderUse.Uniforms)),
        .. Images.Where(image => image.Dimension == SamplerDimension.Buffer).Select(
            image => new TexelBufferBinding(image.Binding, DeviceStages(image.Stages), UseOf(image.IsWritten))),
    ];

    private static ShaderUse UseOf(bool isWritten) => isWritten ? ShaderUse.Stores : ShaderUse.Loads;

    /// <summary>Describes a buffer, and returns its slot.</summary>
    private int Add(int binding, BufferKind kind, StageMask stages, ShaderUse use = ShaderUse.Uniforms)
    {
        Buffers[binding - _firstBuffer] = new BufferBinding(kind, DeviceStages(stages), use);
        return binding - _firstBuffer;
    }

    private UniformWindowBinding[] FindWindows(LinkedProgram linked, BufferKind kind)
    {
        List<UniformWindowBinding> windows = [];
        foreach (CompiledShader shader in linked.Shaders)
        {
            (int start, int size) = linked.UniformRange(shader.Stage);
            StageMask stage = shader.Stage.Mask();
            if (size > 0)
            {
                windows.Add(new(stage, start, size, Add(linked.UniformBinding(shader.Stage), kind, stage)));
            }
        }

        return [.. windows];
    }

    private UsedBlock[] FindBlocks(LinkedProgram linked)
    {
        List<UsedBlock> blocks = [];
        for (int i = 0; i < linked.Blocks.Count; i++)
        {
            if (linked.Blocks[i] is { Binding: >= 0 } block)
            {
                blocks.Add(new UsedBlock(i, block.Size, Add(block.Binding, BufferKind.UniformBuffer, block.Stages)));
            }
        }

        return [.. blocks];
    }

    private UsedStorage[] FindStorage(LinkedProgram linked)
    {
        List<UsedStorage> storage = [];
        foreach (ActiveBlock block in linked.StorageBlocks)
        {
            Use(isCounters: false, block.BindingPoint, block.IsWritten, block.Binding, block.Stages);
        }

        foreach (CounterBuffer counters in linked.CounterBuffers)
        {
            Use(isCounters: true, counters.BindingPoint, counters.IsWritten, counters.Binding, counters.Stages);
        }

        return [.. storage];

        void Use(bool isCounters, int point, bool isWritten, int binding, StageMask stages)
        {
            if (binding >= 0)
            {
                int slot = Add(binding, BufferKind.StorageBuffer, stages, UseOf(isWritten));
                storage.Add(new UsedStorage(isCounters, point, isWritten, slot));
            }
        }
    }
}
